// Bj opens the toolkit's notebooks, and gives scripts the same answers.
//
// Usage:
//
//	bj COMMAND [ARGUMENTS] [FLAGS]
//
// Run "bj help" for the commands, and "bj help COMMAND" for the flags of one.
//
// The exit status is 0 for an answer, 1 for a rejected certificate or a failed
// notebook, 2 for bad input or usage, and 3 when a search met a limit.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"syscall"
)

// commands lists the commands in the order of "bj help".
func commands() []command {
	return []command{
		labCommand(),
		playCommand(),
		runCommand(),
		newCommand(),
		traceCommand(),
		solveCommand(),
		verifyCommand(),
		whatIfCommand(),
		helpCommand(),
	}
}

func main() {
	ctx, stop := context.WithCancel(context.Background())
	// Asking for signals waits for new threads, which would be a tenth of a short solve.
	go func() {
		signals := make(chan os.Signal, 1)
		signal.Notify(signals, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
		<-signals
		stop()
	}()
	os.Exit(execute(ctx, console{stdout: os.Stdout, stderr: os.Stderr}, os.Args[1:]))
}

// execute runs one command line and returns its exit status.
func execute(ctx context.Context, con console, args []string) int {
	if len(args) == 0 {
		fmt.Fprint(con.stderr, overview())
		return exitBadInput
	}
	cmd, err := findCommand(args[0])
	if err != nil {
		fmt.Fprintf(con.stderr, "bj: %s\n", printable(err.Error()))
		return exitBadInput
	}
	err = cmd.run(ctx, con, args[1:])
	if errors.Is(err, flag.ErrHelp) {
		err = con.print(cmd.help())
	}
	return con.report(cmd, err)
}
