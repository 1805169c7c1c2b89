package study_test

import (
	"errors"
	"os"
	"path/filepath"
	"testing"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/study"
)

func TestARefusalOfScenariosSaysWhetherTheyArePastALimit(t *testing.T) {
	p, err := ip.Parse("max x st wood: x <= 4")
	if err != nil {
		t.Fatal(err)
	}
	for cell, tooLarge := range map[string]bool{"1e99999": true, "1/0": false} {
		path := filepath.Join(t.TempDir(), "scenarios.csv")
		if err := os.WriteFile(path, []byte("wood\n"+cell+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		_, _, err := study.ReadScenarios(path, p, nil, ip.TableOptions{})
		if located, ok := errors.AsType[*ip.ReadError](err); !ok || located.Line != 2 || errors.Is(err, ip.ErrTooLarge) != tooLarge {
			t.Errorf("%s gives %#v", cell, err)
		}
	}
}
