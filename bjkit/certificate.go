package bjkit

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/savefile"
	"example.com/burdetjohnson/internal/show/solveview"
	"example.com/burdetjohnson/internal/show/view"
)

// A Certificate is a claim about a problem, with a proof that has not been checked yet. See [Certificate.Verify].
type Certificate struct {
	result
	problem *Problem
	record  *verify.Certificate // never changed
}

// Certificate returns the answer with its proof.
func (s *Solution) Certificate() *Certificate {
	return compute(s.result, "writing the proof", func(ctx context.Context, c *Certificate) error {
		proved, err := s.study.Proved(ctx)
		if err == nil {
			c.problem, c.record = s.problem, proved.Certificate()
		}
		return err
	})
}

// LoadCertificate reads a certificate for the problem from a file that [Certificate.Save] or bj solve wrote.
func (p *Problem) LoadCertificate(path string) *Certificate {
	return compute(p.result, "reading the certificate", func(ctx context.Context, c *Certificate) (err error) {
		c.problem = p
		c.record, err = verify.ReadFile(ctx, path)
		return err
	})
}

// Save writes the certificate as JSON, which bj verify reads. In a notebook an error also fails the cell.
func (c *Certificate) Save(path string) error {
	return c.save(path, savefile.Certificate, func(string) ([]byte, error) {
		var data bytes.Buffer
		err := c.record.Write(&data)
		return data.Bytes(), err
	})
}

// Record returns a copy of the certificate, for package verify.
func (c *Certificate) Record() *verify.Certificate {
	copied := c.Edit(func(*verify.Certificate) {})
	copied.must()
	return copied.record
}

// Edit returns the certificate after a change to a copy of it, to see what the verifier makes of a forgery.
func (c *Certificate) Edit(change func(*verify.Certificate)) *Certificate {
	return compute(c.result, "copying the certificate", func(_ context.Context, edited *Certificate) (err error) {
		edited.problem = c.problem
		if change == nil {
			return errors.New("your function is nil")
		}
		var data bytes.Buffer
		if err = c.record.Write(&data); err != nil {
			return err
		}
		if edited.record, err = verify.Read(bytes.NewReader(data.Bytes())); err != nil {
			return err
		}
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("your function failed: %v", cause)
			}
		}()
		defer watchCall(change)()
		change(edited.record)
		return nil
	})
}

// WithPoint returns a certificate with the same proof, which claims that
// another point is optimal. Give one value for each variable.
func (c *Certificate) WithPoint(values ...Number) *Certificate {
	x, err := numbers(values)
	if err != nil {
		return failed[Certificate](c.result, err)
	}
	return derive(c.result, func(forged *Certificate) error {
		model := c.problem.model
		if len(x) != len(model.Variables) || !x.IsFinite() {
			return fmt.Errorf("give one finite value for each variable: the problem has %d", len(model.Variables))
		}
		objective, record := model.Objective(x), *c.record
		record.Status, record.Objective, record.Bound = verify.Optimal, &objective, &objective
		record.X, record.Ray = map[string]exact.Rat{}, nil
		for j, v := range model.Variables {
			record.X[v.Name] = x[j]
		}
		forged.problem, forged.record = c.problem, &record
		return nil
	})
}

// For returns the same certificate as a claim about another problem.
func (c *Certificate) For(p *Problem) *Certificate {
	if p == nil {
		p = FromModel(nil)
	}
	return derive(c.result, func(other *Certificate) error {
		other.problem, other.record = p, c.record
		return other.inherit(p)
	})
}

// String returns the claim, and what the proof is made of.
func (c *Certificate) String() string { return text(c) }

func (c *Certificate) view() view.Block {
	return solveview.Certificate(c.record, c.problem.model.Sense)
}

// ErrRejected is wrapped by the error of a [Verification] whose certificate does not prove its claim.
var ErrRejected = errors.New("the certificate is rejected")

// A Verification is the outcome of checking a certificate. It carries an error unless the claim is proved.
type Verification struct {
	result
	claim string
}

// Verify checks the proof with package verify, which shares no code with the solver.
func (c *Certificate) Verify() *Verification {
	return compute(c.result, "checking the certificate", func(ctx context.Context, v *Verification) error {
		v.claim = solveview.Claim(c.record)
		if err := verify.Check(ctx, c.problem.model, c.record); err != nil {
			return cmp.Or(ctx.Err(), fmt.Errorf("%w: %w", ErrRejected, err))
		}
		return nil
	})
}

// String returns the claim that was proved.
func (v *Verification) String() string { return text(v) }

func (v *Verification) view() view.Block { return view.Paragraph("Verified: " + v.claim + ".") }
