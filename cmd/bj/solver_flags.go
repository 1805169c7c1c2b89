package main

import (
	"errors"
	"flag"

	"example.com/burdetjohnson/bjkit/dual"
	"example.com/burdetjohnson/bjkit/exact"
)

// solverFlags are the flags that bj solve and bj whatif share.
type solverFlags struct {
	reader   problemReader
	settings dual.Settings
	json     bool
}

func (s *solverFlags) define(flags *flag.FlagSet, timeLimitUsage string) {
	s.reader.define(flags)
	s.settings.MemoryLimit = dual.DefaultMemoryLimit
	flags.Func("time-limit", timeLimitUsage, timeLimitFlag(&s.settings.TimeLimit))
	flags.Func("memory-limit", "use at most about `SIZE` of memory, such as 500MiB (default 2GiB)", memoryLimitFlag(&s.settings.MemoryLimit))
	flags.Func("method", "solve by `auto|subadditive|tree` (default auto)", s.setMethod)
	flags.BoolVar(&s.json, "json", false, "print one JSON object")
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

// finite returns the number for a field of JSON that is absent where there is none.
func finite(x exact.Rat) *exact.Rat {
	if x.IsInf() {
		return nil
	}
	return &x
}
