// Package control describes sliders, switches and menus, and what a reader has done with them.
package control

import "slices"

// A Control is a slider, a switch or a menu. Its position is an index into Labels.
type Control struct {
	ID       string // what it controls, which outlasts a change of its name
	Name     string
	Group    string // empty for the few that matter most
	Kind     Kind
	Labels   []string // a switch has two: off and on
	Position int
}

// A Kind is a kind of control.
type Kind int

// The kinds of control.
const (
	Slider Kind = iota
	Switch
	Menu
)

// NewSwitch returns a switch whose labels are "no" and "yes".
func NewSwitch(name, group string, on bool) Control {
	c := Control{ID: name, Name: name, Group: group, Kind: Switch, Labels: []string{"no", "yes"}}
	if on {
		c.Position = 1
	}
	return c
}

// Label returns the label of the control's position.
func (c Control) Label() string { return c.Labels[c.Position] }

// Choices holds the label that a reader chose for each control that was touched, by its ID.
// Labels stay right when controls come and go, as positions would not.
type Choices map[string]string

// Move puts a control at its chosen label, if it has that, and reports whether it has moved.
func (choices Choices) Move(c *Control) bool {
	label, touched := choices[c.ID]
	position := slices.Index(c.Labels, label)
	if !touched || position < 0 || position == c.Position {
		return false
	}
	c.Position = position
	return true
}
