package playground

import (
	"encoding/json"
	"html"
	"regexp"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/runpanel"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study/control"
	"example.com/burdetjohnson/internal/study/play"
	"example.com/burdetjohnson/plots"
)

func parse(t *testing.T, text string) *ip.Problem {
	t.Helper()
	p, err := ip.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// gripsOf returns the grips that the picture of a text has.
func gripsOf(t *testing.T, text string) (grips []grip) {
	t.Helper()
	state, err := Picture(t.Context(), text, nil)
	if err != nil || strings.Contains(state.Frame.Text(), "Error:") {
		t.Fatalf("the picture of %q: %v %v", text, state.Frame, err)
	}
	for _, match := range regexp.MustCompile(`data-grip="([^"]*)"`).FindAllStringSubmatch(state.Frame.HTML(), -1) {
		var g grip
		if err := json.Unmarshal([]byte(html.UnescapeString(match[1])), &g); err != nil {
			t.Fatal(err)
		}
		grips = append(grips, g)
	}
	return grips
}

func dragged(t *testing.T, text string, d drag) string {
	t.Helper()
	request, err := json.Marshal(d)
	frame, edited := Read(text, control.Choices{"drag": string(request)})
	if err != nil || edited == "" {
		t.Errorf("dragging %+v in %q: %s %v", d, text, frame.Text(), err)
	}
	return edited
}

func TestEveryExampleShowsEveryPartAndEveryGripMoves(t *testing.T) {
	for _, example := range Examples() {
		reading, _ := Read(example.Text, nil)
		answer, err := Answer(t.Context(), example.Text, func(view.Block) {})
		if err != nil {
			t.Fatalf("%s: %v", example.Name, err)
		}
		value, err := Value(t.Context(), example.Text, nil)
		if err != nil {
			t.Fatalf("%s: %v", example.Name, err)
		}
		shown := view.Doc{reading, answer, value.Frame}
		if course, _ := play.Course(example.Text); course.Problem.CheckPureInteger("it") == nil {
			explorer, err := runpanel.NewExplorer(t.Context(), course, nil)
			if err != nil {
				t.Fatalf("%s: %v", example.Name, err)
			}
			shown = append(shown, explorer.Draw(t.Context(), nil).Frame)
		}
		if text := shown.Text(); strings.Contains(text, "Error:") || strings.Contains(reading.Text(), "Warning:") {
			t.Errorf("%s:\n%s", example.Name, text)
		}
		for _, g := range gripsOf(t, example.Text) {
			if dragged(t, example.Text, drag{Grip: g, Step: 1}) == example.Text {
				t.Errorf("%s: a key does not move %+v", example.Name, g)
			}
		}
	}
}

func TestARowEndsUnderThePointerAndTheObjectivePointsAtIt(t *testing.T) {
	const text = "max 5x + 4y\nst a: 6x + 4y <= 25 # wood\n b: 2x + 5y <= 19"
	for _, g := range gripsOf(t, text) {
		to := across(plots.Point{X: 2, Y: 1}, g.Corners, g.Pixels)
		var want *strings.Replacer
		switch g.Row {
		case 0:
			want = strings.NewReplacer("25", "16")
		case 1:
			want = strings.NewReplacer("19", "9")
		default:
			to, want = plots.Point{X: g.pivot().X, Y: g.pivot().Y + 30}, strings.NewReplacer("5x + 4y", "0 x - 5 y")
		}
		if got := dragged(t, text, drag{Grip: g, To: to}); got != want.Replace(text) {
			t.Errorf("row %d: got %q, want %q", g.Row, got, want.Replace(text))
		}
	}
}

func TestAnEditChangesOnlyWhatItMust(t *testing.T) {
	for _, c := range []struct {
		text        string
		row         int
		upper       bool
		bound, want string
	}{
		{"max x st 4 x + y <= 4; x - y <= 4", 1, true, "-2.5", "max x st 4 x + y <= 4; x - y <= -2.5"},
		{"min x st x + y >= -1/3", 0, false, "2", "min x st x + y >= 2"},
		{"max x st 1 <= 4x - 4y <= 3", 0, false, "-2", "max x st -2 <= 4x - 4y <= 3"},
		{"max x st 1 <= 4x - 4y <= 3", 0, true, "7", "max x st 1 <= 4x - 4y <= 7"},
		{"max x st 1 <= 4x - 4y <= 3", 0, true, "0", "max x st 1 <= 4x - 4y <= 3"},
		{"max x st x + 2 <= y + 7", 0, true, "6", "max x st x + 1 <= y + 7"},
		{"max x\nst x <= y # order\ny <= 9", 0, true, "2", "max x\nst x <= y + 2 # order\ny <= 9"},
	} {
		bound, _ := exact.Parse(c.bound)
		if got, err := withSide(c.text, parse(t, c.text), c.row, c.upper, bound); got != c.want {
			t.Errorf("%q with %s: got %q and error %v, want %q", c.text, c.bound, got, err, c.want)
		}
	}
	for text, want := range map[string]string{
		"max x+y st x + y <= 4":                             "max -2 x + 3 y st x + y <= 4",
		"# max it\nMinimize\n cost: x + 7\nst\n x + y >= 4": "# max it\nMinimize\n cost: -2 x + 3 y + 7\nst\n x + y >= 4",
		"max z = x\n + y\ns.t. x + y <= 4":                  "max z = -2 x + 3 y\ns.t. x + y <= 4",
	} {
		if got, err := withCosts(text, parse(t, text), exact.Ints(-2, 3)); got != want {
			t.Errorf("%q: got %q and error %v, want %q", text, got, err, want)
		}
	}
}

func TestAFaultNamesItsLineAndStaysText(t *testing.T) {
	frame, _ := Read("max x\nst x <= 4\n x @ <img src=x>", nil)
	if page := frame.HTML(); !strings.Contains(page, `data-line="3"`) || strings.Contains(page, "<img") {
		t.Errorf("the fault is %s", page)
	}
}

func TestTurningTheObjectiveKeepsItsScale(t *testing.T) {
	for objective, size := range map[string]exact.Rat{
		"0.03 x + 0.05 y": exact.Frac(1, 20), "3x - 5y": exact.Int(5), "1/3 x + 1/7 y": exact.Frac(1, 3), "1250 x + 900 y": exact.Int(1250),
	} {
		text := "min " + objective + " st x + 2y <= 9; 3x + y <= 12"
		grips := gripsOf(t, text)
		for range 40 {
			turned := dragged(t, text, drag{Grip: grips[len(grips)-1], Step: 1})
			costs := parse(t, turned).Costs()
			if turned == text || !exact.Max(costs[0].Abs(), costs[1].Abs()).Equal(size) {
				t.Fatalf("a key turns %q into %q", text, turned)
			}
			text = turned
		}
	}
}

func TestTheValueFunctionIsOfTheChosenRow(t *testing.T) {
	state, err := Value(t.Context(), "max 3x + y st a: x <= 5; b: 2x + y <= 4; y <= 1; y continuous", control.Choices{"row": "b", "reach": "±1"})
	if err != nil {
		t.Fatal(err)
	}
	// From 3 to 4 the optimum stays at 4, and there it jumps to 6.
	text := strings.Join(strings.Fields(state.Frame.Text()), " ")
	for _, want := range []string{"[Chart: The optimum against b]", "3 4 from optimal 4 4 0", "4 5 both optimal 6 7 1", "F(d)"} {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in %s", want, text)
		}
	}
}
