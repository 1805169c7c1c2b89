package data_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/burdetjohnson/data"
)

func TestEveryInstanceLoadsAndHasAnOrigin(t *testing.T) {
	for _, name := range data.Names() {
		problem, err := data.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		if problem.Name != name || len(problem.Rows) == 0 {
			t.Errorf("%s loads as %q with %d rows", name, problem.Name, len(problem.Rows))
		}
		if instance, _ := data.Find(name + ".lp"); instance.Origin == "" {
			t.Errorf("%s does not open with a comment that gives its origin", name)
		}
	}
}

func TestUnknownNameListsTheChoices(t *testing.T) {
	if _, err := data.Load("../data"); err == nil || !strings.Contains(err.Error(), "example1, example2") {
		t.Errorf("got %v", err)
	}
}

func ExampleLoad() {
	problem, err := data.Load("example1")
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(problem.Sense, problem.Costs(), problem.RHS())
	// Output: min (1, 3, 0, 0) (1/2, -1)
}
