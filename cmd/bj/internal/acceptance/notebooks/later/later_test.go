package later_test

import (
	"os"
	"testing"

	"example.com/burdetjohnson/cmd/bj/internal/acceptance"
	"example.com/burdetjohnson/cmd/bj/internal/acceptance/notebooks"
)

func TestMain(m *testing.M) { os.Exit(acceptance.Main(m)) }

func TestTheLaterTutorialsRunOnPlainGoNBAndAreCurrent(t *testing.T) { notebooks.Check(t, true) }
