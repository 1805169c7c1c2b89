package lift

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/engine/queue"
)

// Status says how a run ended.
type Status int

// The ways in which a run ends.
const (
	Running    Status = iota // the iterations ran out, or see [Run.Reason]
	Optimal                  // the stop test was met, or the run leapt: see [Step.LeaptTo]
	Infeasible               // there is no feasible point
	Stalled                  // the rule has no candidate to choose: for the paper's, none has Δ > 0
)

// String returns "running", "optimal", "infeasible" or "stalled".
func (s Status) String() string {
	switch s {
	case Optimal:
		return "optimal"
	case Infeasible:
		return "infeasible"
	case Stalled:
		return "stalled"
	default:
		return "running"
	}
}

// Run is the record of the algorithm's steps. Treat its fields as read-only.
type Run struct {
	Status Status
	Reason Reason // empty unless the run was cut short

	// Steps[0] is the start, and Steps[k] the state after iteration k.
	Steps []*Step

	// Settings are those last in force, and Form is the form that they gave, with
	// the bounds and removals of the fixes.
	Settings Settings
	Form     *corner.Form

	// Solution is the optimal point and Cost its reduced cost, if the status is
	// Optimal. [corner.Form.Solution] and [corner.Form.Objective] translate them.
	Solution Point
	Cost     exact.Rat

	// Bound is the greatest lower bound on c̄x that is known to hold under these settings.
	// Once the run has ended it is Cost, or +∞, even if no π0 came so far: see [Step.Best].
	Bound exact.Rat

	// Assumed reports that the status and the bounds hold only within
	// [Settings.Upper], which may have cut off feasible points.
	Assumed bool

	// Warnings are what a reader of the result should know, Assumed included.
	Warnings []string

	stage *stage
}

func (c *climb) result(status Status, solution *member) *Run {
	r := c.runOf(c.steps)
	r.Status, r.Bound = status, c.best
	if solution != nil {
		r.Solution, r.Cost, r.Bound = slices.Clone(solution.point), solution.cost, solution.cost
	} else if status == Infeasible {
		r.Bound = exact.Inf(1)
	}
	return r
}

// soFar returns the run that was cut short after this step.
func (s *Step) soFar() *Run { return s.stage.runOf(s.history()) }

func (st *stage) runOf(steps []*Step) *Run {
	last := steps[len(steps)-1]
	r := &Run{
		Steps: slices.Clone(steps), Settings: st.Settings, Form: st.form,
		Bound: last.Best, Assumed: st.tried, Warnings: st.warnings(), stage: st,
	}
	if step := last.refuted; step != nil {
		r.Warnings = append(r.Warnings, fmt.Sprintf(
			"the gauge is not subadditive: π₀ = %v at step %d exceeds the optimum %v, so the stop test ignores it",
			step.Pi0, step.Iteration, step.stage.ceiling))
	}
	return r
}

// Iterations returns how many iterations were finished.
func (r *Run) Iterations() int { return len(r.Steps) - 1 }

// Last returns the final step.
func (r *Run) Last() *Step { return r.Steps[len(r.Steps)-1] }

// Next returns the settings with which the run would go on: those last in
// force, with the parameters that any adjustment has left.
func (r *Run) Next() Settings {
	if last := r.Last(); last.stage == r.stage {
		return last.Settings()
	}
	return r.Settings
}

// Candidates yields each step with its C, in lexicographic order. Over a whole
// run it is much quicker than [Step.Candidates].
func (r *Run) Candidates() iter.Seq2[*Step, []Point] { return r.FirstCandidates(math.MaxInt) }

// FirstCandidates is like [Run.Candidates] for only the first n points of each C, and takes little time however large that is.
func (r *Run) FirstCandidates(n int) iter.Seq2[*Step, []Point] {
	return func(yield func(*Step, []Point) bool) {
		var c candidateSet
		for _, step := range r.Steps {
			c.apply(step.change)
			if !yield(step, c.first(n)) {
				return
			}
		}
	}
}

// A candidateSet is C as a run's changes leave it. It sorts only as many points as are asked for.
type candidateSet struct {
	sorted  []Point
	waiting *queue.Queue[Point] // the points after those
	gone    map[string]bool     // from among the waiting ones
}

func (c *candidateSet) apply(change change) {
	if change.restart {
		*c = candidateSet{waiting: queue.New(func(p, q Point) bool { return comparePoints(p, q) < 0 }), gone: map[string]bool{}}
	}
	for _, p := range change.added {
		if i, _ := slices.BinarySearchFunc(c.sorted, p, comparePoints); i < len(c.sorted) {
			c.sorted = slices.Insert(c.sorted, i, p)
		} else {
			c.waiting.Push(p)
		}
	}
	for _, p := range change.removed {
		if i, found := slices.BinarySearchFunc(c.sorted, p, comparePoints); found {
			c.sorted = slices.Delete(c.sorted, i, i+1)
		} else {
			c.gone[p.key()] = true
		}
	}
}

// first returns a copy of the first n points, or of all if there are fewer.
func (c *candidateSet) first(n int) []Point {
	for ; len(c.sorted) > max(n, 0); c.sorted = c.sorted[:len(c.sorted)-1] {
		c.waiting.Push(c.sorted[len(c.sorted)-1])
	}
	for len(c.sorted) < n && c.waiting.Len() > 0 {
		if p := c.waiting.Pop(); !c.gone[p.key()] {
			c.sorted = append(c.sorted, p)
		}
	}
	return clonePoints(c.sorted)
}

func clonePoints(points []Point) []Point {
	clones, all := make([]Point, len(points)), slices.Concat(points...)
	for i, p := range points {
		clones[i], all = all[:len(p):len(p)], all[len(p):]
	}
	return clones
}
