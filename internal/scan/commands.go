package scan

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// symbols gives what each command with no argument prints. A command that only chooses a font or a size prints nothing.
var symbols = sync.OnceValue(func() map[string]string {
	symbols := map[string]string{}
	for printed, commands := range map[string]string{
		"≤": "le leq leqslant leqq", "≥": "ge geq geqslant geqq", "<": "lt textless", ">": "gt textgreater", "≠": "ne neq", "∈": "in",
		"·": "cdot cdotp", "×": "times", "*": "ast star", "/": "div", "∞": "infty", "∑": "sum", "∀": "forall", "∪": "cup", "|": "mid vert textbar",
		"…": "dots ldots cdots dotsc dotsb", "→": "to rightarrow longrightarrow", ":": "colon", " and ": "land wedge", "'": "prime",
		"{": "{ lbrace", "}": "} rbrace", "⌊": "lfloor", "⌋": "rfloor", "⌈": "lceil", "⌉": "rceil",
		"_": "_", "#": "#", "$": "$", "%": "%", "&": "&", "~": "textasciitilde", "^": "textasciicircum",
		"ℤ": "Z ZZ", "ℝ": "R RR", "ℕ": "N NN", " s.t. ": "st subjectto",
		" ": ", ; : > enspace thinspace space hfill", "  ": "quad qquad", "\n": "newline cr par addConstraint", "\n• ": "item",
		"": "! displaystyle textstyle scriptstyle limits nolimits nonumber notag hline noindent centering maketitle rm bf it " +
			"small large big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr middle ensuremath boxed mathop mathrm mathit mathbf " +
			"mathsf mathtt mathcal boldsymbol bm vec underline mathclap substack allowbreak smallskip medskip bigskip toprule midrule bottomrule " +
			"IEEEyesnumber IEEEnonumber",
	} {
		for command := range strings.FieldsSeq(commands) {
			symbols[command] = printed
		}
	}
	letters := []rune("αβγδεεζηθκλμνξπρστφφχψωΓΔΘΛΠΣΦΩℓ")
	for k, command := range strings.Fields("alpha beta gamma delta epsilon varepsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau " +
		"phi varphi chi psi omega Gamma Delta Theta Lambda Pi Sigma Phi Omega ell") {
		symbols[command] = string(letters[k])
	}
	return symbols
})

// command prints the command at hand. One that is unknown starts a comment, as a backslash does in an LP file.
func (r *renderer) command() {
	r.at++
	name := leading(r.rest(), func(c rune) bool { return c < utf8.RuneSelf && unicode.IsLetter(c) })
	if name == "" {
		_, size := utf8.DecodeRuneInString(r.rest())
		name = r.rest()[:size]
	}
	if strings.TrimSpace(name) == "" && r.inMath() {
		r.print(" ")
		return
	}
	r.at += len(name)
	if r.asTeX && (r.symbol(name) || r.layout(name) || r.structure(name)) {
		r.TeX = true
		return
	}
	r.at = r.start
	r.comment(name)
}

