package learn_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/learn"
	"example.com/burdetjohnson/internal/engine/lp"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/work"
	"example.com/burdetjohnson/internal/testkit"
)

// post holds one point for the search to take, and the best that either has.
type post struct{ waiting, best exact.Vector }

func (p *post) Offer(x exact.Vector) { p.best = x }

func (p *post) Take() (x exact.Vector) {
	x, p.waiting = p.waiting, nil
	return x
}

// solve returns a checked certificate, or nil if the search gives up. It may be given a first point.
func solve(t rapid.TB, p *ip.Problem, first exact.Vector) (*verify.Certificate, learn.Result) {
	budget := work.Until(context.Background())
	m, _, err := model.Of(budget, p)
	if err != nil || m.Crossed() {
		return nil, learn.Result{}
	}
	points := &post{first, first}
	var result learn.Result
	err = budget.Ration(2e9, func() (err error) {
		result, err = learn.Solve(budget, learn.Task{Model: m, Post: points, Beat: exact.Inf(1), Prove: true})
		return err
	})
	if errors.Is(err, learn.ErrUnsuited) || errors.Is(err, work.ErrRation) && result.Conflicts == 0 {
		return nil, result
	} else if err != nil {
		t.Fatal(err)
	}
	c, objective := &verify.Certificate{Status: verify.Infeasible}, exact.Inf(1).Mul(p.Sense.Sign())
	if points.best != nil {
		objective = p.Objective(points.best)
		c.Status, c.X, c.Objective = verify.Optimal, p.Named(points.best), &objective
	}
	c.Tree = &verify.Tree{Nodes: make([]verify.Node, 1), Refutation: result.Proof(objective)}
	c.Version = c.LeastVersion()
	if err := verify.Check(context.Background(), p, c); err != nil {
		t.Fatalf("%v\n%+v", err, p)
	}
	return c, result
}

// leastOf is the optimum to minimise, by a linear program for each choice of the integers, which must be bounded.
func leastOf(t rapid.TB, p *ip.Problem) exact.Rat {
	relaxed := lp.SparseProblem{Cost: p.Costs().Scale(p.Sense.Sign())}
	for _, v := range p.Variables {
		relaxed.Lower, relaxed.Upper = append(relaxed.Lower, v.Lower), append(relaxed.Upper, v.Upper)
	}
	for _, row := range p.Rows {
		lower, upper := row.Bounds()
		relaxed.Rows = append(relaxed.Rows, lp.Row{Terms: row.Terms, Lower: lower, Upper: upper})
	}
	solver, least := lp.NewSparse(relaxed), exact.Inf(1)
	var fix func(j int)
	fix = func(j int) {
		if j == len(p.Variables) {
			if status, err := solver.SolveWithin(work.Until(context.Background())); err != nil {
				t.Fatal(err)
			} else if status == lp.Optimal {
				least = exact.Min(least, solver.Objective().Add(p.Constant.Mul(p.Sense.Sign())))
			}
			return
		}
		v := p.Variables[j]
		if v.Continuous {
			fix(j + 1)
			return
		}
		for x := v.Lower; !v.Upper.Less(x); x = x.Add(exact.Int(1)) {
			solver.SetBounds(j, x, x)
			fix(j + 1)
		}
	}
	fix(0)
	return least
}

func claimOf(p *ip.Problem, c *verify.Certificate) exact.Rat {
	if c.Objective == nil {
		return exact.Inf(1)
	}
	return c.Objective.Mul(p.Sense.Sign())
}

