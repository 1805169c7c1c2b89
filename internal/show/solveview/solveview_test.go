package solveview_test

import (
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/family"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// viewOf returns the view of an answer that is given, not solved for.
func viewOf(t *testing.T, text string, base dual.Result) solveview.View {
	t.Helper()
	p, err := ip.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	base.Proof = dual.Tree
	return solveview.View{Problem: p, Base: &base}
}

// want looks for phrases in a block, whatever the spacing. One that starts with ! must be absent.
func want(t *testing.T, b view.Block, phrases ...string) {
	t.Helper()
	text := strings.Join(strings.Fields(b.Text()), " ")
	for _, phrase := range phrases {
		if bare, absent := strings.CutPrefix(phrase, "!"); strings.Contains(text, bare) == absent {
			t.Errorf("want %q in\n%s", phrase, b.Text())
		}
	}
}

const workshop = "max 5 x + 4 y st wood: 6 x + 4 y <= 24; hours: x + 2 y <= 6"

func optimum() dual.Result {
	return dual.Result{Status: dual.Optimal, X: exact.Ints(4, 0), Objective: exact.Int(20), Bound: exact.Int(20)}
}

func TestASolutionShowsABoundOnlyAtALimit(t *testing.T) {
	want(t, viewOf(t, workshop, optimum()).Solution(), "optimal", "20", "x 4 y 0", "!Proved bound", "!Gap")
	early := dual.Result{Status: dual.Limit, Reason: dual.GapReached, X: exact.Ints(3, 1), Objective: exact.Int(19), Bound: exact.Int(21)}
	want(t, viewOf(t, workshop, early).Solution(), "stopped short (gap)", "Proved bound 21", "at most 10.53%")
	none := dual.Result{Status: dual.Infeasible, Objective: exact.Inf(-1), Bound: exact.Inf(-1)}
	want(t, viewOf(t, workshop, none).Solution(), "infeasible", "!Objective", "!variable")
}

func TestAnLPIsProvedByItsDualAndNotByATree(t *testing.T) {
	want(t, viewOf(t, workshop+"; x, y continuous", optimum()).Solution(), "Proof a solution of the LP dual")
	want(t, viewOf(t, workshop+"; y continuous", optimum()).Solution(), "Proof a branch-and-bound tree")
}

func TestNumbersFollowHowTheProblemIsWritten(t *testing.T) {
	for text, numbers := range map[string]view.Numbers{"min 0.5 x st x >= 1.2": view.Decimals, "min 1/3 x st x >= 1": view.ShortFractions, workshop: view.ShortFractions} {
		if got := viewOf(t, text, dual.Result{}).Numbers(); got != numbers {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

func TestChangesListIntegersFirstAndWhatIsGoneLast(t *testing.T) {
	v := viewOf(t, "min a + b + c st a + b + c >= 1", dual.Result{})
	v.Problem.Variables[0].Continuous = true
	old := map[string]exact.Rat{"a": exact.Int(1), "c": exact.Int(2), "z": exact.Int(7)}
	want(t, v.Changes(old, exact.Ints(0, 3, 2)), "b 0 3 a 1 0 z 7 Changed: 1 integer variable and 1 continuous one", "No longer in the problem: 1 variable", "!c 2")
}

func TestPricesAndRangesNameTheLimitThatSpoiledThem(t *testing.T) {
	v := viewOf(t, workshop, optimum())
	price := study.Price{Price: dual.Price{Less: exact.Inf(-1), More: exact.Int(2), LessBound: exact.Int(-1), MoreBound: exact.Int(3)}, LP: exact.Frac(3, 4)}
	want(t, v.Prices([]study.Finding[study.Price]{{Value: price}, {Index: 1, Reason: dual.TimeLimit}}), "wood 24 24 3/4 infeasible 2 -1 3", "hours 4 6 time limit")
	want(t, v.CostRanges([]study.Finding[study.Range]{{Value: study.Range{Lower: exact.Int(4), Upper: exact.Inf(1)}}, {Index: 1, Reason: dual.MemoryLimit}}),
		"x 4 5 4 inf", "y 0 4 memory limit")
}

func TestAConflictShowsTheSideAtFault(t *testing.T) {
	v := viewOf(t, "min x st band: 10 <= x + y <= 20", dual.Result{})
	repair := study.Repair{AtFault: ip.Row{Name: "band", Relation: ip.AtLeast, RHS: exact.Int(10)}, Conflict: exact.Int(-4), Problem: exact.Int(-6)}
	want(t, v.Conflict(&study.Conflict{Rows: []study.Repair{repair}, Lower: []int{0, 1}}), "band ≥ 10 -4 no, that takes -6", "1 row and 2 bounds", "≥ 0 x; y", "!20")
	repair.AtFault = v.Problem.Rows[0]
	want(t, v.Conflict(&study.Conflict{Rows: []study.Repair{repair}, Integrality: true}), "band between 10 and 20", "Integrality alone")
}

func TestPlansSayWhetherThereAreMore(t *testing.T) {
	v := viewOf(t, workshop, optimum())
	want(t, v.Plans(&study.Plans{Complete: true, OnlyOptima: true}), "no other optimal plan")
	want(t, v.Plans(&study.Plans{}), "there are more plans")
	want(t, v.Plans(&study.Plans{Reason: dual.TimeLimit}), "stopped short (time limit)", "!complete")
}

func TestAVerdictGivesItsGrounds(t *testing.T) {
	v, column := viewOf(t, workshop, optimum()), dual.Column{Name: "z", Cost: exact.Int(3)}
	better := &dual.Result{Status: dual.Optimal, Objective: exact.Int(23), X: exact.Ints(4, 0, 1)}
	want(t, v.Verdict(column, dual.Verdict{Helps: true, Result: better}), "puts no price on z", "from 20 to 23, with z = 1")
	v.Base.Proof = dual.Subadditive
	want(t, v.Verdict(column, dual.Verdict{Threshold: exact.Int(4)}), "prices z at 4, and it earns 3", "cannot help")
}

func TestAGridNamesWhatIsNotZeroByItsOtherLabel(t *testing.T) {
	v := viewOf(t, workshop, dual.Result{})
	f := family.Values{
		Name: "x", Labels: [][]string{{"Ann", "1", "early"}, {"Ann", "1", "late"}, {"Bo", "2", "early"}, {"Bo", "2", "late"}}, Values: exact.Ints(1, 0, 0, 1),
		Sets: []family.Set{{Name: "staff", Labels: []string{"Bo", "Ann"}}, {Name: "days"}, {Name: "shifts"}},
	}
	want(t, v.Family(f), "x: staff by days staff 1 2", "Bo late Ann early")
	f.Values = exact.Ints(1, 3, 0, 0)
	want(t, v.Family(f), "staff days shifts x", "Ann 1 late 3", "!Bo")
	want(t, v.FamilyGrid(f, 0, 1), "Ann early, late: 3")
}

func TestAReportSaysWhatItLacks(t *testing.T) {
	v := viewOf(t, workshop, optimum())
	sweep := study.Sweep{Axes: []study.Axis{{Name: "hours", Indexes: []int{1}}}}
	r := &study.Report{Ranges: []study.Finding[study.Range]{{}}, Sweeps: []study.Sweep{sweep}}
	parts := solveview.ReportParts{Warnings: []string{"a <b>slip</b>"}}
	want(t, v.WholeReport(r, parts), "What-if report", "slip", "Cost ranges", "the first 1 of 2 rows", "The problem", "!One unit", "!stopped short")
	if strings.Contains(v.WholeReport(r, parts).HTML(), "<b>slip") {
		t.Error("a warning became markup")
	}
	r.Stopped, r.Unfinished = dual.Interrupted, []study.Section{study.RangesSection, study.SweepsSection}
	want(t, v.Report(r, parts, 0), "stopped short (interrupted)", "Not complete: ranges, sweeps", "!The problem", "!Other right-hand sides")
}

func TestCommentsHaveNoSayInWhetherAProblemIsInFractions(t *testing.T) {
	for text, want := range map[string]bool{
		`max ½x`:                       true,
		`\max \frac{1}{2} x % not 0.5`: true,
		"min 1/2 x":                    true, "min 1/2 x + 0.1 y": false, "# the optimum is 7/3\nmin x": false, "min 1/2 x // version 1.2": true, "/* on\n3/4 */ min x": false,
	} {
		if solveview.TypedInFractions(text) != want {
			t.Errorf("%q: want %v", text, want)
		}
	}
}
