// Package source reads a cell as its reader typed it, and writes the cell that GoNB is to run.
//
// GoNB wants declarations, then a line %%, then statements. A [Cell] sorts what
// was typed into that order, and remembers where each piece came from, so that
// an error or a cursor can be traced between the two.
package source

import (
	"go/scanner"
	"go/token"
	"regexp"
	"slices"
	"strings"
)

// A Cell is the text of a cell, sorted into its parts.
type Cell struct {
	Number int // as Jupyter shows it beside the cell

	// Commands holds the lines that GoNB carries out before any Go, such as !ls and %rm x.
	Commands string

	text         string
	code         string // text with everything but Go blanked out, and a last newline
	directives   string // lines that say how the Go is to be run, such as %args
	marker       string // the line %% with its arguments, or "" if none was typed
	imports      []span
	declarations []span
	statements   []span
}

// A span is a range of bytes in a cell's text.
type span struct{ from, to int }

var (
	otherLanguage = regexp.MustCompile(`^(//gonb:)?%%(writefile|script|bash|sh|gx)(\s|$)`)
	// A word that follows %% with no space is a command, as in %%time, unless it is plainly code.
	markerLine    = regexp.MustCompile(`^(%main(\s|$)|%%(\s|$|\w+[.(]))`)
	directiveLine = regexp.MustCompile(`^%\s*(args|test|exec|wasm|capture|autoget|noautoget)(\s|$)`)
	packageLine   = regexp.MustCompile(`^package\s+\w+\s*$`)
	ownMain       = regexp.MustCompile(`(?m)^func main\(\)`)
	mainDirective = regexp.MustCompile(`(?m)^%\s*(test|exec)\b`)
	flagsOrWords  = regexp.MustCompile(`^\s*(-.*|\w+( +\w+)+)?\s*$`)
	// GoNB takes out every line that starts so, be it packages := 3 or a line of a problem.
	takenByGoNB = regexp.MustCompile(`(?m)^([%!]|//gonb:|package)`)
)

// Read sorts the text of the cell with a number.
func Read(number int, text string) *Cell {
	c := &Cell{Number: number, text: text}
	if otherLanguage.MatchString(text) {
		c.Commands = text
		return c
	}
	below := c.separateCommands()
	if c.marker == "" && (ownMain.MatchString(c.code) || mainDirective.MatchString(c.directives)) {
		c.declarations = []span{{0, len(c.code)}}
		return c
	}
	c.sort(span{0, below}, token.FUNC, token.VAR, token.CONST, token.TYPE)
	c.sort(span{below, len(c.code)}, token.FUNC) // the others are at home among statements
	return c
}

// separateCommands takes out the lines that are not Go, and returns the offset of the line %%, or else of the end.
func (c *Cell) separateCommands() (below int) {
	var code strings.Builder
	var continued *string // where the last line went, if it ended in a backslash
	below = len(c.text) + 1
	for line := range strings.Lines(c.text + "\n") {
		bare := strings.TrimPrefix(line, "//gonb:")
		into, kept := continued, ""
		switch {
		case into != nil:
		case takenByGoNB.MatchString(line) && endsInText(code.String()):
			kept = line
		case markerLine.MatchString(bare):
			below = min(below, code.Len())
			kept = c.readMarker(bare)
		case directiveLine.MatchString(bare):
			into = &c.directives
		case len(strings.TrimSpace(bare)) > 1 && (bare[0] == '%' || bare[0] == '!'):
			into = &c.Commands
		case !packageLine.MatchString(line):
			kept = line
		}
		if continued = nil; into != nil {
			*into += bare
			if strings.HasSuffix(bare, "\\\n") {
				continued = into
			}
		}
		if kept == "" {
			kept = "\n"
		}
		code.WriteString(strings.Repeat(" ", len(line)-len(kept)) + kept)
	}
	c.code = code.String()
	return below
}

// endsInText reports whether some lines of Go leave a backquote or a comment open.
func endsInText(code string) (open bool) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), []byte(code), func(_ token.Position, message string) {
		open = open || message == "raw string literal not terminated" || message == "comment not terminated"
	}, 0)
	for tok := token.ILLEGAL; tok != token.EOF; {
		_, tok, _ = s.Scan()
	}
	return open
}

// readMarker notes a line %%, and returns the rest of it if that is code rather than the program's arguments.
func (c *Cell) readMarker(line string) (code string) {
	rest := strings.TrimPrefix(strings.TrimPrefix(line, "%main"), "%%")
	if flagsOrWords.MatchString(rest) || strings.Contains(c.text, "flag.Arg") || strings.Contains(c.text, "os.Args") {
		c.marker = "%%" + rest
		return ""
	}
	c.marker = "%%\n"
	return rest
}

// sort divides a part of the code at its outermost semicolons. A piece that opens with one of the keywords is a declaration.
func (c *Cell) sort(part span, keywords ...token.Token) {
	file := token.NewFileSet().AddFile("", -1, part.to-part.from)
	var s scanner.Scanner
	s.Init(file, []byte(c.code[part.from:part.to]), nil, 0)
	var outermost []token.Token
	for from, depth := part.from, 0; ; {
		pos, tok, _ := s.Scan()
		if tok == token.EOF || tok == token.SEMICOLON && depth <= 0 {
			to := min(part.from+file.Offset(pos)+1, part.to)
			c.add(span{from, to}, outermost, keywords)
			if tok == token.EOF {
				return
			}
			from, outermost = to, nil
			continue
		}
		if depth <= 0 {
			outermost = append(outermost, tok)
		}
		switch tok {
		case token.LPAREN, token.LBRACK, token.LBRACE:
			depth++
		case token.RPAREN, token.RBRACK, token.RBRACE:
			depth--
		}
	}
}

// add files a piece, given its tokens outside brackets. It joins the one before if they touch, as the parts of a for clause must.
func (c *Cell) add(piece span, tokens, keywords []token.Token) {
	if len(tokens) == 0 {
		return
	}
	list := &c.statements
	if tokens[0] == token.IMPORT {
		list = &c.imports
	} else if slices.Contains(keywords, tokens[0]) && !isFunctionLiteral(tokens) {
		list = &c.declarations
	}
	if last := len(*list) - 1; last >= 0 && (*list)[last].to == piece.from {
		(*list)[last].to = piece.to
	} else {
		*list = append(*list, piece)
	}
}

// isFunctionLiteral tells func() {…}() from a function and from a method, func (r T) Name(…).
func isFunctionLiteral(tokens []token.Token) bool {
	method := []token.Token{token.FUNC, token.LPAREN, token.IDENT, token.LPAREN}
	return len(tokens) > 1 && slices.Equal(tokens[:2], method[:2]) && !slices.Equal(tokens[:min(len(tokens), 4)], method)
}

// HasCode reports whether there is any Go to run.
func (c *Cell) HasCode() bool {
	return len(c.imports)+len(c.declarations)+len(c.statements) > 0 || c.directives != ""
}

// lineAt returns the number of the line that holds an offset, from 1.
func (c *Cell) lineAt(offset int) int {
	return 1 + strings.Count(c.text[:min(offset, len(c.text))], "\n")
}

// Lines returns the cell's lines, less any empty ones at its end.
func (c *Cell) Lines() []string { return strings.Split(strings.TrimRight(c.text, " \t\r\n"), "\n") }
