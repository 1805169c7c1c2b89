package verify_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"
	"pgregory.net/rapid"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/testkit"
)

// dice are fair, where rapid's ranges lean towards their ends.
type dice struct{ *rand.Rand }

func drawDice(t *rapid.T) dice {
	return dice{rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))}
}

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

// fraction returns a multiple of 1/den from -most to most.
func (d dice) fraction(most, den int) exact.Rat {
	return exact.Frac(int64(d.IntN(2*most*den+1)-most*den), int64(den))
}

func (d dice) integer(most int) exact.Rat { return d.fraction(most, 1) }

// sum returns small weights for that many items, which may repeat.
func (d dice) sum(terms, items int) (s verify.Sum) {
	for range terms {
		s.Index, s.Weight = append(s.Index, d.IntN(items)), append(s.Weight, d.integer(2))
	}
	return s
}

// mixedProblem has bounds within ±2, and rows that 0 nearly satisfies.
func (d dice) mixedProblem(variables, rows int) *ip.Problem {
	p := &ip.Problem{Sense: ip.Sense(d.IntN(2)), Constant: d.integer(2)}
	for j := range variables {
		p.Variables = append(p.Variables, ip.Variable{
			Name: fmt.Sprint("x", j), Cost: d.fraction(2, 1+d.IntN(2)), Continuous: d.oneIn(2),
			Lower: d.fraction(2, 2).Abs().Neg(), Upper: d.fraction(2, 2).Abs(),
		})
	}
	for i := range rows {
		row := ip.Row{Name: fmt.Sprint("r", i), Relation: ip.Relation(d.IntN(3)), RHS: d.fraction(1, 2)}
		for j := range variables {
			row.Terms = append(row.Terms, ip.Term{Variable: j, Coefficient: d.integer(2)})
		}
		if row.Relation != ip.Equal && d.oneIn(4) {
			row.Width = d.fraction(2, 2).Abs()
		}
		p.Rows = append(p.Rows, row)
	}
	return p
}

// split returns a lawful split of one of the items.
func (d dice) split(p *ip.Problem, forms []verify.Sum) verify.Node {
	item := d.IntN(len(p.Variables) + len(forms))
	variables := []int{item}
	if item >= len(p.Variables) {
		variables = forms[item-len(p.Variables)].Index
	}
	if d.oneIn(3) || slices.ContainsFunc(variables, func(j int) bool { return p.Variables[j].Continuous }) {
		return verify.Node{Split: item + 1, At: d.fraction(1, 1+d.IntN(2)), Tie: verify.Tie(1 + d.IntN(2))}
	}
	return verify.Node{Split: item + 1, At: d.integer(1)}
}

// grow adds a random subtree. Each node names the multipliers that come nearest to proving
// something there, so that many rays come to exactly 0 and many bounds are tight.
func (d dice) grow(m *model, items []span, depth int) {
	var node verify.Node
	if depth > 0 && !d.oneIn(5) {
		node = d.split(m.p, m.tree.Forms)
	}
	bestBound, bestRay := exact.Inf(-1), exact.Inf(-1)
	for k, y := range m.tree.Multipliers {
		sum, strict := m.least(y, items)
		if y.Objective.IsZero() && (bestRay.Less(sum) || bestRay.Equal(sum) && (strict || d.oneIn(2))) {
			node.Ray, bestRay = k+1, sum
		} else if !y.Objective.IsZero() && bestBound.Less(sum.Div(y.Objective)) {
			node.Bound, bestBound = k+1, sum.Div(y.Objective)
		}
	}
	m.tree.Nodes = append(m.tree.Nodes, node)
	if node.Split > 0 {
		left, right := children(node, items)
		d.grow(m, left, depth-1)
		d.grow(m, right, depth-1)
	}
}

// mixedTree returns a tiny problem, and a tree that often proves its optimum.
func (d dice) mixedTree() (*ip.Problem, *verify.Tree) {
	p := d.mixedProblem(1+d.IntN(3), 1+d.IntN(2))
	tree := &verify.Tree{Forms: []verify.Sum{d.sum(2, len(p.Variables))}}
	for range 40 {
		tree.Multipliers = append(tree.Multipliers,
			verify.Multipliers{Objective: exact.Int(d.IntN(3)), Rows: d.sum(d.IntN(3), len(p.Rows)), Forms: d.sum(d.IntN(2), 1)})
	}
	m := newModel(p, tree)
	d.grow(m, m.root, 3)
	return p, tree
}

// bestOnGrid returns the best objective, times the sense, among the points within ±2 whose
// continuous variables are multiples of 1/4. The optimum is no worse.
func bestOnGrid(p *ip.Problem) exact.Rat {
	const den = 4
	var sides []int
	for _, v := range p.Variables {
		if sides = append(sides, 5); v.Continuous {
			sides[len(sides)-1] = 4*den + 1
		}
	}
	best, x := exact.Inf(1), make(exact.Vector, len(sides))
	for _, point := range combin.Cartesian(sides) {
		feasible := true
		for j, v := range p.Variables {
			x[j] = exact.Frac(int64(4*point[j]), int64(sides[j]-1)).Sub(exact.Int(2))
			feasible = feasible && !x[j].Less(v.Lower) && !v.Upper.Less(x[j])
		}
		if feasible && p.Objective(x).Mul(p.Sense.Sign()).Less(best) && p.CheckPoint(x) == nil {
			best = p.Objective(x).Mul(p.Sense.Sign())
		}
	}
	return best
}