// draw returns a bounded problem with short rows. Its continuous variables mostly have unit coefficients, as in a schedule.
func draw(r *rand.Rand, integers, continuous int) *ip.Problem {
	between := func(least, most int) exact.Rat { return exact.Int(least + r.IntN(most-least+1)) }
	p := &ip.Problem{Sense: ip.Sense(r.IntN(2)), Constant: between(-2, 2)}
	var near exact.Vector
	for j := range integers + continuous {
		v := ip.Variable{Name: fmt.Sprint("x", j), Cost: between(-3, 3), Lower: between(-1, 1), Continuous: j >= integers}
		if v.Upper = v.Lower.Add(exact.Int(1 + r.IntN(4)/3)); v.Continuous {
			v.Upper = v.Lower.Add(between(2, 19).Div(exact.Int(2)))
		}
		p.Variables, near = append(p.Variables, v), append(near, exact.Min(v.Upper, v.Lower.Add(between(0, 2))))
	}
	for i := range len(near) + r.IntN(4) {
		row := ip.Row{Name: fmt.Sprint("r", i), Relation: []ip.Relation{ip.AtMost, ip.AtLeast, ip.AtMost, ip.AtLeast, ip.Equal}[r.IntN(5)]}
		for _, j := range r.Perm(len(near))[:2+r.IntN(3)] {
			coefficient := between(1, 6)
			if j >= integers && r.IntN(8) > 0 {
				coefficient = exact.Int(1)
			}
			row.Terms = append(row.Terms, ip.Term{Variable: j, Coefficient: coefficient.Mul(exact.Int(1 - 2*r.IntN(2)))})
		}
		row.RHS = row.Activity(near)
		switch row.Relation {
		case ip.AtMost:
			row.RHS = row.RHS.Add(between(-1, 5))
		case ip.AtLeast:
			row.RHS = row.RHS.Sub(between(-1, 5))
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

func TestAgreesWithEnumeration(t *testing.T) {
	runs, answered, mixed := 0, 0, 0
	testkit.Check(t, 400, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
		continuous := r.IntN(2) * (1 + r.IntN(4))
		p := draw(r, 8-continuous, continuous)
		for j := range continuous * (r.IntN(3) / 2) { // which leaves them to a linear program
			p.Variables[7-j].Cost = exact.Rat{}
		}
		runs++
		c, _ := solve(t, p, nil)
		if c == nil && continuous == 0 && !slices.ContainsFunc(p.Rows, func(row ip.Row) bool { return row.Relation == ip.Equal }) {
			t.Fatalf("it gives up on bounded integers: %+v", p)
		}
		if c == nil {
			return
		}
		answered, mixed = answered+1, mixed+min(continuous, 1)
		if got, want := claimOf(p, c), leastOf(t, p); !got.Equal(want) {
			t.Fatalf("got %v, want %v: %+v", got, want, p)
		}
	})
	if answered < runs/2 || mixed < runs/5 {
		t.Errorf("of %d problems it answered %d, and %d mixed ones", runs, answered, mixed)
	}
}

// network builds arcs, at a price, so that flows that cost nothing can bring each other node its demand from node 0.
func network(r *rand.Rand, nodes, arcs int) *ip.Problem {
	p, one := &ip.Problem{Rows: make([]ip.Row, nodes-1)}, exact.Int(1)
	for v := range p.Rows {
		p.Rows[v] = ip.Row{Name: fmt.Sprint("node", v), Relation: ip.Equal, RHS: exact.Frac(1+r.Int64N(3), 2)}
	}
	for k := range arcs {
		to, capacity := 1+k%(nodes-1), exact.Int(2+r.IntN(6))
		p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprint("flow", k), Upper: capacity, Continuous: true},
			ip.Variable{Name: fmt.Sprint("build", k), Cost: exact.Int(1 + r.IntN(9)), Upper: one})
		p.Rows[to-1].Terms = append(p.Rows[to-1].Terms, ip.Term{Variable: 2 * k, Coefficient: one})
		if from := (to + 1 + r.IntN(nodes-1)) % nodes; from > 0 {
			p.Rows[from-1].Terms = append(p.Rows[from-1].Terms, ip.Term{Variable: 2 * k, Coefficient: one.Neg()})
		}
		p.Rows = append(p.Rows, ip.Row{Name: fmt.Sprint("arc", k), Relation: ip.AtMost, Terms: []ip.Term{
			{Variable: 2 * k, Coefficient: one}, {Variable: 2*k + 1, Coefficient: capacity.Neg()},
		}})
	}
	return p
}

