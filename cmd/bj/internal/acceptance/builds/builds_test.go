// This test builds the module as another module's dependency.
package builds_test

import (
	"strings"
	"testing"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
)

const module = "example.com/burdetjohnson"

const importingProgram = `package main

import (
	"fmt"
	"log"

	"example.com/burdetjohnson/bjkit"
)

func main() {
	solution, err := bjkit.Check(bjkit.Parse("min 7 x + 9 y st 3 x + 5 y = 19").Solve())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(solution.Objective())
	_, err = bjkit.Check(bjkit.Parse("min st st"))
	fmt.Println(err != nil)
}
`

func TestAnotherModuleUsesTheToolkitWithNoNotebook(t *testing.T) {
	acceptance.Slow(t)
	acceptance.SourceFiles(t)
	t.Parallel()
	root, other := acceptance.Root(t), acceptance.User{Dir: acceptance.Folder(t)}
	other.Write(t, "main.go", importingProgram)
	other.Write(t, "go.sum", acceptance.User{Dir: root}.Read(t, "go.sum"))
	acceptance.Tool(t, other.Dir, nil, "go", "mod", "init", "example.org/other")
	acceptance.Tool(t, other.Dir, nil, "go", "mod", "edit", "-require", module+"@v0.0.0", "-replace", module+"="+root)

	// The only point is x = 3, y = 2.
	got := acceptance.Tool(t, other.Dir, nil, "go", "run", "-mod=mod", ".")
	if want := "39\ntrue"; strings.TrimSpace(got) != want {
		t.Errorf("the program printed %q, want %q", got, want)
	}
}
