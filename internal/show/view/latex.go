package view

import (
	"fmt"
	"strings"
)

// LaTeX returns s for LaTeX's text mode. The mathematical symbols that results
// use become commands, so that pdfLaTeX needs no package for them.
func LaTeX(s string) string {
	indexes := strings.NewReplacer("₁", "_1", "₂", "_2")
	return typeset(s, escapeLaTeX,
		func(base, script string) string { return `\ensuremath{` + base + "_" + script + "}" },
		func(base, script string) string { return `\ensuremath{` + base + "^{" + indexes.Replace(script) + "}}" })
}

func escapeLaTeX(s string) string {
	var b strings.Builder
	runes := []rune(Plain(s))
	for i := 0; i < len(runes); i++ {
		r := runes[i]
		switch {
		case r == 'c' && i+1 < len(runes) && runes[i+1] == '\u0304':
			b.WriteString(`\ensuremath{\bar c}`)
			i++
		case strings.ContainsRune(`#$%&_{}`, r):
			b.WriteString(`\` + string(r))
		case strings.ContainsRune("[]*", r):
			// After a line break these would be read as its arguments.
			b.WriteString("{" + string(r) + "}")
		case latexText(r) != "":
			b.WriteString(latexText(r) + "{}")
		case latexMath(r) != "":
			b.WriteString(`\ensuremath{` + latexMath(r) + "}")
		default:
			b.WriteRune(r)
		}
	}
	return b.String()
}

func latexText(r rune) string {
	return lookup(r, `\~^<>|…`,
		`\textbackslash \textasciitilde \textasciicircum \textless \textgreater \textbar \dots`)
}

func latexMath(r rune) string {
	if '₀' <= r && r <= '₉' {
		return fmt.Sprintf("{}_%d", r-'₀')
	}
	return lookup(r, "αγδπλψΔΣ≤≥≡≠≈∞∈−×·→←✓⁺⁻ⱼᵢₖ⋮",
		`\alpha \gamma \delta \pi \lambda \psi \Delta \Sigma \le \ge \equiv \ne \approx \infty \in - `+
			`\times \cdot \to \leftarrow \surd {}^+ {}^- {}_j {}_i {}_k \vdots`)
}

// lookup returns the word of commands that stands where r does in symbols, or "".
func lookup(r rune, symbols, commands string) string {
	before, _, found := strings.Cut(symbols, string(r))
	if !found {
		return ""
	}
	return strings.Fields(commands)[len([]rune(before))]
}

// latexNumber returns a number for LaTeX's math mode.
func latexNumber(s string) string {
	s = strings.NewReplacer(minus, "-", "inf", `\infty`, "∞", `\infty`).Replace(s)
	numerator, denominator, isFraction := strings.Cut(s, "/")
	if !isFraction {
		return s
	}
	unsigned := strings.TrimLeft(numerator, "+-")
	return fmt.Sprintf(`%s\frac{%s}{%s}`, strings.TrimSuffix(numerator, unsigned), unsigned, denominator)
}

// LaTeX returns the whole table as a tabular environment that needs no package.
func (t Table) LaTeX() string {
	t = t.forExport(Decimals.Format)
	var b strings.Builder
	if t.Title != "" {
		fmt.Fprintf(&b, "%% %s\n", Plain(t.Title))
	}
	b.WriteString(`\begin{tabular}{`)
	for _, numeric := range t.numericColumns() {
		b.WriteString(choose(numeric, "r", "l"))
	}
	b.WriteString("}\n\\hline\n")
	if len(t.Header) > 0 {
		b.WriteString(latexRow(t.Header, false) + "\\hline\n")
	}
	for i, row := range t.Rows {
		b.WriteString(latexRow(row, t.Marked[i]))
	}
	return b.String() + "\\hline\n\\end{tabular}\n"
}

func latexRow(row []string, marked bool) string {
	cells := make([]string, len(row))
	for j, cell := range row {
		if isNumber(cell) {
			cells[j] = "$" + latexNumber(cell) + "$"
		} else {
			cells[j] = LaTeX(cell)
		}
		if marked {
			cells[j] = `{\bfseries\boldmath ` + cells[j] + "}"
		}
	}
	return strings.Join(cells, " & ") + ` \\` + "\n"
}
