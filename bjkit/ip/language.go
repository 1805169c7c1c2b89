package ip

import (
	"errors"
	"regexp"
	"strings"

	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/scan"
)

// Other solvers' languages look like the LP format, and their files often end in .lp or .txt.
// Their defaults differ, so they are refused by name. Only text that is no sound LP file is tested.

// A language is known by any line that matches its pattern, in any case.
type language struct{ name, pattern, advice string }

const lindo, lpSolve = "LINDO", "lp_solve's LP format"

func languages() []language {
	return []language{
		{"LINGO", `^\s*(model|sets|data)\s*:\s*$|@(gin|bin|free|bnd|for|sum)\s*\(|^\s*(model\s*:\s*)?(\[\w+\]\s*)?(max|min)\s*=[^;]*;`, "export it from LINGO as MPS"},
		{"GAMS", `\s=[lge]=\s|^\s*solve\s+\w+\s+using\b`, "write it as an LP or MPS file with GAMS's Convert"},
		{"OPL", `^\s*dvar\s+\w+`, "export it as an LP file"},
		{"ZIMPL", `^\s*subto\s+\w+\s*:`, "convert it with zimpl"},
		{"MiniZinc", `^\s*solve\s+(maximize|minimize|satisfy)\b[^;]*;`, "write it as an LP or MPS file"},
		{"MathProg (or AMPL)", `(^|;)\s*(var|param|set)\s+[\pL_]\w*[^;]*;`, "convert it with glpsol --math FILE --check --wlp out.lp"},
		{lindo, `\bend\s(?s:.*?)\b(gin|inte?|integer|free|slb|sub)[ \t]+\w|(^|\s)![^=]|^\s*(title\s|gin\s+\w)|^\s*((st|s\.t\.|subject to)\s+)?\w+\)\s*[-+\w.]`,
			"save it from LINDO as MPS, or rewrite it as an LP file, with its integers under General or Binary before End"},
		{lpSolve, `\A(\s|/\*(?s:.*?)\*/|//.*)*(/\*(?s:.*?)\*/\s*[^;:]*;|(max|min)[a-z]*\s*:[^;]*;)|^\s*(int|sec|sin|bin|free)\s+[^;\n<>=]+;`, "convert it with lp_solve -parse FILE -wfmps out.mps"},
	}
}

// languageOf returns the other language that a text is in, by its start and its end.
func languageOf(text string, typed bool) (language, bool) {
	const enough = 16 << 10
	if len(text) > 2*enough {
		start, end := text[:enough], text[len(text)-enough:]
		text = start[:strings.LastIndexByte(start, '\n')+1] + end[strings.IndexByte(end, '\n')+1:]
	}
	matches := func(pattern string) bool { return regexp.MustCompile("(?im)" + pattern).MatchString(text) }
	for _, l := range languages() {
		if matches(l.pattern) && !l.isRuledOut(matches, typed) {
			return l, true
		}
	}
	return language{}, false
}

// isRuledOut is for the marks that our own languages share: typed text has
// lp_solve's semicolons and LINDO's labels too, and an LP file may have the first.
func (l language) isRuledOut(matches func(pattern string) bool, typed bool) bool {
	switch l.name {
	case lpSolve:
		return matches(`^\s*(subject to|such that|st|s\.t\.)\s`) || typed && !matches(`^\s*(sec|sin|free)\s+[^;\n<>=]+;`)
	case lindo:
		hasLPSections := matches(`^\s*(bounds|generals?|binary|binaries)\s*$`) && !matches(`^\s*gin\s`)
		return hasLPSections || !matches(`\b(max|min)`) || typed && !matches(`\bend\b|^\s*gin\s`)
	}
	return false
}

// explain adds to the refusal of LP text what else the text could be.
func (s source) explain(mistake *ReadError) *ReadError {
	if errors.Is(mistake, ErrTooLarge) {
		return mistake
	}
	if l, found := languageOf(s.text, s.options.Typed); found {
		return errorAt(0, "this looks like %s, and not the CPLEX-LP format or a typed problem: %s (%v)", l.name, l.advice, mistake).because(mistake.kind)
	}
	const longestTyped = 1 << 20
	switch {
	case len(s.text) > longestTyped:
	case regexp.MustCompile(`(?im)\bsum\s*\(.*\bin\b|\A(\s|#.*)*(binary|integer|continuous|let)\s+\w`).MatchString(s.text):
		mistake.Message += "; it looks like a model over sets, which --as model (in Go, Formulate) reads"
	case !s.options.Typed && isTypedProblem(s.text):
		mistake.Message += "; it can be read as a typed problem, with " + asTyped
	}
	return mistake
}

const asTyped = "--as typed (in Go, Parse or ReadOptions.Typed)"

func isTypedProblem(text string) bool {
	_, mistake := readLP(source{text, ReadOptions{Typed: true}})
	return mistake == nil
}

// atLINDOStatement reports whether the text after End goes on with what LINDO says there, such as "GIN X".
func (p *lpReader) atLINDOStatement() bool {
	defer p.restore(p.cursor)
	for first := true; p.token.Kind != scan.End; first = p.token.First {
		name := p.next.Text
		if first && p.token.IsWord("gin", "int", "inte", "free", "slb", "sub") && !p.next.First &&
			(p.next.Kind == scan.Number || p.isName(name) || p.isName(strings.ToLower(name)) || p.isName(strings.ToUpper(name)) || p.token.IsWord("gin")) {
			return true
		}
		p.advance()
	}
	return false
}

// checkLINDONames refuses a file in which LINDO's "CLAY) -X" or "<= 4 !clay" would pass for variables.
func (p *lpReader) checkLINDONames() {
	for j, v := range p.problem.Variables {
		declared := p.declarations[j]
		odd := strings.HasPrefix(v.Name, "!") && declared.asSide > 0 || strings.HasSuffix(v.Name, ")") && !strings.Contains(v.Name, "(")
		if !odd || declared.mentions > 1 || p.writer != unknownWriter {
			continue
		}
		if _, found := languageOf(p.source, p.typed); found {
			fail(declared.line, "%s would be read as a variable", excerpt.Quote(v.Name))
		}
		break
	}
}
