package problems_test

import (
	"slices"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/problems"
)

func shop() *ip.Problem {
	return &ip.Problem{
		Sense:     ip.Maximize,
		Variables: []ip.Variable{{Name: "make[a]"}, {Name: "spare", Continuous: true}, {Name: "make[b]"}},
		Rows:      []ip.Row{{Name: "use[wood]"}, {Name: "use[glue]"}, {Name: "total"}},
	}
}

func TestAFamilyStandsForItsMembers(t *testing.T) {
	if got, err := problems.Variables(shop(), "spare", "make"); err != nil || !slices.Equal(got, []int{1, 0, 2}) {
		t.Errorf("the variables are %v, %v", got, err)
	}
	if got, err := problems.Rows(shop(), "use"); err != nil || !slices.Equal(got, []int{0, 1}) {
		t.Errorf("the rows are %v, %v", got, err)
	}
}

func TestAnUnknownNameGetsTheChoices(t *testing.T) {
	for _, c := range []struct {
		problem    *ip.Problem
		name, want string
	}{
		{shop(), "use[oak]", `there is no row named "use[oak]": choose from use[wood], use[glue], total`},
		{shop(), "hours", `there is no row named "hours": choose from use, total`},
		{&ip.Problem{}, "hours", `there is no row named "hours", nor any other`},
	} {
		if _, err := problems.Rows(c.problem, c.name); err == nil || err.Error() != c.want {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestAVariantLeavesItsProblemAlone(t *testing.T) {
	p := shop()
	q := problems.WithRHS(p, exact.Ints(1, 2, 3))
	q.Variables[0].Cost = exact.Int(5)
	if !q.RHS().Equal(exact.Ints(1, 2, 3)) || !p.RHS().IsZero() || !p.Costs().IsZero() {
		t.Errorf("the variant has the right sides %v, and the problem has %v and the costs %v", q.RHS(), p.RHS(), p.Costs())
	}
}
