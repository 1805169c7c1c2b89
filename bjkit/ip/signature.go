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

// writerOf knows a program by how its files open. Other comments may have been put first.
func writerOf(text string) writer {
	if strings.HasPrefix(text, "OBJSENSE\n MAX\nNAME  ") || strings.HasPrefix(text, "OBJSENSE\n MIN\nNAME  ") {
		return pulp
	}
	found := unknownWriter
	for line := range strings.Lines(text) {
		line = strings.ToLower(strings.Join(strings.Fields(line[:min(len(line), MaxNameLength)]), " "))
		starts := func(prefix string) bool { return strings.HasPrefix(line, prefix) }
		switch {
		case starts(`\* source pyomo`), starts("* source: pyomo"):
			return pyomo
		case starts(`\ file written by highs`), starts(`\ scip statistics`):
			return highsOrSCIP
		case starts("*sense:"), starts(`\* `) && strings.HasSuffix(line, ` *\`):
			found = pulp
		case line != "" && !starts(`\`) && !starts("*"):
			return found
		}
	}
	return found
}