func TestNetworksAgreeWithEnumeration(t *testing.T) {
	runs, withSums := 0, 0
	testkit.Check(t, 40, func(t *rapid.T) {
		p := network(rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 5)), 4, 10)
		c, _ := solve(t, p, nil)
		if c == nil || !claimOf(p, c).Equal(leastOf(t, p)) {
			t.Fatalf("got %+v, want %v: %+v", c, leastOf(t, p), p)
		}
		runs, withSums = runs+1, withSums+min(len(c.Tree.Refutation.Multipliers), 1)
	})
	if withSums < runs/10 {
		t.Errorf("only %d of %d proofs had a sum of rows", withSums, runs)
	}
}

// tardiness orders jobs on one machine, with continuous times in halves, for the least weighted delay.
func tardiness(r *rand.Rand, jobs int) *ip.Problem {
	p, one, horizon := &ip.Problem{}, exact.Int(1), exact.Int(6*jobs)
	add := func(rhs exact.Rat, terms ...ip.Term) {
		p.Rows = append(p.Rows, ip.Row{Name: fmt.Sprint("r", len(p.Rows)), Terms: terms, Relation: ip.AtLeast, RHS: rhs})
	}
	plus := func(j int) ip.Term { return ip.Term{Variable: j, Coefficient: one} }
	minus := func(j int) ip.Term { return ip.Term{Variable: j, Coefficient: one.Neg()} }
	var length exact.Vector
	for j := range jobs {
		p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprint("start", j), Upper: horizon, Continuous: true},
			ip.Variable{Name: fmt.Sprint("late", j), Cost: exact.Int(1 + r.IntN(4)), Upper: horizon, Continuous: true})
		length = append(length, exact.Frac(1+r.Int64N(10), 2))
		add(length[j].Sub(exact.Int(r.IntN(2*jobs))), plus(2*j+1), minus(2*j))
	}
	for j := range jobs {
		for k := range j {
			y := len(p.Variables)
			p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprint("before", j, k), Upper: one})
			add(length[j].Sub(horizon), plus(2*k), minus(2*j), ip.Term{Variable: y, Coefficient: horizon.Neg()})
			add(length[k], plus(2*j), minus(2*k), ip.Term{Variable: y, Coefficient: horizon})
		}
	}
	return p
}

func TestSchedulesAgreeWithEnumeration(t *testing.T) {
	testkit.Check(t, 20, func(t *rapid.T) {
		p := tardiness(rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 2)), 5)
		if c, _ := solve(t, p, nil); c == nil || !claimOf(p, c).Equal(leastOf(t, p)) {
			t.Fatalf("got %+v, want %v: %+v", c, leastOf(t, p), p)
		}
	})
}

// digits returns a puzzle whose digits are each written with a binary for every value, and some sums of them.
func digits(r *rand.Rand, count, values int) *ip.Problem {
	p, one := &ip.Problem{}, exact.Int(1)
	for d := range count {
		row, cost := ip.Row{Name: fmt.Sprint("digit", d), Relation: ip.Equal, RHS: one}, r.IntN(3)-1
		for k := range values {
			row.Terms = append(row.Terms, ip.Term{Variable: len(p.Variables), Coefficient: one})
			p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprint("x", d, k), Cost: exact.Int(cost * r.IntN(5)), Upper: exact.Int(min(r.IntN(12), 1))})
		}
		p.Rows = append(p.Rows, row)
	}
	for i := range 2 {
		row := ip.Row{Name: fmt.Sprint("sum", i), Relation: ip.Relation(r.IntN(3)), RHS: exact.Int(r.IntN(2 * values))}
		for j := range count * values {
			row.Terms = append(row.Terms, ip.Term{Variable: j, Coefficient: exact.Int((j/values*(i+1) - 1) * (j%values + i*(j%2)))})
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

func TestDigitsAgreeWithEnumeration(t *testing.T) {
	runs, withForms := 0, 0
	testkit.Check(t, 100, func(t *rapid.T) {
		p := digits(rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 3)), 3, 4)
		c, _ := solve(t, p, nil)
		if c == nil && testkit.Least(p).IsInf() {
			return // a row cannot hold, and no search is made
		}
		if c == nil || !claimOf(p, c).Equal(testkit.Least(p)) {
			t.Fatalf("got %+v, want %v: %+v", c, testkit.Least(p), p)
		}
		runs, withForms = runs+1, withForms+min(len(c.Tree.Refutation.Forms), 1)
	})
	if withForms < runs/2 {
		t.Errorf("only %d of %d proofs had forms", withForms, runs)
	}
}

