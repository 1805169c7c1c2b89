package ip_test

import (
	"errors"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/data"
	"example.com/burdetjohnson/internal/testkit"
)

// isAboutTheFormat tells the warnings that some cases are there to cause from those about slips.
func isAboutTheFormat(w ip.Warning) bool {
	return strings.Contains(w.Message, "has a negative upper bound")
}

func TestCasesAreReadWithNoWarningOfASlip(t *testing.T) {
	for _, folder := range []string{"paper", "classroom", "planning", "mixed", "few-rows", "frobenius", "hard", "pitfalls", "public", "miplib", "timing"} {
		t.Run(folder, func(t *testing.T) {
			for _, c := range testkit.Cases(t, folder) {
				p, warnings, err := ip.ReadFile(c.Path, ip.ReadOptions{Continuous: true})
				if err == nil {
					err = p.Validate()
				}
				if err != nil {
					t.Fatalf("%s: %v", c.Name, err)
				}
				for _, warning := range warnings {
					if !isAboutTheFormat(warning) {
						t.Error(warning)
					}
				}
				if _, _, err := ip.ReadFile(c.Path, ip.ReadOptions{}); errors.Is(err, ip.ErrContinuous) != (p.CheckPureInteger("this") != nil) {
					t.Errorf("%s: with no options, got %v", c.Name, err)
				}
			}
		})
	}
}

func TestExamplesAreReadWithNoWarning(t *testing.T) {
	for _, name := range data.Names() {
		instance, err := data.Find(name)
		if err != nil {
			t.Fatal(err)
		}
		if _, warnings, err := readMixed(instance.Text); err != nil || warnings != nil {
			t.Errorf("%s: got %v, %v", name, warnings, err)
		}
	}
}
