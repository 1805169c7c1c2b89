package jupyter

import (
	"context"
	"encoding/json"
	"fmt"

	"example.com/burdetjohnson/cmd/bj/internal/setup"
	"example.com/burdetjohnson/internal/atomicfile"
)

// moduleWanted is the line that serve.py prints when a page first asks for the explorer's module.
const moduleWanted = "bj-module"

// answerModule builds the module unless it is in the cache, and tells serve.py through a file where it lies, or why not.
func answerModule(ctx context.Context, cache *setup.Cache, answerFile string) {
	var answer struct {
		Path  string `json:"path"`
		Error string `json:"error"`
	}
	var err error
	if answer.Path, err = cache.Module(ctx); err != nil {
		answer.Error = fmt.Sprint(err)
	}
	encoded, _ := json.Marshal(answer)        // cannot fail on strings
	_ = atomicfile.Write(answerFile, encoded) // the folder is gone only if the server is
}
