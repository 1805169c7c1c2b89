package bjkit

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/testkit"
)

// byName describes a problem whatever the order of its variables.
func byName(p *ip.Problem) map[string]string {
	facts := map[string]string{"objective": fmt.Sprint(p.Sense, p.Constant)}
	for _, v := range p.Variables {
		facts["variable "+v.Name] = fmt.Sprint(v.Cost, v.Lower, v.Upper, v.Continuous)
	}
	for i, row := range p.Rows {
		lower, upper := row.Bounds()
		facts["row "+row.Name] = fmt.Sprint(i, lower, upper)
		for _, term := range row.Terms {
			facts[row.Name+" has "+p.Variables[term.Variable].Name] = term.Coefficient.String()
		}
	}
	return facts
}

func TestOurLaTeXIsReadBack(t *testing.T) {
	names := append(strings.Fields("x y x1 x2 x12 x_1 e1 E all end and free ship[Leeds,c1] x[1,2] a-b 007 größe α β1 x₁ A&B 50% a#b $5 x(1) x{1} a~b x.y"), "make[New York]")
	rowNames := append(strings.Fields("r1 wood x cap[Leeds] cap-a c_1 1 end integer free"), "cap[New York]", "two words")
	testkit.Check(t, 300, func(t *rapid.T) {
		number := func(texts string) exact.Rat {
			x, _ := exact.Parse(rapid.SampledFrom(strings.Fields(texts)).Draw(t, "number"))
			return x
		}
		const numbers = "0 0 1 1 -1 2 -7 1/3 -22/7 1000"
		p := &ip.Problem{Sense: ip.Sense(rapid.IntRange(0, 1).Draw(t, "sense")), Constant: number(numbers)}
		for _, name := range rapid.SliceOfNDistinct(rapid.SampledFrom(names), 1, 14, rapid.ID).Draw(t, "variables") {
			v := ip.Variable{Name: name, Cost: number(numbers), Lower: number("0 0 -inf -3 -1/2 1"), Upper: number("inf inf 1 5/2 9"), Continuous: rapid.Bool().Draw(t, "continuous")}
			v.Lower, v.Upper = v.Bounds()
			p.Variables = append(p.Variables, v)
		}
		for _, name := range rapid.SliceOfNDistinct(rapid.SampledFrom(rowNames), 0, 4, rapid.ID).Draw(t, "rows") {
			row := ip.Row{Name: name, Relation: ip.Relation(rapid.IntRange(0, 2).Draw(t, "relation")), RHS: number(numbers)}
			if row.Relation != ip.Equal {
				row.Width = number("0 0 0 5/2")
			}
			for j := range p.Variables {
				if a := number(numbers); !a.IsZero() {
					row.Terms = append(row.Terms, ip.Term{Variable: j, Coefficient: a})
				}
			}
			p.Rows = append(p.Rows, row)
		}
		latex := newProblem(p, nil).LaTeX()
		back, err := ip.Parse(latex)
		if err != nil {
			t.Fatalf("%v in\n%s", err, latex)
		}
		if got, want := byName(back), byName(p); !maps.Equal(got, want) {
			t.Fatalf("%s\n got %v\nwant %v", latex, got, want)
		}
	})
}

func TestTheExamplesAreReadBackFromLaTeXWithNoWarning(t *testing.T) {
	for _, name := range []string{"example1", "example2", "boatyard"} {
		p := Example(name)
		back, warnings, err := ip.ParseWith(p.LaTeX(), ip.ReadOptions{})
		if err != nil || warnings != nil || !maps.Equal(byName(back), byName(p.Model())) {
			t.Errorf("%s: got %v, %v, %v", name, back, warnings, err)
		}
	}
}

func TestAnAddedRowLosesNoVariableToItsLabel(t *testing.T) {
	p := Parse("max x - open st x <= 9; open binary")
	for _, row := range []string{"x <= 5  open", "x <= 5 (open)", `x \le 5\,\text{open}`} {
		if err := p.WithRow(row).Err(); err == nil || !strings.Contains(err.Error(), "could be a label") {
			t.Errorf("%s: got %v", row, err)
		}
	}
	for _, row := range []string{"x <= 5 open", `x \le 5 \cdot \text{open}`, "open: x <= 5 * open", "x <= 5 open  (link)"} {
		if got := p.WithRow(row).Solve().Objective(); !got.Equal(exact.Int(4)) {
			t.Errorf("%s: got %v", row, got)
		}
	}
}