// A variable with no bound gets one from the rows, or from the cutoff of a point that another search found.
func TestUnboundedVariables(t *testing.T) {
	answered := 0
	testkit.Check(t, 300, func(t *rapid.T) {
		p := testkit.Draw(t)
		points := testkit.Points(p)
		if len(points) == 0 {
			return
		}
		if c, _ := solve(t, p, points[0]); c != nil {
			answered++
			if testkit.Least(p).Less(claimOf(p, c)) {
				t.Fatalf("a point beats %v: %+v", c.Objective, p)
			}
		}
	})
	if answered == 0 {
		t.Error("it answered none")
	}
}

// colouring asks for the fewest colours for a clique, with a path hanging from it. Its weak rows hide the clique.
func colouring(clique, path, colours int) *ip.Problem {
	p, one := &ip.Problem{}, exact.Int(1)
	for k := range (1 + clique + path) * colours {
		p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprint("x", k), Upper: one, Cost: exact.Int(1 - min(k/colours, 1))})
	}
	add := func(row ip.Row) {
		row.Name = fmt.Sprint("r", len(p.Rows))
		p.Rows = append(p.Rows, row)
	}
	for v := 1; v <= clique+path; v++ {
		each := ip.Row{Relation: ip.Equal, RHS: one}
		for c := range colours {
			each.Terms = append(each.Terms, ip.Term{Variable: v*colours + c, Coefficient: one})
			for w := 1; w < v; w++ {
				if v <= clique || w == v-1 {
					add(ip.Row{Relation: ip.AtMost, Terms: []ip.Term{
						{Variable: c, Coefficient: one.Neg()}, {Variable: w*colours + c, Coefficient: one}, {Variable: v*colours + c, Coefficient: one},
					}})
				}
			}
		}
		add(each)
	}
	return p
}

// Without symmetry, showing that 11 pigeons do not fit 10 holes takes millions of conflicts.
func TestSymmetryEndsAPigeonholeProof(t *testing.T) {
	c, result := solve(t, colouring(11, 5, 14), nil)
	if c == nil || !c.Objective.Equal(exact.Int(11)) || len(c.Tree.Refutation.Symmetries) == 0 || result.Conflicts > 5000 {
		t.Errorf("got %+v after %d conflicts", c, result.Conflicts)
	}
}

// The colours are alike but for their prices, and a few are barred from a vertex, so only some exchanges are symmetries.
func TestColouringsAgreeWithEnumeration(t *testing.T) {
	const vertices, colours = 11, 9
	runs, symmetric := 0, 0
	testkit.Check(t, 30, func(t *rapid.T) {
		r := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 4))
		p := colouring(vertices, 0, colours)
		var apart [vertices + 1][vertices + 1]bool
		for v := range apart {
			for w := range v {
				apart[v][w] = r.IntN(8) > 0
			}
		}
		p.Rows = slices.DeleteFunc(p.Rows, func(row ip.Row) bool {
			return row.Relation == ip.AtMost && !apart[row.Terms[2].Variable/colours][row.Terms[1].Variable/colours]
		})
		for range r.IntN(3) {
			p.Variables[r.IntN(colours)].Cost = exact.Int(2)
			p.Variables[colours+r.IntN(vertices*colours)].Upper = exact.Rat{}
		}
		c, _ := solve(t, p, nil)
		if want := cheapestColouring(p, colours); c == nil || !claimOf(p, c).Equal(want) {
			t.Fatalf("got %+v, want %v: %+v", c, want, p)
		}
		runs, symmetric = runs+1, symmetric+min(len(c.Tree.Refutation.Symmetries), 1)
	})
	if symmetric < runs/2 {
		t.Errorf("only %d of %d proofs had symmetries", symmetric, runs)
	}
}

