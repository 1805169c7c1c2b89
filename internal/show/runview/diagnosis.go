package runview

import (
	"fmt"
	"strings"

	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/excerpt"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/runs"
)

// A Dialect is how a reader changes a setting.
type Dialect int

// The dialects.
const (
	Controls Dialect = iota // of an explorer
	Options                 // of a cell
	Flags                   // of bj trace
)

// Spell returns a remedy as it is written in the dialect.
func (d Dialect) Spell(r runs.Remedy) string {
	return [...][3]string{
		runs.AllFixes:       {"all three fixes", "bjkit.AllFixes", "--fix all"},
		runs.IntegerSupport: {"the support S_I", "bjkit.OnIntegers", "--support integer"},
		runs.Prune:          {"pruning with the bound rule", "bjkit.Pruned with bjkit.EnterBound", "--prune --enter bound"},
		runs.Leap:           {"the leap", "bjkit.Leap", "--leap"},
		runs.Adjust:         {"the adjustment", "bjkit.Adjusted", "--adjust"},
	}[r][d]
}

func purpose(r runs.Remedy) string {
	return [...]string{
		runs.AllFixes:       "so that the run is sure to end",
		runs.IntegerSupport: "for a stronger bound",
		runs.Prune:          "to pass over points that cannot matter",
		runs.Leap:           "in case the bound is there already",
		runs.Adjust:         "for a better gauge",
	}[r]
}

// Diagnosis says of a run that has not ended when its bound last rose, what holds α₀ down, and what to try.
// It is empty for any other run.
func Diagnosis(r *lift.Run, dialect Dialect) string {
	if r.Status != lift.Running && r.Status != lift.Stalled {
		return ""
	}
	d := runs.Diagnose(r)
	var parts []string
	switch {
	case d.LastRise > 0:
		parts = append(parts, fmt.Sprintf("The bound last rose at step %d.", d.LastRise))
	case r.Iterations() > 0:
		parts = append(parts, "The bound has not risen since the start.")
	}
	parts = append(parts, holding(r.Last(), d))
	var tries []string
	for _, remedy := range d.Try {
		tries = append(tries, dialect.Spell(remedy)+", "+purpose(remedy))
	}
	if len(tries) == 0 {
		tries = []string{"more iterations, or the solver if only the answer matters"}
	}
	return strings.Join(append(parts, "Try "+strings.Join(tries, "; or ")+"."), " ")
}

// holding says what keeps α₀ from rising.
func holding(step *lift.Step, d runs.Diagnosis) string {
	const few = 3
	f := step.Form()
	var text string
	switch {
	case len(d.Holders) == 0 && d.Adjusted:
		return "No candidate limits the parameters, so it is the generators that hold π₀ down."
	case len(d.Holders) == 0:
		return fmt.Sprintf("α₀ stays at %v, because no candidate has Δ > 0.", step.Alpha0)
	case d.Adjusted:
		text = "The adjustment has made α₀ part of the parameters, which are held down by the cost of " + Points(f, d.Holders, few)
	default:
		text = fmt.Sprintf("α₀ is held at %s by %s, whose ratio c̄x/Δ(x) was the least", view.ShortFractions.Format(step.Alpha0), Point(f, d.Holders[0]))
	}
	if len(d.Free) == 0 {
		return text + "."
	}
	return fmt.Sprintf("%s. Points can cost nothing, because the reduced cost of %s is 0.", text, excerpt.List(pick(f.Labels(), d.Free), listed))
}

// Below says how many points lie below an optimum.
func Below(r *lift.Run, b runs.Below) string {
	f, within := r.Form, ""
	if r.Assumed {
		within = " within the bound K"
	}
	switch {
	case b.Optimum == nil:
		return "No point is feasible" + within + ", so there is no optimum to walk to."
	case b.Count.IsZero():
		return "The optimum" + within + " is the origin, and no point lies below it."
	}
	points := b.Count.String() + " points lie"
	if b.Count.String() == "1" {
		points = "1 point lies"
	}
	return fmt.Sprintf("%s below the optimum %s%s, counting the origin, and E holds %d. It is a candidate only once E holds them all. Another optimum may have fewer.",
		points, Vector(f, b.Optimum), within, b.Entered)
}
