package scan

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Rendering is typed text as it would look in print: LaTeX and Markdown are carried
// out, so that `x_1 \le \frac{7}{2}` becomes "x_1 ≤ (7/2)". A reader needs no grammar for them.
type Rendering struct {
	Text   string
	TeX    bool   // the source is LaTeX
	Ours   bool   // it is a problem as the toolkit typesets one
	Doubts []Note // about backslashes that were taken for comments
	Err    *Note

	origins []origin
	breaks  []int // the offsets of the source's line ends
}

// A Note is a message about a place in the source.
type Note struct {
	Offset  int
	Message string
}

// An origin says where the text from an offset on comes from.
type origin struct{ text, source int }

// Origin returns the offset in the source of an offset in the text.
func (r *Rendering) Origin(offset int) int {
	k, _ := slices.BinarySearchFunc(r.origins, offset+1, func(o origin, offset int) int { return cmp.Compare(o.text, offset) })
	if k == 0 {
		return offset
	}
	return r.origins[k-1].source + offset - r.origins[k-1].text
}

// Line returns the line of an offset in the source.
func (r *Rendering) Line(offset int) int {
	before, _ := slices.BinarySearch(r.breaks, offset)
	return before + 1
}

// Deepest is the limit on brackets within brackets.
const Deepest = 100

// A renderer prints its source from left to right.
type renderer struct {
	Rendering
	source string
	at     int // what has been read
	start  int // of the piece being printed
	out    []byte
	later  []Note // conditions under "max", which are printed last

	asTeX       bool // whether &, %, ~, braces and scripts are LaTeX's
	hasRowEnds  bool // the source has \\, so the line ends within its formulas are spaces
	bareIndices bool // it has x_1, so that x_{1} is that name and not x1
	bullets     bool // a dash that starts a line is no minus sign

	depth, displays       int
	dollar, dollars, bold bool
	wordsEnd              int // where the latest \max or \text{…} ended
}

// Render carries out the markup in typed text. Text with none stays as it is.
func Render(source string) *Rendering {
	r := render(source, true)
	if !r.TeX {
		r = render(source, false)
	}
	for i := range len(strings.TrimRight(source, " \t\n")) {
		if source[i] == '\n' {
			r.breaks = append(r.breaks, i)
		}
	}
	r.Text = string(r.out)
	return &r.Rendering
}

func render(source string, asTeX bool) *renderer {
	r := &renderer{source: source, asTeX: asTeX, hasRowEnds: strings.Contains(source, `\\`), bullets: isBulleted(source)}
	for i := 1; i+1 < len(source); i++ {
		r.bareIndices = r.bareIndices || source[i] == '_' && source[i-1] != '\\' && isDigit(source[i+1]) && !strings.HasSuffix(source[:i], "{}")
	}
	r.Ours = strings.Contains(source, `}{@{}l}{`) && strings.Contains(source, `\mbox{m`)
	for r.at < len(source) {
		r.piece()
	}
	for _, condition := range r.later {
		r.start = condition.Offset
		r.print("\n;" + condition.Message)
	}
	return r
}

func (r *renderer) rest() string { return r.source[r.at:] }

// take moves past text if it stands here.
func (r *renderer) take(text string) bool {
	found := strings.HasPrefix(r.rest(), text)
	if found {
		r.at += len(text)
	}
	return found
}

func (r *renderer) skipSpaces() { r.at = len(r.source) - len(strings.TrimLeft(r.rest(), " ")) }

func (r *renderer) print(text string) {
	if last := len(r.origins) - 1; last < 0 || r.origins[last].source-r.origins[last].text != r.start-len(r.out) {
		r.origins = append(r.origins, origin{len(r.out), r.start})
	}
	r.out = append(r.out, text...)
}

// unprint takes back what was printed from an offset on.
func (r *renderer) unprint(from int) string {
	text := string(r.out[from:])
	r.out = r.out[:from]
	for len(r.origins) > 0 && r.origins[len(r.origins)-1].text >= from {
		r.origins = r.origins[:len(r.origins)-1]
	}
	return text
}

// printed returns the end of what has been printed, without any spaces after it.
func (r *renderer) printed() []byte {
	const enough = 64
	return bytes.TrimRight(r.out[max(0, len(r.out)-enough):], " \t")
}

func (r *renderer) atLineStart() bool {
	printed := r.printed()
	return len(printed) == 0 || printed[len(printed)-1] == '\n'
}

func (r *renderer) inMath() bool { return r.dollar || r.displays > 0 }

// piece prints one name, command, group or character.
func (r *renderer) piece() {
	r.start = r.at
	rest := r.rest()
	c, size := utf8.DecodeRuneInString(rest)
	switch {
	case c == '\\':
		r.command()
	case unicode.IsLetter(c):
		r.name()
	case r.skipComment(), r.markdown(), r.asTeX && r.special():
	default:
		r.at += size
		r.print(rest[:size])
	}
}

