package main

import (
	"context"
	"flag"
	"path/filepath"

	"example.com/burdetjohnson/cmd/bj/internal/tutorials"
)

func newCommand() command {
	return command{
		name:     "new",
		operands: "NAME",
		summary:  "Start a tutorial of your own",
		details: `Writes NAME.ipynb, a short working tutorial to edit, and prints its path.
NAME may include a folder. An existing file is never replaced.`,
		example: "bj new cutting-stock",
		define:  func(*flag.FlagSet) action { return startTutorial },
	}
}

func startTutorial(_ context.Context, con console, operands []string) error {
	path, err := tutorials.New(operands[0])
	if err != nil {
		return err
	}
	con.notef("Edit it with: bj lab %q\nPublish it with: bj run %q --html site", filepath.Dir(path), path)
	return con.print(path)
}
