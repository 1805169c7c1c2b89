package ip

import (
	"errors"
	"strings"

	"example.com/burdetjohnson/internal/excerpt"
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
func readMPS(s source) (*draft, *ReadError) {
	free := newMPSReader(s, false)
	first := attempt(func() { free.read(s.text) })
	if first == nil || errors.Is(first, ErrTooLarge) {
		return free.draft, first
	}
	reached := free.line
	fixed := newMPSReader(s, true)
	second := attempt(func() { fixed.read(s.text) })
	if second == nil || fixed.line > reached {
		return fixed.draft, second
	}
	return nil, first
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

func (m *mpsReader) read(text string) {
	var words []string
	for line := range strings.Lines(text) {
		m.line++
		line = strings.TrimRight(line, " \t\n")
		words = splitWords(words[:0], line)
		switch {
		case len(words) == 0:
		case line[0] == '*', words[0] == "*", words[0][0] == '*' && m.section < mpsRows:
			m.comment(strings.Trim(line, " \t*"))
		default:
			m.readLine(line, words)
		}
	}
	m.checkComplete(strings.HasSuffix(text, "\n"))
	m.assemble()
}

func (m *mpsReader) comment(text string) {
	if strings.EqualFold(text, "SENSE:Maximize") {
		m.senseComment = m.line
	}
	m.takeNote(text, m.line)
}

func (m *mpsReader) readLine(line string, words []string) {
	switch section := m.heading(line, words); {
	case m.section == mpsEnd:
		m.afterEnd(words)
	case section != mpsNone:
		m.open(section, strings.TrimSpace(strings.TrimSpace(line)[len(words[0]):]))
	case m.section == mpsSense || m.section == mpsObjectiveName:
		m.setting(strings.TrimSpace(line))
	case len(words) == 1 && words[0] == line:
		fail(m.line, "%s is not an MPS section, or the file was cut short here", excerpt.Quote(line))
	case m.fixed:
		m.record(m.withoutComment(m.byColumns(line, words)))
	default:
		m.record(m.withoutComment(words))
	}
}

// open starts a section. The argument is the rest of the heading's line.
func (m *mpsReader) open(section mpsSection, argument string) {
	if m.section == mpsSense && !m.hasSense {
		fail(m.line, "OBJSENSE is not followed by MAX or MIN")
	}
	m.section, m.seen[section] = section, true
	switch {
	case section == mpsName:
		m.problem.Name = strings.Clone(argument)
	case argument != "" && (section == mpsSense || section == mpsObjectiveName):
		m.setting(argument)
	case argument != "" && section != mpsQuadratic && section != mpsRHS:
		fail(m.line, "%s stands after a heading that takes nothing", excerpt.Quote(argument))
	}
}

// setting reads the value of OBJSENSE or OBJNAME.
func (m *mpsReader) setting(value string) {
	if m.section == mpsObjectiveName {
		if m.seen[mpsRows] || m.wantedObjective != "" {
			fail(m.line, "OBJNAME takes one name, and must come before ROWS")
		}
		m.wantedObjective = value
		return
	}
	switch section := sectionNamed(value); {
	case m.hasSense, !isSense(section):
		fail(m.line, "OBJSENSE takes one MAX or MIN, not %s", excerpt.Quote(value))
	case section == lpMaximize:
		m.problem.Sense = Maximize
	}
	m.hasSense = true
}

func (m *mpsReader) record(fields []string) {
	switch m.section {
	case mpsRows:
		m.rowRecord(fields)
	case mpsColumns:
		m.columnRecord(fields)
	case mpsRHS, mpsRanges:
		m.sideRecord(fields)
	case mpsBounds:
		m.boundRecord(fields)
	case mpsQuadratic:
		raise(unsupported(m.line, "a quadratic term"))
	case mpsSOS:
		raise(unsupported(m.line, "a special ordered set (SOS)"))
	case mpsIndicators:
		raise(unsupported(m.line, "an indicator constraint"))
	case mpsNonLinear:
		raise(unsupported(m.line, "a general or piecewise-linear constraint"))
	default:
		fail(m.line, "expected an MPS section such as NAME or ROWS, not %s", excerpt.Quote(fields[0]))
	}
}

// afterEnd passes over trailing text, unless it goes on with the model.
func (m *mpsReader) afterEnd(words []string) {
	switch section := mpsSectionNamed(words[0]); {
	case section == mpsQuadratic:
		raise(unsupported(m.line, "a quadratic term"))
	case section > mpsName && section < mpsEnd:
		fail(m.line, "the section %s comes after ENDATA: remove the one or move the other", excerpt.Quote(words[0]))
	case !m.trailing:
		m.trailing = true
		m.warn(m.line, "the text after ENDATA is not part of the problem")
	}
}

// checkComplete refuses a file that may have been cut short. Nearly every
// prefix of an MPS file is some other problem, so ENDATA may be missing only
// where the bounds have run, in order, through to the last column.
func (m *mpsReader) checkComplete(endsInNewline bool) {
	switch {
	case m.section == mpsNone:
		fail(0, "there is no problem to read: an MPS file starts with NAME or ROWS")
	case m.section == mpsEnd && (!m.seen[mpsRows] || !m.seen[mpsColumns]):
		fail(m.line, "the file has no ROWS or no COLUMNS section")
	case m.section == mpsEnd:
	case m.section == mpsBounds && endsInNewline && !m.boundsUnordered && m.lastBounded >= 0 && m.lastBounded == len(m.problem.Variables)-1:
		m.warn(m.line, "there is no ENDATA: check that the file was not cut short")
	default:
		fail(m.line, "the file ends without ENDATA, so it may have been cut short: if it is whole, add that line")
	}
}

// assemble applies what depends on more than one record.
func (m *mpsReader) assemble() {
	if m.wantedObjective != "" && m.problem.ObjectiveName == "" {
		fail(0, "OBJNAME asks for %s, which is not an N row", excerpt.Quote(m.wantedObjective))
	}
	if m.senseComment > 0 && !m.hasSense {
		m.warn(m.senseComment, "this comment is read as OBJSENSE MAX, as PuLP means it")
		m.problem.Sense = Maximize
	}
	m.problem.Constant = m.constant.value.Neg()
	m.listsIntegers = true
	m.defaultBounds()
	m.assembleRows()
}
