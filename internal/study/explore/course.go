// Package explore is the explorer's model. A [Course] describes how a run of the
// paper's algorithm was made, in a form that can travel as JSON. A [Model] makes
// the run again with whatever a reader has changed, and says which controls it then has.
package explore

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/study/formulation"
)

// A Course is all that it takes to make a run again.
type Course struct {
	// The run starts from the Problem's named Basis, or an optimal one. With no Problem it starts from the Form.
	Problem *ip.Problem  `json:",omitempty"`
	Basis   []string     `json:",omitempty"`
	Form    *corner.Form `json:",omitempty"`

	Legs   []Leg
	Reason lift.Reason `json:",omitempty"` // why the run was cut short, if it was

	Costs []string `json:",omitempty"` // the variables whose costs get sliders

	// Recipe makes the Problem, and is there if some of its Data have sliders.
	Recipe *formulation.Recipe `json:",omitempty"`
	Data   []DataSlider        `json:",omitempty"`
}

// A Leg is a stretch of a run that one call made.
type Leg struct {
	Settings lift.Settings
	Until    int          // the iteration at which it stops, if the run has not ended
	Picks    []lift.Point `json:",omitempty"` // the points that were entered by hand, in its one iteration

	// Inherits says that the parameters are those that the leg before left, after any adjustment.
	Inherits bool `json:",omitempty"`

	Own Functions `json:"-"`
}

// A Function stands for one of the user's, since Go cannot compare those. One that has no name is known by its address.
type Function struct{ Name string }

// Functions are the gauge and the rule of the user's that were last given, if any.
type Functions struct{ Gauge, Rule *Function }

// InUse leaves out those that the settings no longer have.
func (f Functions) InUse(s lift.Settings) Functions {
	if !s.HasOwnGauge() {
		f.Gauge = nil
	}
	if s.OwnRule == nil {
		f.Rule = nil
	}
	return f
}

// MarshalJSON writes every setting but the functions, which it hides behind fields of the same names.
func (l Leg) MarshalJSON() ([]byte, error) {
	type plain Leg
	type settings struct {
		lift.Settings
		Own, Parts, OwnRule, Watch struct{} `json:",omitzero"`
	}
	return json.Marshal(struct {
		plain
		Settings settings
	}{plain(l), settings{Settings: l.Settings}})
}

// Cut returns the legs as far as an iteration that their run reached.
func Cut(legs []Leg, iteration int) []Leg {
	last := slices.IndexFunc(legs, func(l Leg) bool { return l.Until >= iteration })
	legs = slices.Clone(legs[:last+1])
	legs[last].Until = iteration
	return legs
}

// Extend returns the legs of a run that follows the given ones as far as a step, and then takes the next.
func Extend(legs []Leg, from *lift.Step, next Leg) []Leg {
	left, given := from.Settings().Parameters, next.Settings.Parameters
	next.Inherits = left.GammaPlus.Equal(given.GammaPlus) && left.AlphaPlus.Equal(given.AlphaPlus) &&
		left.AlphaMinus.Equal(given.AlphaMinus) && left.Theta.Equal(given.Theta)
	return append(Cut(legs, from.Iteration), next)
}

// Travels reports whether JSON holds the whole course, as it does unless that has a function of the user's.
func (c Course) Travels() bool {
	return !slices.ContainsFunc(c.Legs, func(l Leg) bool { return l.Settings.HasOwnGauge() || l.Settings.OwnRule != nil })
}

// Parse reads a course from its JSON.
func Parse(text string) (Course, error) {
	var c Course
	err := json.Unmarshal([]byte(text), &c)
	switch {
	case err != nil:
	case len(c.Legs) == 0 || c.Problem == nil && c.Form == nil:
		err = errors.New("it has no run")
	case slices.ContainsFunc(c.Data, func(d DataSlider) bool { return len(d.Values) == 0 || c.Recipe == nil }):
		err = errors.New("a slider has no data")
	case c.Problem != nil:
		err = c.Problem.Validate()
	default:
		c.Form, err = corner.FromMatrices(c.Form.Costs, c.Form.G, c.Form.G0, c.Form.H, c.Form.H0)
	}
	if err != nil {
		return c, fmt.Errorf("this explorer cannot be read, so run its cell again: %w", err)
	}
	return c, nil
}

func (c Course) form(ctx context.Context) (*corner.Form, error) {
	if c.Problem == nil {
		return c.Form, nil
	}
	return corner.New(ctx, c.Problem, c.Basis...)
}

// follow makes the run of the legs. Where a point that was entered by hand
// is no candidate any more, the rule chooses instead, and a note says so.
func follow(ctx context.Context, form *corner.Form, legs []Leg) (run *lift.Run, notes []string, err error) {
	if run, err = lift.Iterate(ctx, form, legs[0].Until, legs[0].Settings); err != nil {
		return nil, nil, err
	}
	for _, leg := range legs[1:] {
		from, settings := run.Last(), leg.Settings
		if leg.Inherits {
			settings.Parameters = from.Settings().Parameters
		}
		if len(leg.Picks) > 0 && from.Iteration == leg.Until-1 && areCandidates(leg.Picks, from) {
			run, err = from.EnterBatch(ctx, leg.Picks, settings)
		} else if run, err = from.Continue(ctx, max(0, leg.Until-from.Iteration), settings); err == nil && len(leg.Picks) > 0 && run.Last() != from {
			notes = append(notes, fmt.Sprintf("What was entered by hand in iteration %d is no candidate now, so the rule chose.", leg.Until))
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return run, notes, nil
}

func areCandidates(points []lift.Point, step *lift.Step) bool {
	candidates := step.Candidates()
	return !slices.ContainsFunc(points, func(p lift.Point) bool {
		return !slices.ContainsFunc(candidates, func(c lift.Point) bool { return slices.Equal(c, p) })
	})
}
