package main

import (
	"context"
	"flag"
	"fmt"
	"strings"
)

func helpCommand() command {
	return command{
		name:     "help",
		operands: "[COMMAND]",
		summary:  "Explain a command, with an example",
		example:  "bj help solve",
		define:   func(*flag.FlagSet) action { return printHelp },
	}
}

func printHelp(_ context.Context, con console, operands []string) error {
	if len(operands) == 0 {
		return con.print(overview())
	}
	cmd, err := findCommand(operands[0])
	if err != nil {
		return err
	}
	return con.print(cmd.help())
}

// overview lists the commands, each with its first example.
func overview() string {
	var b strings.Builder
	b.WriteString("bj: exact integer programming with subadditive duals, after Burdet and Johnson.\n\n")
	b.WriteString("Usage: bj COMMAND [ARGUMENTS] [FLAGS]\n\nCommands:\n")
	for _, cmd := range commands() {
		example, _, _ := strings.Cut(cmd.example, "\n")
		fmt.Fprintf(&b, "  %-8s%s\n  %-8s  %s\n", cmd.name, cmd.summary, "", example)
	}
	b.WriteString("\nFlags may stand before or after the arguments.\n")
	b.WriteString("Exit status: 0 an answer, 1 a rejected certificate or a failed notebook,\n")
	b.WriteString("2 bad input or usage, 3 a limit was met.\n")
	return b.String()
}

func (c command) help() string {
	var b strings.Builder
	flags := c.flagHelp()
	fmt.Fprintf(&b, "Usage: bj %s %s", c.name, c.operands)
	if flags != "" {
		b.WriteString(" [FLAGS]")
	}
	fmt.Fprintf(&b, "\n\n%s.\n", c.summary)
	if c.details != "" {
		fmt.Fprintf(&b, "\n%s\n", strings.TrimSpace(c.details))
	}
	if flags != "" {
		fmt.Fprintf(&b, "\nFlags:\n%s", flags)
	}
	fmt.Fprintf(&b, "\nExample:\n  %s\n", strings.ReplaceAll(c.example, "\n", "\n  "))
	return b.String()
}

func (c command) flagHelp() string {
	var b strings.Builder
	flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
	c.define(flags)
	flags.VisitAll(func(f *flag.Flag) {
		placeholder, usage := flag.UnquoteUsage(f)
		switch f.DefValue {
		case "", "0", "0s", "false":
		default:
			usage += " (default " + f.DefValue + ")"
		}
		fmt.Fprintf(&b, "  %s\n      %s\n", strings.TrimSpace("--"+f.Name+" "+placeholder), usage)
	})
	return b.String()
}
