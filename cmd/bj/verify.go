package main

import (
	"context"
	"flag"
	"fmt"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
)

func verifyCommand() command {
	return command{
		name:     "verify",
		operands: "FILE CERTIFICATE",
		summary:  "Check a certificate against its problem",
		details: `CERTIFICATE is what bj solve --certificate wrote. The check shares no logic with
the solver. The exit status is 0 if the certificate proves its claim, 1 if it is
rejected, and 2 if a file cannot be read.`,
		example: "bj verify plan.lp plan.json",
		define: func(flags *flag.FlagSet) action {
			var v verifier
			v.reader.define(flags)
			flags.BoolVar(&v.json, "json", false, "print one JSON object")
			flags.Func("memory-limit", "let the certificate take up to `SIZE` of memory, such as 4GiB (default 920MiB)", memoryLimitFlag(&v.certificates.MemoryLimit))
			return v.verify
		},
	}
}

// A verifier holds the flags of bj verify.
type verifier struct {
	reader       problemReader
	certificates verify.Reader
	json         bool
}

type verifyJSON struct {
	Valid     bool          `json:"valid"`
	Reason    string        `json:"reason,omitempty"`
	Status    verify.Status `json:"status,omitempty"`
	Objective *exact.Rat    `json:"objective,omitempty"`
	Bound     *exact.Rat    `json:"bound,omitempty"`
	Warnings  []string      `json:"warnings,omitempty"`
}

func (v *verifier) verify(ctx context.Context, con console, operands []string) error {
	p, err := v.reader.load(ctx, con, operands[0])
	if err != nil {
		return err
	}
	progress := con.progress("checking the certificate")
	c, err := v.certificates.ReadFile(ctx, operands[1])
	if err != nil {
		progress.Close()
		return err
	}
	rejection := verify.Check(ctx, p, c)
	progress.Close()
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case rejection == nil && v.json:
		return con.printJSON(verifyJSON{Valid: true, Status: c.Status, Objective: c.Objective, Bound: c.Bound, Warnings: v.reader.warnings})
	case rejection == nil:
		return con.print("The certificate is valid: " + c.Claim() + ".")
	case v.json:
		if err := con.printJSON(verifyJSON{Reason: rejection.Error(), Warnings: v.reader.warnings}); err != nil {
			return err
		}
	}
	return withStatus(exitFailed, fmt.Errorf("the certificate is rejected: %w", rejection))
}
