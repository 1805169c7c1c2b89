package live_test

import (
	"strings"
	"testing"

	"example.com/burdetjohnson/internal/show/live"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/study/control"
)

const problem = "max 5x + 4y st wood: 6x + 4y <= 25; labour: 2x + 5y <= 19"

func ask(t *testing.T, desk *live.Desk, kind, source string, choices control.Choices) (replies []panel.Reply) {
	t.Helper()
	desk.Answer(t.Context(), panel.Request{Number: 7, Kind: kind, Source: source, Choices: choices}, func(r panel.Reply) { replies = append(replies, r) })
	for k, r := range replies {
		if r.Number != 7 || r.Partial != (k < len(replies)-1) {
			t.Errorf("%s: reply %d of %d has the number %d, and partial is %v", kind, k+1, len(replies), r.Number, r.Partial)
		}
	}
	return replies
}

// The kinds are spelled out, as links and saved pages hold them.
func TestEachKindIsAnsweredAndEachErrorBecomesTheFrame(t *testing.T) {
	for _, c := range []struct{ kind, source, want string }{
		{"reading", problem, "2 variables and 2 rows"},
		{"picture", problem, "Diagram: max 5 x + 4 y"},
		{"answer", problem, "optimal"},
		{"value", problem, "The optimum against wood"},
		{"algorithm", problem, "The whole run"},
		{"algorithm", "max x + y st x <= 3; y continuous; y <= 1", "Error:"},
		{"value", "max x st x @ 3", "Error:"},
		{"run", "{", "Error:"},
		{"novel", problem, "another version of bj"},
	} {
		replies := ask(t, new(live.Desk), c.kind, c.source, nil)
		if frame := replies[len(replies)-1].Frame; !strings.Contains(frame, c.want) {
			t.Errorf("%s of %q lacks %q: %.300s", c.kind, c.source, c.want, frame)
		}
	}
}

func TestTheOptimumComesAheadOfItsPrices(t *testing.T) {
	replies := ask(t, new(live.Desk), "answer", problem, nil)
	if len(replies) != 2 || !strings.Contains(replies[0].Frame, "optimal") || len(replies[1].Frame) <= len(replies[0].Frame) {
		t.Errorf("got %+v", replies)
	}
}

func TestADeskAnswersAsAFreshOneWhateverItWasAskedBefore(t *testing.T) {
	var desk live.Desk
	for _, source := range []string{problem, "min 3a + 5b st 4a + 7b >= 17", "max x st x @", problem} {
		for _, choices := range []control.Choices{nil, {"iteration": "1"}} {
			if ask(t, &desk, "algorithm", source, choices)[0] != ask(t, new(live.Desk), "algorithm", source, choices)[0] {
				t.Errorf("%q with %v differs", source, choices)
			}
		}
	}
}
