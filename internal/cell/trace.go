package cell

import (
	"regexp"
	"runtime"
	"strconv"
	"strings"
)

// DeclarationIn returns the var that was being initialised in a stack trace, or the zero one.
func DeclarationIn(trace string, declarations []Declaration) Declaration {
	match := regexp.MustCompile(`(?m)^` + regexp.QuoteMeta(initialiser) + `\(\)\n\t.*:(\d+)`).FindStringSubmatch(trace)
	if match == nil {
		return Declaration{}
	}
	line, _ := strconv.Atoi(match[1])
	return At(declarations, line)
}

// InUsersFunction reports whether the toolkit is waiting for a function of the
// notebook's, which no context can stop. If so it returns the function's name,
// empty for a literal, and any var that is being initialised.
func InUsersFunction() (name string, d Declaration, waiting bool) {
	stacks := make([]byte, 1<<20)
	trace := string(stacks[:runtime.Stack(stacks, true)])
	if name, waiting = calledByToolkit(trace); waiting {
		d = DeclarationIn(trace, declarations())
	}
	return name, d, waiting
}

func calledByToolkit(trace string) (name string, found bool) {
	for line := range strings.Lines(trace) {
		switch function, isUsers := strings.CutPrefix(line, "main."); {
		case isUsers:
			name, _, _ = strings.Cut(function, "(")
			if found = true; strings.Contains(name, ".") {
				name = ""
			}
		case found && strings.HasPrefix(line, "example.com/burdetjohnson/"):
			return name, true
		case strings.HasPrefix(line, "goroutine "):
			found = false
		}
	}
	return "", false
}
