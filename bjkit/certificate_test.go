package bjkit

import (
	"errors"
	"path/filepath"
	"testing"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/verify"
)

func TestASavedCertificateVerifies(t *testing.T) {
	for text, claim := range map[string]string{
		workshop:                "the optimum is 40",
		"min x st 2 x = 7":      "the problem is infeasible",
		"max x st x - 2 y <= 1": "the problem is unbounded",
	} {
		for _, method := range []dual.Method{dual.Subadditive, dual.Tree} {
			p, path := Parse(text), filepath.Join(t.TempDir(), "proof.json")
			if err := p.Solve(WithMethod(method)).Certificate().Save(path); err != nil {
				t.Fatal(err)
			}
			wantWords(t, p.LoadCertificate(path), claim, "Proof")
			wantWords(t, p.LoadCertificate(path).Verify(), "Verified: "+claim)
		}
	}
}

func TestForgeriesAreRejectedAndLeaveTheOriginalWhole(t *testing.T) {
	p := Parse(workshop)
	for _, method := range []dual.Method{dual.Subadditive, dual.Tree} {
		c := p.Solve(WithMethod(method)).Certificate()
		for name, forgery := range map[string]*Certificate{
			"a worse point":       c.WithPoint(3, 3),
			"an infeasible point": c.WithPoint(1, 5),
			"another problem":     c.For(p.WithRHS("wood", 46)),
			"an edited point":     c.Edit(func(r *verify.Certificate) { delete(r.X, "tables") }),
			"no proof":            c.Edit(func(r *verify.Certificate) { r.Subadditive, r.Tree = nil, nil }),
		} {
			if err := forgery.Verify().Err(); !errors.Is(err, ErrRejected) {
				t.Errorf("%s, by %s: got %v", name, method, err)
			}
		}
		wantSentence(t, c.Edit(func(r *verify.Certificate) { r.Ray["x"] = *r.Bound }), "your function failed")
		clear(c.Record().X)
		wantWords(t, c.Verify(), "Verified")
		wantWords(t, c.WithPoint(0, 5).Verify(), "Verified")
	}
}
