package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"strings"
)

// A command is one verb of bj.
type command struct {
	name string
	// operands names the arguments as help shows them, and so fixes how many
	// there are: "FILE" is one, "[DIR]" one or none, "NOTEBOOK..." one or more.
	operands string
	summary  string // one line, for the list of commands
	details  string // further paragraphs for the command's own help, if any
	example  string // whole command lines, one a line
	// define declares the flags, and returns the action that reads them.
	define func(*flag.FlagSet) action
}

// An action does a command's work. Its error sets the exit status: see exitStatus.
type action func(ctx context.Context, con console, operands []string) error

func findCommand(name string) (command, error) {
	if name == "-h" || name == "-help" || name == "--help" {
		name = "help"
	}
	var names []string
	for _, cmd := range commands() {
		if cmd.name == name {
			return cmd, nil
		}
		names = append(names, cmd.name)
	}
	return command{}, fmt.Errorf("unknown command %q; the commands are %s", name, strings.Join(names, ", "))
}

func (c command) run(ctx context.Context, con console, args []string) error {
	flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	act := c.define(flags)
	operands, err := parseAnywhere(flags, args)
	if err != nil {
		return err
	}
	if err := c.checkOperands(operands); err != nil {
		return err
	}
	return act(ctx, con, operands)
}

// parseAnywhere sets the flags, wherever they stand, and returns the other
// arguments. Everything after "--" is an operand.
func parseAnywhere(flags *flag.FlagSet, args []string) ([]string, error) {
	var operands []string
	for len(args) > 0 {
		arg := args[0]
		args = args[1:]
		switch {
		case arg == "--":
			return append(operands, args...), nil
		case len(arg) < 2 || arg[0] != '-':
			operands = append(operands, arg)
		default:
			var err error
			if args, err = setFlag(flags, arg, args); err != nil {
				return nil, err
			}
		}
	}
	return operands, nil
}

// setFlag applies the flag arg, which may take its value from rest, and returns
// what is left of rest.
func setFlag(flags *flag.FlagSet, arg string, rest []string) ([]string, error) {
	name, value, hasValue := strings.Cut(strings.TrimPrefix(arg[1:], "-"), "=")
	f := flags.Lookup(name)
	switch {
	case f == nil && (name == "h" || name == "help"):
		return nil, flag.ErrHelp
	case f == nil:
		return nil, usagef("unknown flag --%s", name)
	case hasValue:
	case isSwitch(f):
		value = "true"
	case len(rest) == 0:
		return nil, usagef("--%s needs a value", name)
	default:
		value, rest = rest[0], rest[1:]
	}
	if err := flags.Set(name, value); err != nil {
		return nil, usagef("invalid value %q for --%s: %v", value, name, err)
	}
	return rest, nil
}

func isSwitch(f *flag.Flag) bool {
	value, ok := f.Value.(interface{ IsBoolFlag() bool })
	return ok && value.IsBoolFlag()
}

func (c command) checkOperands(operands []string) error {
	names := strings.Fields(c.operands)
	if n := len(operands); n < len(names) && !strings.HasPrefix(names[n], "[") {
		return usagef("missing %s", strings.TrimSuffix(names[n], "..."))
	}
	if len(operands) > len(names) && !strings.Contains(c.operands, "...") {
		return usagef("unexpected argument %q", operands[len(names)])
	}
	return nil
}

// A usageError is a mistake in the command line. Its report points to the help.
type usageError string

func (e usageError) Error() string { return string(e) }

func usagef(format string, args ...any) error {
	return usageError(fmt.Sprintf(format, args...))
}
