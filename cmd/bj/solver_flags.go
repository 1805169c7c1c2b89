package main

import (
	"context"
	"errors"
	"flag"
	"strings"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/show/view"
	"example.com/burdetjohnson/internal/study"
)

// solverFlags are the flags that bj solve and bj whatif share.
type solverFlags struct {
	reader   problemReader
	settings dual.Settings
	start    string
	outputs  outputs
	json     bool
	decimals bool
}

func (s *solverFlags) define(flags *flag.FlagSet, timeLimitUsage string) {
	s.reader.define(flags)
	s.outputs.define(flags)
	s.settings.MemoryLimit = dual.DefaultMemoryLimit
	flags.Func("time-limit", timeLimitUsage, timeLimitFlag(&s.settings.TimeLimit))
	flags.Func("memory-limit", "use at most about `SIZE` of memory, such as 500MiB (default 2GiB)", memoryLimitFlag(&s.settings.MemoryLimit))
	flags.Func("gap", "stop once the plan is proved to be within `SHARE` of the optimum, such as 1% or 0.01", s.setGap)
	flags.Func("method", "solve by `auto|subadditive|tree` (default auto)", s.setMethod)
	flags.StringVar(&s.start, "start", "", "start from the plan in `CSV`, which is laid out as --plan writes it")
	flags.BoolVar(&s.json, "json", false, "print one JSON object")
	flags.BoolVar(&s.decimals, "decimals", false, "write tables in decimals, which a spreadsheet takes as numbers")
}

func (s *solverFlags) setMethod(text string) error {
	switch method := dual.Method(text); method {
	case "auto":
		s.settings.Method = dual.Auto
	case dual.Subadditive, dual.Tree:
		s.settings.Method = method
	default:
		return errors.New("write auto, subadditive or tree")
	}
	return nil
}

func (s *solverFlags) setGap(text string) error {
	number, percent := strings.CutSuffix(text, "%")
	gap, err := exact.Parse(strings.TrimSpace(number))
	// A bare 5 is more likely a slip for 5% than a wish for 500%.
	if err != nil || gap.IsInf() || gap.Sign() < 0 || !percent && !gap.Less(exact.Int(1)) {
		return errors.New("write a percentage such as 1%, or a share below 1 such as 0.01")
	}
	if percent {
		gap = gap.Div(exact.Int(100))
	}
	s.settings.Gap = gap
	return nil
}

// load returns the problem, and the point that --start gives or nil. It first checks where the answers will go.
func (s *solverFlags) load(ctx context.Context, con console, path, otherTable string) (*ip.Problem, exact.Vector, error) {
	if s.decimals && s.json && s.outputs.plan == "" {
		return nil, nil, usagef("JSON is always exact: choose one of --decimals and --json")
	}
	if err := s.outputs.check(); err != nil {
		return nil, nil, err
	}
	p, err := s.reader.load(ctx, con, path, s.start, otherTable)
	if err != nil || s.start == "" {
		return p, nil, err
	}
	plan, err := s.readPlan(con, s.start)
	if err != nil {
		return nil, nil, err
	}
	x, warning, err := study.StartFrom(ctx, p, plan)
	if err != nil {
		return nil, nil, inFile(s.start, err)
	}
	s.reader.warn(con, ip.Warning{File: s.start, Message: warning})
	return p, x, nil
}

// solve solves p from a point, which may be nil, and tells of its progress after the given words.
func (s *solverFlags) solve(ctx context.Context, progress *view.Progress, doing string, p *ip.Problem, start exact.Vector) (*dual.Result, error) {
	settings := s.settings
	settings.Start = start
	if progress != nil {
		settings.Watch = func(at dual.Progress) { progress.Setf("%s: %v", doing, at) }
	}
	return dual.Solve(ctx, p, settings)
}

// finite returns the number for a field of JSON that is absent where there is none.
func finite(x exact.Rat) *exact.Rat {
	if x.IsInf() {
		return nil
	}
	return &x
}