// comment passes over the rest of the line, and notes a doubt where mathematics may be lost with it.
func (r *renderer) comment(name string) {
	// A comment stands clear of a row that is complete. `\max\ 5x` and `x \le 3, \ y \le 2` are meant otherwise.
	last, _ := utf8.DecodeLastRune(r.printed())
	unfinished := !r.atLineStart() && (!unicode.IsSpace(rune(r.source[r.at-1])) || last == ',' || strings.TrimSpace(r.source[r.wordsEnd:r.at]) == "")
	line := r.skipLine()
	switch first, _ := utf8.DecodeRuneInString(name); {
	case strings.HasPrefix(line, `\Problem name`), strings.HasPrefix(line, `\ENCODING=`), strings.TrimSpace(line[1:]) == "":
	case unicode.IsLetter(first), r.inMath():
		r.doubt(`\%s is not a known command, so the rest of its line is read as a comment: put a space after the backslash if it is one`,
			strings.Trim(strconv.Quote(name), `"`))
	case unfinished && (r.asTeX || strings.ContainsAny(line[1:], `<>≤≥\`)):
		r.doubt(`outside a formula, "%s" starts a comment, so the rest of its line is left out: put the formula between $ and $ if it is a space`, `\ `)
	}
}

func (r *renderer) doubt(format, subject string) {
	r.Doubts = append(r.Doubts, Note{r.start, fmt.Sprintf(format, subject)})
}

func (r *renderer) symbol(name string) bool {
	printed, known := symbols()[name]
	if name == "," && len(r.out) > 0 && isDigit(r.out[len(r.out)-1]) && len(leading(r.rest(), func(c rune) bool { return '0' <= c && c <= '9' })) == len("000") {
		printed = "" // 10\,000
	}
	r.print(printed)
	return known
}

// layout carries out a command that arranges a formula on the page.
func (r *renderer) layout(name string) bool {
	switch name {
	case `\`:
		if line, _, _ := strings.Cut(r.rest()[:min(len(r.rest()), longestSubscript)], "\n"); !r.TeX && strings.TrimSpace(line) != "" && !strings.ContainsAny(line, `<=>≤≥\&`) {
			return false // a comment with two backslashes
		}
		r.take("*")
		if option := r.rest()[:LabelLength(r.rest())]; slices.Contains([]string{"pt]", "em]", "ex]", "mm]", "cm]"}, option[max(0, len(option)-len("pt]")):]) {
			r.at += len(option)
		}
		r.print("\n")
	case "[":
		r.display(1)
	case "]":
		r.display(-1)
	case "(", ")":
		r.dollar = name == "("
		r.print(" ")
	case "begin":
		return r.begin()
	case "end":
		r.argumentText()
		r.display(-1)
	case "left", "right":
		r.take(".")
	case "multicolumn":
		r.skipArguments(2)
	case "label", "hspace", "vspace", "phantom", "hphantom", "color", "textcolor", "documentclass", "usepackage", "section", "subsection", "caption":
		r.skipArguments(1)
	default:
		return false
	}
	return true
}

// skipArguments passes over any star and option, and so many arguments in braces.
func (r *renderer) skipArguments(count int) {
	r.take("*")
	r.at += LabelLength(r.rest())
	doubts := r.Doubts
	for range count {
		r.argumentText()
	}
	r.Doubts = doubts
}

func (r *renderer) begin() bool {
	name := strings.TrimRight(r.argumentText(), "*!")
	switch name {
	case "pmatrix", "bmatrix", "vmatrix":
		r.Err = &Note{r.start, "a matrix cannot be read: write the rows out, or use FromMatrices"}
	case "array", "tabular", "alignat", "alignedat", "IEEEeqnarray":
		r.skipArguments(1)
	case "aligned", "gathered", "itemize", "enumerate":
		if option := LabelLength(r.rest()); option == len("[t]") || name == "enumerate" {
			r.at += option
		}
	}
	r.display(1)
	switch name {
	case "document", "itemize", "enumerate", "center": // their lines are lines
		r.hasRowEnds = r.hasRowEnds && name == "document"
	case "maxi", "mini": // of the package optidef
		r.at += max(0, strings.IndexByte(r.rest(), '{'))
		r.print(name[:len("max")] + " ")
		r.underscript()
	}
	return true
}

// structure carries out a command that prints its arguments in some way.
func (r *renderer) structure(name string) bool {
	switch name {
	case "max", "min", "maximize", "minimize":
		r.print(" " + name + " ")
		r.scriptOfSense()
	case "text", "textrm", "textbf", "textit", "textsf", "texttt", "textsc", "textup", "textnormal", "emph", "mbox", "hbox", "operatorname":
		r.text(name)
	case "intertext", "shortintertext":
		r.print("\n" + r.argumentText() + "\n")
	case "tag":
		r.take("*")
		r.print("  (" + r.argumentText() + ")")
	case "bar", "overline", "hat", "widehat", "tilde", "widetilde":
		r.accented(name)
	case "underset":
		r.underscript()
	case "frac", "dfrac", "tfrac", "cfrac", "nicefrac", "sfrac":
		r.fraction()
	case "mathbb", "Bbb", "mathds":
		r.print(strings.NewReplacer("Z", "ℤ", "R", "ℝ", "N", "ℕ", "Q", "ℚ", "B", "𝔹").Replace(r.argumentText()))
	default:
		return false
	}
	return true
}

// accented puts a combining mark on the first letter of a name, which makes it another name.
func (r *renderer) accented(command string) {
	mark := "\u0304"
	if strings.HasSuffix(command, "hat") {
		mark = "\u0302"
	} else if strings.HasSuffix(command, "tilde") {
		mark = "\u0303"
	}
	name := r.argumentText()
	_, size := utf8.DecodeRuneInString(name)
	r.print(name[:size] + mark + name[size:])
}

func (r *renderer) scriptOfSense() {
	r.skipSpaces()
	r.take(`\limits`)
	r.skipSpaces()
	if r.take("_") {
		r.underscript()
	}
	r.wordsEnd = r.at
}

// underscript reads what stands under "max". A list of the variables says nothing,
// but a condition on them is printed as a line after the rest.
func (r *renderer) underscript() {
	if text := r.argumentText(); strings.ContainsAny(text, "<=>≤≥∈") {
		r.later = append(r.later, Note{r.start, text})
	}
}

func (r *renderer) text(command string) {
	r.take("*")
	printed := r.printed()
	setOff := len(printed) > 0 && isDigit(printed[len(printed)-1]) && (strings.HasSuffix(strings.TrimRight(r.source[:r.start], " &"), "quad") ||
		strings.HasSuffix(withoutSpaces(r.source[max(0, r.start-len(" & & ")):r.start]), "&&"))
	text := r.argumentText()
	after := strings.TrimLeft(r.rest(), " \t\n")
	switch lower := strings.ToLower(text); {
	case r.Ours && command == "textit":
		r.print(" " + openName + text + closeName)
	case r.Ours && strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")"):
		r.print("(" + openName + text[1:len(text)-1] + closeName + ")")
	case setOff && !strings.HasPrefix(text, "(") && (strings.HasPrefix(after, `\\`) || strings.HasPrefix(after, `\end`)) && !strings.Contains(lower, "integer") && !strings.HasPrefix(lower, "and "):
		r.print("  (" + text + ")") // words set off at the end of a row are its label
	case slices.Contains([]string{"max", "min", "maximize", "minimize", "maximise", "minimise"}, lower):
		r.print(" " + text + " ")
		r.scriptOfSense()
	default:
		r.print(" " + text + " ")
		r.wordsEnd = r.at
	}
}

func (r *renderer) fraction() {
	above, below := r.argumentText(), r.argumentText()
	if !onlyDigits(above + below) {
		r.print(" ((" + above + ")/(" + below + "))")
		return
	}
	// 2\frac{1}{2} is two and a half.
	before := bytes.TrimRight(bytes.TrimRight(r.out, " "), "0123456789")
	whole := ""
	if last, _ := utf8.DecodeLastRune(before); len(before) == 0 || !Model.isNameCharacter(last) && last != '.' && last != '/' {
		whole = strings.TrimSpace(r.unprint(len(before)))
		if whole != "" {
			whole += "+"
		}
	}
	r.print(" (" + whole + above + "/" + below + ")")
}
