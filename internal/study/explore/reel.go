package explore

import (
	"context"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/study/control"
	"example.com/burdetjohnson/internal/teaching/survey"
)

// A Reel is a run, with what all its frames need to have worked out.
type Reel struct {
	Run     *lift.Run
	Optimum exact.Rat // the least reduced cost, whatever bounds the run tried out
	Plane   survey.Plane
}

// A Still is what the frame of one step needs.
type Still struct {
	survey.Moment

	Choices    []lift.Candidate
	ChoicesErr error // a gauge of the user's may fail at a candidate that the run never rated
}

// NewReel returns the reel of a run that started from the form. The axes are as for [survey.NewPlane].
func NewReel(ctx context.Context, form *corner.Form, run *lift.Run, axes ...int) (Reel, error) {
	if len(form.Nonbasic) == 0 {
		return Reel{Run: run}, nil
	}
	plane, err := survey.NewPlane(ctx, run.Last(), axes...)
	if err != nil {
		return Reel{}, err
	}
	optimum, err := form.Optimum(ctx)
	return Reel{run, optimum.Cost, plane}, err
}

// Stills returns one for each of the numbered steps. They are empty if the form has no variables to draw.
func (r Reel) Stills(ctx context.Context, numbers ...int) ([]Still, error) {
	stills := make([]Still, len(numbers))
	if len(r.Run.Form.Nonbasic) == 0 {
		return stills, nil
	}
	steps := make([]*lift.Step, len(numbers))
	for i, k := range numbers {
		steps[i] = r.Run.Steps[k]
	}
	moments, err := r.Plane.Moments(ctx, steps...)
	if err != nil {
		return nil, err
	}
	for i, moment := range moments {
		stills[i].Moment = moment
		stills[i].Choices, stills[i].ChoicesErr = moment.Step.Choices(ctx)
	}
	return stills, ctx.Err()
}

// chooseAxes turns the reel to the chosen axes, and returns their menus if there are more than two variables to choose from.
func (r *Reel) chooseAxes(ctx context.Context, choices control.Choices) (menus []control.Control, err error) {
	labels := r.Run.Form.Labels()
	if len(labels) <= 2 {
		return nil, nil
	}
	across, up := menu("across", axesGroup, r.Plane.X, labels...), menu("up", axesGroup, r.Plane.Y, labels...)
	choices.Move(&across)
	choices.Move(&up)
	if up.Position == across.Position && across.Position == r.Plane.X {
		across.Position = r.Plane.Y
	} else if up.Position == across.Position {
		up.Position = r.Plane.X
	}
	if across.Position != r.Plane.X || up.Position != r.Plane.Y {
		r.Plane, err = survey.NewPlane(ctx, r.Run.Last(), across.Position, up.Position)
	}
	return []control.Control{across, up}, err
}
