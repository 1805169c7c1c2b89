package view

// IsShortened reports whether Text and HTML leave out some of the table's rows or columns.
func (t Table) IsShortened() bool {
	return !t.Full && (len(t.Header) > maxColumns || len(t.Rows) > maxRows && len(t.shownRows()) < len(t.Rows))
}
