package ip

import (
	"errors"
	"slices"
	"strings"
)

// An mpsReader reads the MPS format a line at a time.
type mpsReader struct {
	*draft
	fixed    bool // fields are found by column, not by the spaces between them
	line     int
	section  mpsSection
	seen     [mpsEnd + 1]bool
	trailing bool // there is text after ENDATA

	hasSense        bool
	senseComment    int    // the line of PuLP's "*SENSE:Maximize", or 0
	wantedObjective string // from OBJNAME
	rowIndex        map[string]int
	sides           []mpsSides // one for each row
	constant        mpsValue
	sets            [mpsEnd]mpsSet

	column   int  // of the latest COLUMNS record, or -1
	inMarker bool // between INTORG and INTEND

	bounded         map[int]int // column to the line of its latest bound record
	lastBounded     int         // the column of the latest bound record, or -1
	boundsUnordered bool
}

// readMPS reads free MPS, which takes in nearly all fixed MPS too. Names with
// spaces break it, so after a failure it tries again by columns, and reports
// the attempt that got further.
func readMPS(s source) (*draft, error) {
	free := newMPSReader(s, false)
	freeErr := free.read(s.text)
	if freeErr == nil || errors.Is(freeErr, ErrTooLarge) {
		return free.draft, freeErr
	}
	reached := free.line
	fixed := newMPSReader(s, true)
	if err := fixed.read(s.text); err == nil || fixed.line > reached {
		return fixed.draft, err
	}
	return nil, freeErr
}

func newMPSReader(s source, fixed bool) *mpsReader {
	d := newDraft(s)
	d.mps = true
	return &mpsReader{
		draft:       d,
		fixed:       fixed,
		rowIndex:    map[string]int{},
		column:      -1,
		bounded:     map[int]int{},
		lastBounded: -1,
	}
}

func (m *mpsReader) read(text string) error {
	var words []string
	for line := range strings.Lines(text) {
		m.line++
		line = strings.TrimRight(line, " \t\n")
		var err error
		switch words = splitWords(words[:0], line); {
		case len(words) == 0:
		case line[0] == '*', words[0] == "*", words[0][0] == '*' && m.section < mpsRows:
			err = m.comment(strings.Trim(line, " \t*"))
		default:
			err = m.readLine(line, words)
		}
		if err != nil {
			return err
		}
	}
	if err := m.checkComplete(strings.HasSuffix(text, "\n")); err != nil {
		return err
	}
	return m.assemble()
}

func (m *mpsReader) comment(text string) error {
	if strings.EqualFold(text, "SENSE:Maximize") {
		m.senseComment = m.line
	}
	return m.takeNote(text, m.line)
}

func (m *mpsReader) readLine(line string, words []string) error {
	if m.section == mpsEnd {
		return m.afterEnd(words)
	}
	if section := m.heading(line, words); section != mpsNone {
		return m.open(section, strings.TrimSpace(strings.TrimSpace(line)[len(words[0]):]))
	}
	if m.section == mpsSense || m.section == mpsObjectiveName {
		return m.setting(strings.TrimSpace(line))
	}
	if len(words) == 1 && words[0] == line {
		return errorAt(m.line, "%s is not an MPS section, or the file was cut short here", quote(line))
	}
	if m.fixed {
		if fields, ok := fixedFields(line); ok && len(fields) > 0 {
			words = fields
		}
		if m.section == mpsColumns && m.column >= 0 && len(words)%2 == 0 && strings.HasPrefix(line, blankName) {
			words = slices.Insert(words, 0, m.problem.Variables[m.column].Name)
		}
	}
	return m.record(m.withoutComment(words))
}

// open starts a section. The argument is the rest of the heading's line.
func (m *mpsReader) open(section mpsSection, argument string) error {
	if m.section == mpsSense && !m.hasSense {
		return errorAt(m.line, "OBJSENSE is not followed by MAX or MIN")
	}
	m.section, m.seen[section] = section, true
	switch {
	case section == mpsName:
		m.problem.Name = strings.Clone(argument)
	case argument != "" && (section == mpsSense || section == mpsObjectiveName):
		return m.setting(argument)
	case argument != "" && section != mpsQuadratic && section != mpsRHS:
		return errorAt(m.line, "%s stands after a heading that takes nothing", quote(argument))
	}
	return nil
}

