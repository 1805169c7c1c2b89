package ip

import (
	"slices"
	"strings"
)

type mpsSection int

const (
	mpsNone mpsSection = iota
	mpsName
	mpsSense
	mpsObjectiveName
	mpsRows
	mpsColumns
	mpsRHS
	mpsRanges
	mpsBounds
	mpsQuadratic
	mpsSOS
	mpsIndicators
	mpsNonLinear
	mpsEnd
)

func mpsSectionNamed(word string) mpsSection {
	if len(word) > len("INDICATORS") {
		return mpsNone
	}
	switch strings.ToUpper(word) {
	case "NAME":
		return mpsName
	case "OBJSENSE", "OBJSENS", "OBJSEN":
		return mpsSense
	case "OBJNAME":
		return mpsObjectiveName
	case "ROWS", "LAZYCONS", "USERCUTS":
		return mpsRows
	case "COLUMNS":
		return mpsColumns
	case "RHS":
		return mpsRHS
	case "RANGES":
		return mpsRanges
	case "BOUNDS":
		return mpsBounds
	case "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "CSECTION":
		return mpsQuadratic
	case "SOS", "SETS":
		return mpsSOS
	case "INDICATORS":
		return mpsIndicators
	case "GENCONS", "PWLOBJ", "PWLCON":
		return mpsNonLinear
	case "ENDATA":
		return mpsEnd
	}
	return mpsNone
}

// heading returns the section that a line opens, or mpsNone for a record.
// Indentation alone cannot tell: free files may start records in column 1, and
// pasted ones may indent their headings.
func (m *mpsReader) heading(line string, words []string) mpsSection {
	section := mpsSectionNamed(words[0])
	indented := !strings.HasPrefix(line, words[0])
	switch {
	case section == mpsNone:
		return mpsNone
	case len(words) == 1:
		if indented && m.section == mpsObjectiveName && m.wantedObjective == "" {
			return mpsNone
		}
		return section
	case section == mpsName && m.section < mpsRows,
		(section == mpsSense || section == mpsObjectiveName) && len(words) == 2,
		section == mpsQuadratic && !indented,
		section != m.section && !indented && len(words) == 2:
		return section
	}
	return mpsNone
}

// splitWords appends the words of a line to buffer. It stops at a number that
// no record reaches, so that one long line costs no memory.
func splitWords(buffer []string, line string) []string {
	const most = 16
	for word := range strings.FieldsSeq(line) {
		buffer = append(buffer, word)
		if len(buffer) == most {
			break
		}
	}
	return buffer
}

// blankName starts a fixed record that repeats the name of the one above.
const blankName = "              "

// byColumns returns the fields of a record in a fixed file, or its words if it does not keep to the columns.
func (m *mpsReader) byColumns(line string, words []string) []string {
	if fields := fixedFields(line); len(fields) > 0 {
		words = fields
	}
	if m.section == mpsColumns && m.column >= 0 && len(words)%2 == 0 && strings.HasPrefix(line, blankName) {
		words = slices.Insert(words, 0, m.problem.Variables[m.column].Name)
	}
	return words
}

// fixedFields returns the fields of a record by their columns, so that names
// may hold spaces, and leaves blank ones out. It returns nil for a line that
// does not keep to the columns.
func fixedFields(line string) []string {
	const longest = 1 << 10
	if len(line) > longest {
		return nil
	}
	var fields []string
	if strings.Contains(line, "\t") {
		fields = strings.Split(line, "\t")
	} else {
		const punchedCard = 72 // columns beyond it numbered the cards
		columns := []rune(line + strings.Repeat(" ", punchedCard))[:punchedCard]
		for _, gap := range []int{0, 3, 12, 13, 22, 23, 37, 38, 47, 48, punchedCard - 1} {
			if columns[gap] != ' ' {
				return nil
			}
		}
		for _, span := range [][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 37}, {39, 47}, {49, punchedCard}} {
			fields = append(fields, string(columns[span[0]:span[1]]))
		}
	}
	for i := range fields {
		fields[i] = strings.TrimSpace(fields[i])
	}
	return slices.DeleteFunc(fields, func(field string) bool { return field == "" })
}

// withoutComment cuts a record at a late field that starts with "$", unless
// that field names a row or a column.
func (m *mpsReader) withoutComment(fields []string) []string {
	for i := 2; i < len(fields); i++ {
		if fields[i][0] == '$' && !m.isRow(fields[i]) && !m.isName(fields[i]) {
			return fields[:i]
		}
	}
	return fields
}
