// Command bjbench runs bj and other solvers side by side as whole processes,
// checks every answer, and prints the times as Markdown tables.
//
// From the root of the repository:
//
//	go run ./cmd/bjbench -saved peers.json > cmd/bjbench/results.md
//
// The other solvers take about twelve minutes, since they seldom finish. With -saved
// their measurements are kept, and a later run repeats only bj's. The command
// fails if an answer of bj is wrong or its certificate is rejected.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"regexp"
	"time"
)

type settings struct {
	cases     string
	only      *regexp.Regexp
	saved     string
	bj        string
	skipBJ    bool
	skipPeers bool
	peerCap   time.Duration
	limit     time.Duration
	scenarios int
	sample    int
	mostRows  int
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bjbench:", err)
		os.Exit(1)
	}
}

func parseFlags(args []string, stderr io.Writer) (settings, error) {
	s := settings{only: regexp.MustCompile("")}
	flags := flag.NewFlagSet("bjbench", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.StringVar(&s.cases, "cases", "", "take every group of cases from this `folder`, instead of testdata/cases and ../shared/cases")
	flags.Func("only", "run the cases whose group/name matches this `regexp`, such as few-rows/rows3 or what-if", func(text string) (err error) {
		s.only, err = regexp.Compile(text)
		return err
	})
	flags.StringVar(&s.saved, "saved", "", "keep the other solvers' measurements in this `file`, and reuse them")
	flags.StringVar(&s.bj, "bj", "", "measure this `program` instead of building ./cmd/bj")
	flags.BoolVar(&s.skipBJ, "skip-bj", false, "run only the other solvers")
	flags.BoolVar(&s.skipPeers, "skip-peers", false, "run only bj, and show what -saved has for the others")
	flags.DurationVar(&s.peerCap, "cap", 10*time.Second, "the most time that another solver gets for a case")
	flags.DurationVar(&s.limit, "limit", time.Minute, "the time that bj gets for a case")
	flags.IntVar(&s.scenarios, "scenarios", 1000, "right-hand sides in the what-if benchmark")
	flags.IntVar(&s.sample, "sample", 5, "how many of those bj also solves afresh")
	flags.IntVar(&s.mostRows, "rows", 100_000, "the most rows in the benchmark of independent rows")
	switch err := flags.Parse(args); {
	case err != nil:
		return s, err
	case flags.NArg() > 0:
		return s, fmt.Errorf("%q is not a flag: choose cases with -only", flags.Arg(0))
	case s.peerCap <= 0 || s.limit <= 0:
		return s, errors.New("-cap and -limit take a positive time, such as 10s")
	case s.sample < 1 || s.sample > s.scenarios:
		return s, errors.New("-sample must lie between 1 and -scenarios")
	}
	return s, nil
}

// A bench is one run of the command.
type bench struct {
	settings
	dir      string // for temporary files
	progress io.Writer
	store    *store
	programs map[string]string // the other solvers' paths, once they are needed
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) error {
	s, err := parseFlags(args, stderr)
	if err != nil {
		return err
	}
	b := &bench{settings: s, progress: stderr}
	if b.store, err = openStore(s.saved); err != nil {
		return err
	}
	if b.dir, err = os.MkdirTemp("", "bjbench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.dir)
	r, err := b.measureAll(ctx)
	if err != nil {
		return err
	}
	r.print(stdout)
	return r.faults()
}

func (b *bench) measureAll(ctx context.Context) (*report, error) {
	tasks, scenarios, err := b.tasks()
	if err != nil {
		return nil, err
	}
	if err := b.buildBJ(ctx); err != nil {
		return nil, err
	}
	r := &report{settings: b.settings, store: b.store}
	for i, t := range tasks {
		fmt.Fprintf(b.progress, "[%d/%d] %s/%s\n", i+1, len(tasks), t.group, t.name)
		result := result{task: t}
		if !b.skipBJ {
			if result.ours, err = b.measureBJ(ctx, t); err != nil {
				return nil, err
			}
		}
		if result.peers, err = b.measurePeers(ctx, t); err != nil {
			return nil, err
		}
		r.results = append(r.results, result)
	}
	if scenarios != nil && !b.skipBJ {
		r.whatIf, err = b.measureWhatIf(ctx, scenarios, r.group(groupWhatIf))
	}
	return r, err
}