// cheapestColouring tries, for each colour in turn, every set of the vertices that are left.
func cheapestColouring(p *ip.Problem, colours int) exact.Rat {
	all := 1<<(len(p.Variables)/colours-1) - 1
	least := slices.Repeat(exact.Vector{exact.Inf(1)}, all+1) // by the set that has been coloured
	least[0] = exact.Rat{}
	for c := range colours {
		next, x := slices.Clone(least), make(exact.Vector, len(p.Variables))
		for set := 1; set <= all; set++ {
			x[c] = exact.Int(1)
			fits := true
			for v, j := 0, colours+c; j < len(x); v, j = v+1, j+colours {
				x[j] = exact.Int(set >> v & 1)
				fits = fits && !p.Variables[j].Upper.Less(x[j])
			}
			breaks := func(row ip.Row) bool {
				return row.Relation == ip.AtMost && row.Terms[0].Variable == c && row.RHS.Less(row.Activity(x))
			}
			if !fits || slices.ContainsFunc(p.Rows, breaks) {
				continue
			}
			for before := range least {
				if before&set == 0 {
					next[before|set] = exact.Min(next[before|set], least[before].Add(p.Variables[c].Cost))
				}
			}
		}
		least = next
	}
	return least[all]
}

// The most cells of a 10 by 10 board that Y pentominoes cover is all of them. Asked for one cell more at a time, that takes far longer to find.
func TestAPerfectTilingIsSoughtFirst(t *testing.T) {
	const side = 10
	p, one := &ip.Problem{Sense: ip.Maximize}, exact.Int(1)
	for k := range side * side {
		p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprint("cell", k), Cost: one, Upper: one})
		p.Rows = append(p.Rows, ip.Row{Name: fmt.Sprint("r", k), Relation: ip.Equal, Terms: []ip.Term{{Variable: k, Coefficient: one.Neg()}}})
	}
	for k := range 8 * side * side {
		turn, cells := k%8, []int{}
		for _, c := range [][2]int{{0, 0}, {1, 0}, {2, 0}, {3, 0}, {1, 1}} {
			i, j := k/8/side+c[turn/4]*(1-turn&2), k/8%side+c[1-turn/4]*(1-turn%2*2)
			if min(i, j) >= 0 && max(i, j) < side {
				cells = append(cells, i*side+j)
			}
		}
		if len(cells) < 5 {
			continue
		}
		for _, cell := range cells {
			p.Rows[cell].Terms = append(p.Rows[cell].Terms, ip.Term{Variable: len(p.Variables), Coefficient: one})
		}
		p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprint("tile", k), Upper: one})
	}
	if c, result := solve(t, p, nil); c == nil || !c.Objective.Equal(exact.Int(side*side)) || result.Conflicts > 1000 {
		t.Errorf("got %+v after %d conflicts", c, result.Conflicts)
	}
}

// Thousands of conflicts, so that clauses are dropped that the proof still needs.
func TestALongSearchKeepsItsProof(t *testing.T) {
	const n = 9 // Langford's pairing of 1, 1, 2, 2, …, n, n exists only if n is 0 or 3 modulo 4
	p, one := &ip.Problem{Rows: make([]ip.Row, 3*n)}, exact.Int(1)
	for k := range n {
		for place := range 2*n - k - 2 {
			for _, i := range []int{place, place + k + 2, 2*n + k} {
				row := &p.Rows[i]
				row.Name, row.Relation, row.RHS = fmt.Sprint("r", i), ip.Equal, one
				row.Terms = append(row.Terms, ip.Term{Variable: len(p.Variables), Coefficient: one})
			}
			p.Variables = append(p.Variables, ip.Variable{Name: fmt.Sprint("x", k, "_", place), Upper: one})
		}
	}
	if c, result := solve(t, p, nil); c == nil || c.Status != verify.Infeasible || result.Conflicts < 2000 {
		t.Errorf("got %+v after %d conflicts", c, result.Conflicts)
	}
}