// setting reads the value of OBJSENSE or OBJNAME.
func (m *mpsReader) setting(value string) error {
	if m.section == mpsObjectiveName {
		if m.seen[mpsRows] || m.wantedObjective != "" {
			return errorAt(m.line, "OBJNAME takes one name, and must come before ROWS")
		}
		m.wantedObjective = value
		return nil
	}
	switch section := sectionNamed(value); {
	case m.hasSense, section != lpMinimize && section != lpMaximize:
		return errorAt(m.line, "OBJSENSE takes one MAX or MIN, not %s", quote(value))
	case section == lpMaximize:
		m.problem.Sense = Maximize
	}
	m.hasSense = true
	return nil
}

func (m *mpsReader) record(fields []string) error {
	switch m.section {
	case mpsRows:
		return m.rowRecord(fields)
	case mpsColumns:
		return m.columnRecord(fields)
	case mpsRHS, mpsRanges:
		return m.sideRecord(fields)
	case mpsBounds:
		return m.boundRecord(fields)
	case mpsQuadratic:
		return unsupported(m.line, "a quadratic term")
	case mpsSOS:
		return unsupported(m.line, "a special ordered set (SOS)")
	case mpsIndicators:
		return unsupported(m.line, "an indicator constraint")
	case mpsNonLinear:
		return unsupported(m.line, "a general or piecewise-linear constraint")
	default:
		return errorAt(m.line, "expected an MPS section such as NAME or ROWS, not %s", quote(fields[0]))
	}
}

// afterEnd passes over trailing text, unless it goes on with the model.
func (m *mpsReader) afterEnd(words []string) error {
	switch section := mpsSectionNamed(words[0]); {
	case section == mpsQuadratic:
		return unsupported(m.line, "a quadratic term")
	case section > mpsName && section < mpsEnd:
		return errorAt(m.line, "the section %s comes after ENDATA: remove the one or move the other", quote(words[0]))
	case !m.trailing:
		m.trailing = true
		m.warn(m.line, "the text after ENDATA is not part of the problem")
	}
	return nil
}

// checkComplete refuses a file that may have been cut short. Nearly every
// prefix of an MPS file is some other problem, so ENDATA may be missing only
// where the bounds have run, in order, through to the last column.
func (m *mpsReader) checkComplete(endsInNewline bool) error {
	switch {
	case m.section == mpsNone:
		return errorAt(0, "there is no problem to read: an MPS file starts with NAME or ROWS")
	case m.section == mpsEnd && (!m.seen[mpsRows] || !m.seen[mpsColumns]):
		return errorAt(m.line, "the file has no ROWS or no COLUMNS section")
	case m.section == mpsEnd:
		return nil
	case m.section == mpsBounds && endsInNewline && !m.boundsUnordered && m.lastBounded >= 0 && m.lastBounded == len(m.problem.Variables)-1:
		m.warn(m.line, "there is no ENDATA: check that the file was not cut short")
		return nil
	}
	return errorAt(m.line, "the file ends without ENDATA, so it may have been cut short: if it is whole, add that line")
}

// assemble applies what depends on more than one record.
func (m *mpsReader) assemble() error {
	if m.wantedObjective != "" && m.problem.ObjectiveName == "" {
		return errorAt(0, "OBJNAME asks for %s, which is not an N row", quote(m.wantedObjective))
	}
	if m.senseComment > 0 && !m.hasSense {
		m.warn(m.senseComment, "this comment is read as OBJSENSE MAX, as PuLP means it")
		m.problem.Sense = Maximize
	}
	m.problem.Constant = m.constant.value.Neg()
	m.listsIntegers = true
	m.defaultBounds()
	return m.assembleRows()
}
