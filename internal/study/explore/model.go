package explore

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"example.com/burdetjohnson/bjkit/corner"
	"example.com/burdetjohnson/bjkit/lift"
	"example.com/burdetjohnson/internal/study/control"
	"example.com/burdetjohnson/internal/study/formulation"
)

// UsualIterations is how many iterations an explorer allows where the user has not said.
const UsualIterations = 20

// A change can turn a run that ended into one that never does, whatever number of iterations it was allowed.
const (
	mostIterations = 10_000
	mostMemory     = 256 << 20
)

// A Model makes a course's run for any choices. It is not safe for concurrent use.
type Model struct {
	course Course
	form   *corner.Form             // the course's own
	source *formulation.Formulation // of its recipe, once the data has moved

	// The last run is kept, since the iteration's slider moves most and does not change it.
	reel  Reel
	notes []string
	made  string // the moves that made it
}

// A State is what the explorer shows for some choices.
type State struct {
	Reel

	Controls []control.Control
	Still    Still
	Notes    []string
}

// New returns the model of a course. A caller that has the course's run may give it, to save making it again.
func New(ctx context.Context, course Course, run *lift.Run) (*Model, error) {
	form, err := course.form(ctx)
	if err != nil {
		return nil, err
	}
	m := &Model{course: course, form: form}
	if run != nil {
		m.reel, err = NewReel(ctx, form, run)
	}
	return m, err
}

// At returns the state for the choices. If they make no run, its controls come with the error.
func (m *Model) At(ctx context.Context, choices control.Choices) (State, error) {
	course, data, moves, err := m.withData(ctx, choices)
	course, costs, costMoves := course.withCosts(choices)
	moves += costMoves
	form := m.form
	if moves != "" && err == nil {
		if form, err = course.form(ctx); err != nil {
			form = m.form
		}
	}
	legs, notes := refit(course.Legs, m.form, form)
	var controls []control.Control
	for _, d := range dialsOf(form, legs) {
		if choices.Move(&d.Control) {
			moves += fmt.Sprintf("%q=%q", d.ID, d.Label())
			for i := range legs {
				d.turn(&legs[i].Settings, d.Position)
			}
		}
		controls = append(controls, d.Control)
	}
	if err == nil && (m.reel.Run == nil || moves != m.made) {
		err = m.make(ctx, form, legs, moves)
	}
	wanted, _ := strconv.Atoi(choices[iterationID]) // 0 unless it was chosen
	last := max(0, min(wanted, mostIterations))
	if err == nil {
		last = m.reel.Run.Iterations()
	}
	iteration := max(0, min(wanted, last))
	controls = slices.Concat([]control.Control{iterationSlider(iteration, last)}, data, costs, controls)
	if err != nil {
		return State{Controls: controls}, err
	}
	if len(legs) > 1 && moves != "" {
		notes = append(notes, "This run was continued or steered by hand. What you have changed holds from its start.")
	}
	s := State{Reel: m.reel, Controls: controls, Notes: slices.Concat(notes, m.notes)}
	err = s.show(ctx, iteration, choices)
	return s, err
}

// show completes the state with an iteration's still, on the chosen axes.
func (s *State) show(ctx context.Context, iteration int, choices control.Choices) error {
	menus, err := s.chooseAxes(ctx, choices)
	s.Controls = append(s.Controls, menus...)
	if err != nil {
		return err
	}
	stills, err := s.Stills(ctx, iteration)
	if err == nil {
		s.Still = stills[0]
	}
	return err
}

// make makes the run of the legs, and keeps it.
func (m *Model) make(ctx context.Context, form *corner.Form, legs []Leg, moves string) error {
	for i := range legs {
		s := &legs[i].Settings
		s.TimeLimit, s.Watch = 0, nil // a run must be the same on every machine
		if moves != "" {
			legs[i].Until = min(legs[i].Until, mostIterations)
			if s.MemoryLimit == 0 {
				s.MemoryLimit = mostMemory
			}
		}
	}
	run, notes, err := follow(ctx, form, legs)
	if err != nil {
		return err
	}
	if moves == "" {
		run.Reason = m.course.Reason
	}
	reel, err := NewReel(ctx, form, run)
	if err == nil {
		m.reel, m.notes, m.made = reel, notes, moves
	}
	return err
}

const iterationID = "iteration"

func iterationSlider(iteration, last int) control.Control {
	c := control.Control{ID: iterationID, Name: iterationID, Position: iteration}
	for k := range last + 1 {
		c.Labels = append(c.Labels, strconv.Itoa(k))
	}
	return c
}
