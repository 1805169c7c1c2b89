package ip_test

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
)

// A writtenModel is a file that testdata/write_models.py had a tool write, and what its model says of some points.
type writtenModel struct {
	Path, Sense string
	Pure        bool
	Samples     []struct {
		Point     map[string]exact.Rat
		Feasible  bool
		Objective exact.Rat
	}
}

func (m writtenModel) check(dir string) error {
	// The models are random, so some have a variable in no row, which may be named like a keyword.
	expected := regexp.MustCompile(`as PuLP means it|only in the objective|"(bin|gen|end|st|max|bounds|Binary|int|semi)" is not in the objective`)
	p, warnings, err := ip.ReadFile(filepath.Join(dir, m.Path), ip.ReadOptions{Continuous: !m.Pure, Fractions: true})
	if err != nil {
		return err
	}
	for _, warning := range warnings {
		if !expected.MatchString(warning.Message) {
			return fmt.Errorf("it warns: %v", warning)
		}
	}
	if p.Sense.String() != m.Sense {
		return fmt.Errorf("the sense is %v", p.Sense)
	}
	for _, sample := range m.Samples {
		x := make(exact.Vector, len(p.Variables))
		for j, v := range p.Variables {
			var ours bool
			if x[j], ours = sample.Point[v.Name]; !ours && v.Name != "__dummy" {
				x[j] = exact.Int(1) // Pyomo's carrier of constants
			}
		}
		if err := p.CheckPoint(x); (err == nil) != sample.Feasible || !p.Objective(x).Equal(sample.Objective) {
			return fmt.Errorf("%+v has the objective %v, and the fault %w", sample, p.Objective(x), err)
		}
	}
	return nil
}

func TestWeReadWhatPuLPAndPyomoWrite(t *testing.T) {
	pyomo, err := exec.LookPath("pyomo")
	if err != nil || testing.Short() {
		t.Skip("this takes seconds, and needs the pyomo command on PATH with PuLP in its Python; conda-forge has pyomo and pulp")
	}
	script, err := filepath.Abs(filepath.Join("testdata", "write_models.py"))
	if err != nil {
		t.Fatal(err)
	}
	python := filepath.Join(filepath.Dir(pyomo), "python3")
	if exec.CommandContext(t.Context(), python, "-c", "import pulp").Run() != nil {
		t.Skipf("%s has no PuLP; conda-forge has pulp", python)
	}
	cmd := exec.CommandContext(t.Context(), python, script)
	cmd.Dir, cmd.Stderr = t.TempDir(), t.Output()
	output, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	var models []writtenModel
	if err := json.Unmarshal(output, &models); err != nil || len(models) == 0 {
		t.Fatalf("got %d models and %v", len(models), err)
	}
	for _, m := range models {
		if err := m.check(cmd.Dir); err != nil {
			content, _ := os.ReadFile(filepath.Join(cmd.Dir, m.Path))
			t.Errorf("%s: %v\n%s", m.Path, err, content)
		}
	}
}
