package bjkit

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/excerpt"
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
	facts := view.Facts{{Label: "Claim", Value: claimOf(c.record)}}
	add := func(label string, value any) {
		facts = append(facts, view.Fact{Label: label, Value: fmt.Sprint(value)})
	}
	switch proof, tree := c.record.Subadditive, c.record.Tree; {
	case c.record.Status == verify.Unbounded:
		add("Proof", "a point and a ray")
	case proof != nil && proof.Obstacle != nil:
		add("Proof", "a sum of multiples of the rows that no point can satisfy")
		add("Multipliers", excerpt.List(mapped(proof.Obstacle, exact.Rat.String), 12))
	case proof != nil:
		add("Proof", solveview.FunctionProof(c.problem.model.Sense))
		add("Group", groupName(proof.Moduli))
		add("Bounding terms", len(proof.Terms))
		add("Generators", len(proof.Generators)+1) // the origin has no entry
	case tree != nil && tree.Refutation != nil:
		add("Proof", "a chain of lemmas, which refutes any better point")
		add("Lemmas", len(tree.Refutation.Lemmas))
		add("Symmetries", len(tree.Refutation.Symmetries))
	case tree != nil:
		add("Proof", "a branch-and-bound tree")
		add("Nodes", len(tree.Nodes))
		add("Sets of multipliers", len(tree.Multipliers))
	default:
		add("Proof", "none")
	}
	return facts
}

// groupName writes a product of cyclic groups.
func groupName(moduli exact.Vector) string {
	if len(moduli) == 0 {
		return "one element"
	}
	return strings.Join(mapped(moduli, func(m exact.Rat) string { return "integers modulo " + m.String() }), " × ")
}

func claimOf(c *verify.Certificate) string {
	switch {
	case c.Status == verify.Optimal && c.Objective != nil:
		return fmt.Sprintf("the optimum is %v", c.Objective)
	case c.Status != verify.Limit:
		return "the problem is " + string(c.Status)
	case c.Objective != nil && c.Bound != nil:
		return fmt.Sprintf("a point has the objective %v, and none is better than %v", c.Objective, c.Bound)
	case c.Objective != nil:
		return fmt.Sprintf("a point has the objective %v", c.Objective)
	case c.Bound != nil:
		return fmt.Sprintf("no point is better than %v", c.Bound)
	}
	return "nothing is known"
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
		v.claim = claimOf(c.record)
		if err := verify.Check(ctx, c.problem.model, c.record); err != nil {
			return cmp.Or(ctx.Err(), fmt.Errorf("%w: %w", ErrRejected, err))
		}
		return nil
	})
}

// String returns the claim that was proved.
func (v *Verification) String() string { return text(v) }

func (v *Verification) view() view.Block { return view.Paragraph("Verified: " + v.claim + ".") }
