package ip

import "strings"

// A writer is a program whose files need reading in its own way.
type writer int

const (
	unknownWriter writer = iota
	pulp
	pyomo
	highsOrSCIP
)

// writerOf knows a program by how its files open.
func writerOf(text string) writer {
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	first = strings.Join(strings.Fields(first[:min(len(first), MaxNameLength)]), " ")
	starts := func(prefix string) bool {
		return len(first) >= len(prefix) && strings.EqualFold(first[:len(prefix)], prefix)
	}
	switch {
	case starts(`\* Source Pyomo`), starts("* Source: Pyomo"):
		return pyomo
	case starts(`\ File written by HiGHS`), starts(`\ SCIP STATISTICS`):
		return highsOrSCIP
	case starts("*SENSE:"), strings.HasPrefix(text, "OBJSENSE\n MAX\nNAME  "), strings.HasPrefix(text, "OBJSENSE\n MIN\nNAME  "),
		starts(`\* `) && strings.HasSuffix(first, ` *\`):
		return pulp
	}
	return unknownWriter
}