// name prints a name up to any script, so that the marks in x[#1] or a$b stay as they are.
func (r *renderer) name() {
	rest := r.rest()
	length := len(leading(rest, func(c rune) bool {
		return unicode.IsLetter(c) || unicode.IsDigit(c) || c == '#' || c == '$' && !r.inMath()
	}))
	if labels := LabelLength(rest[length:]); !strings.ContainsAny(rest[length:length+labels], `\{`) {
		length += labels
	}
	r.at += length
	r.print(rest[:length])
}

func (r *renderer) skipLine() string {
	line, _, _ := strings.Cut(r.rest(), "\n")
	r.at += len(line)
	return line
}

func (r *renderer) skipComment() bool {
	rest := r.rest()
	switch {
	case rest[0] == '#', strings.HasPrefix(rest, "//"), r.asTeX && rest[0] == '%' && (r.at == 0 || !isDigit(r.source[r.at-1])):
		r.skipLine()
	case strings.HasPrefix(rest, "/*"):
		comment, _, closed := strings.Cut(rest[len("/*"):], "*/")
		if !closed {
			r.at = len(r.source)
			r.print("/*")
			return true
		}
		r.at += len("/*") + len(comment) + len("*/")
		r.print(" ")
		if strings.Contains(comment, "\n") {
			r.print("\n")
		}
	default:
		return false
	}
	return true
}

// special prints a character to which LaTeX gives a meaning, if one stands here.
func (r *renderer) special() bool {
	switch {
	case r.take("$$"):
		r.dollars = !r.dollars
		if r.dollars {
			r.display(1)
		} else {
			r.display(-1)
		}
	case r.rest()[0] == '$' && (r.dollar || r.opensFormula()):
		r.at++
		r.dollar, r.TeX = !r.dollar, true
		r.print(" ")
	case r.take("&"), r.take("~"), r.displays > 0 && r.hasRowEnds && r.take("\n"):
		r.print(" ")
	case r.Ours && r.take("{}_"):
		r.print(strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, r.argumentText()))
	case r.take("_"):
		r.subscript()
	case r.take("^"):
		r.superscript()
	case r.rest()[0] == '{' && (bytes.HasSuffix(r.printed(), []byte("∈")) || bytes.HasSuffix(r.printed(), []byte(" in"))):
		// LaTeX would hide these braces, but a set is meant.
		r.print("{")
		r.argument()
		r.print("}")
	case r.rest()[0] == '{':
		r.argument()
	default:
		return false
	}
	return true
}

// opensFormula tells $x + y$ from the currency in "$3x + $2y" and "3$ x".
func (r *renderer) opensFormula() bool {
	_, after, closed := strings.Cut(r.rest()[1:], "$")
	return closed && (after == "" || !isDigit(after[0])) && (r.at == 0 || !isDigit(r.source[r.at-1]))
}

func (r *renderer) display(change int) {
	r.displays, r.TeX = max(0, r.displays+change), true
	r.print("\n")
}

// argument prints what stands in braces, or else one command or character.
func (r *renderer) argument() {
	r.skipSpaces()
	r.depth++
	if r.depth > Deepest {
		r.Err, r.at = &Note{r.at, fmt.Sprintf("this is nested more than %d deep", Deepest)}, len(r.source)
	}
	defer func() { r.depth-- }()
	switch _, size := utf8.DecodeRuneInString(r.rest()); {
	case r.take("{"):
		for r.at < len(r.source) && !r.take("}") {
			r.piece()
		}
	case strings.HasPrefix(r.rest(), `\`):
		r.piece()
	default:
		r.print(r.rest()[:size])
		r.at += size
	}
}

// argumentText returns what an argument would print.
func (r *renderer) argumentText() string {
	out, origins, start := r.out, r.origins, r.start
	r.out, r.origins = nil, nil
	r.argument()
	text := strings.TrimSpace(string(r.out))
	r.out, r.origins, r.start = out, origins, start
	return text
}

// closeUp removes the spaces before a script.
func (r *renderer) closeUp() { r.unprint(len(bytes.TrimRight(r.out, " "))) }

// leading returns the characters at the start of text that pass a test.
func leading(text string, passes func(rune) bool) string {
	return text[:len(text)-len(strings.TrimLeftFunc(text, passes))]
}

func onlyDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

func withoutSpaces(text string) string { return strings.Join(strings.Fields(text), "") }

func (r *renderer) subscript() {
	if !strings.HasPrefix(r.rest(), "{") && !strings.HasPrefix(r.rest(), `\`) {
		r.closeUp()
		r.print("_")
		return
	}
	r.TeX = r.TeX || r.bareIndices // or else x_{1} and x_1 would be two variables
	index := withoutSpaces(r.argumentText())
	r.closeUp()
	switch {
	case strings.ContainsFunc(index, func(c rune) bool { return !Model.isNameCharacter(c) }):
		r.print("[" + index + "]")
	case !r.bareIndices && onlyDigits(index):
		r.print(index + " ")
	default:
		r.print("_" + index + " ")
	}
}

func (r *renderer) superscript() {
	script := withoutSpaces(r.argumentText())
	r.closeUp()
	r.print(cmp.Or(map[string]string{"+": "⁺", "-": "⁻", "*": "*"}[script], "^"+script))
}
