package ip_test

import (
	"errors"
	"testing"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/testkit"
)

func TestSharedCasesAreRead(t *testing.T) {
	for _, folder := range []string{"paper", "few-rows", "frobenius", "pitfalls", "public"} {
		t.Run(folder, func(t *testing.T) {
			for _, c := range testkit.Cases(t, folder) {
				p, _, err := ip.ReadFile(c.Path, ip.ReadOptions{})
				if c.Status == "continuous" {
					if !errors.Is(err, ip.ErrContinuous) {
						t.Errorf("%s: got %v, want a refusal of a continuous variable", c.Name, err)
					}
					p, _, err = ip.ReadFile(c.Path, ip.ReadOptions{AllInteger: true})
				}
				if err == nil {
					err = p.Validate()
				}
				if err != nil {
					t.Errorf("%s: %v", c.Name, err)
				}
			}
		})
	}
}