// atSeveralSides calls check with what the tree proves for p, and for p with other right-hand sides.
func (d dice) atSeveralSides(t *rapid.T, p *ip.Problem, tree *verify.Tree, check func(q *ip.Problem, bound exact.Rat)) {
	function, err := tree.Function(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	rhs := p.RHS()
	for range 3 {
		q, got := p.WithRHS(rhs), function(rhs)
		if want := newModel(q, tree).bound(); !got.Equal(want) {
			t.Fatalf("the tree proves %v, and %v by the manual's rules\n%+v\n%+v", got, want, q, tree)
		}
		check(q, got)
		rhs[d.IntN(len(rhs))] = d.fraction(2, 1+d.IntN(3))
	}
}

func TestNoPointBeatsAMixedTree(t *testing.T) {
	runs, tight, ties := 0, 0, 0
	testkit.Check(t, 1000, func(t *rapid.T) {
		d := drawDice(t)
		p, tree := d.mixedTree()
		runs++
		d.atSeveralSides(t, p, tree, func(q *ip.Problem, bound exact.Rat) {
			switch best := bestOnGrid(q); bound.Mul(q.Sense.Sign()).Cmp(best) {
			case 1:
				t.Fatalf("the tree proves %v, and a point has %v times the sense\n%+v\n%+v", bound, best, q, tree)
			case 0:
				tight++
				ties += (&verify.Certificate{Tree: tree}).LeastVersion() - 1
			}
		})
	})
	if tight < runs/2 || ties < runs/4 {
		t.Errorf("%d trees gave only %d tight bounds, %d with a tie: too few to show a fault", runs, tight, ties)
	}
}

// Long sums that many nodes share are brought up to date instead of added afresh, and long
// weights leave machine words. A bound is the least over the leaves, which would hide a fault
// at most of them, so all leaves but one are closed by a row that no point satisfies.
func TestSharedMultipliersAndLongWeights(t *testing.T) {
	const variables, pinned, closing, bounding, balanced = 120, 119, 1, 2, 3
	one := exact.Int(1)
	testkit.Check(t, 200, func(t *rapid.T) {
		d := drawDice(t)
		p := d.mixedProblem(variables, 2)
		p.Variables[0].Upper = oneOf(d, exact.Inf(1), exact.Frac(1<<62, 3), one)
		p.Variables[pinned] = ip.Variable{Name: "zero", Continuous: true}
		for _, name := range []string{"impossible", "balance"} {
			p.Rows = append(p.Rows, ip.Row{Name: name, Terms: []ip.Term{{Variable: pinned, Coefficient: one}}, Relation: ip.AtLeast, RHS: one})
		}
		p.Rows[0].Relation, p.Rows[0].Width = ip.Equal, exact.Rat{}
		scale := power(2, oneOf[int64](d, 0, 61, 70, 122, 200))
		rows := verify.Sum{Index: []int{0, 3}, Weight: exact.Vector{scale.Add(d.integer(1)), one}}
		form := verify.Sum{Index: []int{0, 0}, Weight: exact.Vector{scale, scale.Neg()}[:d.IntN(3)]}
		form.Index = form.Index[:len(form.Weight)]
		tree := &verify.Tree{Forms: []verify.Sum{d.sum(3, variables)}, Multipliers: []verify.Multipliers{
			closing - 1:  {Rows: verify.Sum{Index: []int{2}, Weight: exact.Ints(1)}},
			bounding - 1: {Objective: scale, Rows: rows, Forms: form},
			balanced - 1: {Rows: rows, Forms: form},
		}}
		m := newModel(p, tree)
		leaves := map[int][]span{}
		var grow func(items []span, depth int)
		grow = func(items []span, depth int) {
			node := verify.Node{Bound: bounding, Ray: closing}
			if depth == 0 {
				leaves[len(tree.Nodes)], tree.Nodes = items, append(tree.Nodes, node)
				return
			}
			node = verify.Node{Ray: balanced, Split: oneOf(d, 1, 2, variables+1), At: d.fraction(1, 2), Tie: verify.Tie(1 + d.IntN(2))}
			tree.Nodes = append(tree.Nodes, node)
			left, right := children(node, items)
			grow(left, depth-1)
			grow(right, depth-1)
		}
		grow(m.root, 4)
		open := oneOf(d, slices.Sorted(maps.Keys(leaves))...)
		tree.Nodes[open].Ray = balanced
		if sum, _ := m.least(tree.Multipliers[balanced-1], leaves[open]); !sum.IsInf() {
			p.Rows[3].RHS = one.Sub(sum) // the ray comes to exactly 0, and only strictness decides
		}
		d.atSeveralSides(t, p, tree, func(*ip.Problem, exact.Rat) {})
	})
}
