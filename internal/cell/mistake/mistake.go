// Package mistake words the errors of Go's parser and compiler for a reader who
// knows Python: the cell's line, what is wrong there, and what to write instead.
package mistake

import (
	"fmt"
	"regexp"
	"strings"

	"example.com/burdetjohnson/internal/cell"
	"example.com/burdetjohnson/internal/cell/source"
)

// At returns the error of the cell being run, for something that is wrong at a place in it or in an earlier cell.
func At(current *source.Cell, place source.Place, wrong string) string {
	if !strings.HasSuffix(wrong, "?") && !strings.HasSuffix(wrong, "…") {
		wrong = strings.TrimSuffix(wrong, ".") + "."
	}
	lines := place.Cell.Lines()
	switch {
	case place.Line < 1 || place.Line > len(lines):
		return "Error: " + wrong
	case place.Cell != current:
		return fmt.Sprintf("Error in %s %s, line %d of cell [%d]: %s%s", place.Kind, place.Name, place.Line, place.Cell.Number, wrong, quote(lines[place.Line-1]))
	case len(lines) == 1:
		return "Error in line 1: " + wrong
	}
	return fmt.Sprintf("Error in line %d: %s%s", place.Line, wrong, quote(lines[place.Line-1]))
}

// InVar turns an error that ended a var's initialiser, and so will fail every later cell too, into one that says how to be rid of it.
func InVar(d cell.Declaration, failure string) string {
	sentence, line, _ := strings.Cut(failure, "\n")
	where, wrong, _ := strings.Cut(strings.TrimPrefix(sentence, "Error"), ": ")
	if own := " in var " + d.Name(); !strings.HasPrefix(where+",", own+",") {
		where = own + strings.Replace(where, " in ", ", through ", 1)
	}
	return strings.TrimSpace(fmt.Sprintf("Error%s: %s Every cell computes it again, so correct it, or run %%rm %s\n%s",
		strings.Replace(where, "through line", "line", 1), wrong, strings.Join(d.Names, " "), line))
}

// quote sets a line below the sentence, since Jupyter numbers no lines unless it is asked to.
func quote(line string) string { return "\n    " + strings.TrimSpace(line) }

// A habit is a way of writing that Go refuses, with what Go wants instead.
type habit struct{ pattern, remedy string }

// textHabits are about quotes and comments, and so are looked for in the line as it is.
var textHabits = []habit{
	{`^\s*#|^[^"'` + "`" + `]*\s#`, "a comment starts with //, not #"},
	{`[“”‘’]`, `these quotes are curly: type straight ones, "like this"`},
	{`"""|'''`, "text of several lines goes between backquotes, `like this`"},
	{`\bf["']`, `Go has no f-strings: write fmt.Sprintf("best: %v", value)`},
	{`^[^"` + "`" + `]*'[^']*'`, `text goes in double quotes, "like this"`},
}

// codeHabits are looked for in the line with its quoted text taken out.
var codeHabits = []habit{
	{`^\s+%%`, "%% must be at the very start of its line"},
	{`^\s*(import\s+[\w.]+(\s+as\s+\w+)?\s*$|from\s.*\simport\b)`, `this notebook runs Go, which imports a path in quotes, as in import "example.com/burdetjohnson/bjkit"`},
	{`^\s*def\s`, "a function is written func twice(x int) int { return 2 * x }"},
	{`\blambda\b`, "a function without a name is written func(x int) int { return 2 * x }"},
	{`\[.*\bfor\b.*\bin\b`, "Go has no comprehensions: write a loop, for _, x := range xs { ys = append(ys, 2*x) }"},
	{`^\s*for\s.*\bin\s+range\b`, "a loop that counts is written for i := range 10 { … }, or for i := 1; i <= 10; i++ { … }"},
	{`^\s*for\s.*\bin\b`, "a loop over a list is written for _, x := range xs { … }"},
	{`^\s*while\b`, "Go's while is for x < 10 { … }"},
	{`^\s*(\}\s*)?elif\b`, "write } else if … { for elif"},
	{`^\s*(try|except)\b`, "Go has no try: ask a result for its Err()"},
	{`^\s*else\b`, "else goes on the line of the brace before it: } else {"},
	{`^\s*(if|for|func)\b.*:(\s|$)`, "a block goes between braces, as in if x > 0 { … }, with no colon"},
	{`^\s*(max|min|maximi[sz]e|minimi[sz]e)\s+[\w-]`, "a problem is text for Parse, as in var p = bjkit.Parse(`max 5 x + 4 y  st  x + y <= 6`)"},
	{`^\s*var\s+\w+\s*:=`, "write var with a plain =, as in var n = 3"},
	{`^\s*(let|int|float|double|auto)\s+\w+\s*=`, "a name is declared with var, as in var n = 3"},
	{`^\s*\.\w`, "to continue a line, end the one before it with the dot"},
	{`^\s*\?|\?\s*$`, "for help, put the cursor on a name and press Shift+Tab"},
	{`[(,]\s*\w+\s*=[^=]`, "Go has no keyword arguments: give values in their order, and options as calls, such as bjkit.WithTimeLimit(10*time.Second)"},
	{`(^|[=(,])\s*\[[^\]]+\]\s*($|[),])`, `a list names its type, as in []int{1, 2, 3} or []string{"x", "y"}`},
	{`[=(,]\s*\{`, `a dictionary names its type, as in bjkit.ByRow{"hours": 7} or map[string]int{"a": 1}`},
	{`\s(and|or)\s|\bnot\s`, "write &&, || and ! for and, or and not"},
}

var quoted = regexp.MustCompile("\"(\\\\.|[^\"\\\\])*\"|`[^`]*`|//.*")

// Syntax returns the error of a cell that is not Go.
func Syntax(e *source.SyntaxError) string {
	line := e.Cell.Lines()[e.Line-1]
	code := quoted.ReplaceAllString(line, `""`)
	for _, h := range textHabits {
		if regexp.MustCompile(h.pattern).MatchString(line) {
			return At(e.Cell, e.Place, h.remedy)
		}
	}
	for _, h := range codeHabits {
		if regexp.MustCompile(h.pattern).MatchString(code) {
			return At(e.Cell, e.Place, h.remedy)
		}
	}
	for _, h := range parserHabits {
		if regexp.MustCompile(h.pattern).MatchString(e.Message) {
			return At(e.Cell, e.Place, h.remedy)
		}
	}
	return At(e.Cell, e.Place, "this is not Go: "+e.Message)
}

// parserHabits are known by the parser's message.
var parserHabits = []habit{
	{`^raw string literal not terminated`, "this backquote is never closed"},
	{`^string literal not terminated`, "this quote is not closed on its line: text of several lines goes between backquotes, `like this`"},
	{`^missing ',' before newline`, "a bracket is still open at the end of this line: close it, or end the line with a comma to go on"},
	{`^expected 1 expression`, "to show several things, write bjkit.Show(a, b) for results, or fmt.Println(a, b) for plain values"},
	{`found 'EOF'$`, "a bracket is never closed"},
	{`^expected operand, found '}'`, "this line ends before its expression does"},
	{`^expected (statement|declaration), found '[)}\]]'`, "a bracket is closed that was never opened"},
}
