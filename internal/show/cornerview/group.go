package cornerview

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/teaching/residues"
	"example.com/burdetjohnson/plots"
)

// Group returns a row for each element, with a cheapest walk to it. The walk to g₀ proves the bound.
func Group(g *residues.Group, bound exact.Rat) view.Table {
	t := view.Table{
		Header: []string{"element", "residue", "distance", "cheapest walk"},
		Note:   "The marked element is g₀. Its distance gives the bound " + bound.String() + ".",
	}
	if bound.IsInf() {
		t.Note = "The marked element is g₀. No walk reaches it, so the problem is infeasible."
	}
	for i, residue := range g.Elements {
		t.Add(strconv.Itoa(i), residue.String(), g.Distances[i].String(), walkText(g, i))
		if i == g.Target {
			t.Mark()
		}
	}
	return t
}

func walkText(g *residues.Group, element int) string {
	if g.Distances[element].IsInf() {
		return "none"
	}
	terms := make([]view.Term, len(g.Steps))
	for j, s := range g.Steps {
		terms[j].Name = s.Name
	}
	for _, j := range g.Path(element) {
		terms[j].Coefficient = terms[j].Coefficient.Add(exact.Int(1))
	}
	return view.Sum(terms)
}

// GroupPicture draws the elements with their distances, an arrow for each step, and the cheapest walk to g₀.
func GroupPicture(g *residues.Group) (plots.Picture, error) {
	if size := len(g.Elements); size > plots.MaxGroupSize {
		return nil, fmt.Errorf("the group has %d elements, and a picture has room for %d: show its table", size, plots.MaxGroupSize)
	}
	picture := plots.Group{
		Title: "Gomory's group, with each element's distance from 0",
		Path:  g.Path(g.Target), PathName: "cheapest walk to g₀: " + walkText(g, g.Target),
		Generators: make([]plots.Generator, len(g.Steps)),
	}
	for j, s := range g.Steps {
		picture.Generators[j] = plots.Generator{Name: fmt.Sprintf("%s, at cost %v", s.Name, s.Cost), Next: slices.Clone(s.Next)}
	}
	for i, distance := range g.Distances {
		picture.Elements = append(picture.Elements, plots.Element{Name: strconv.Itoa(i), Note: distance.String()})
	}
	picture.Elements[g.Target].Note += " (g₀)"
	return picture, nil
}
