package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"

	"example.com/burdetjohnson/cmd/bj/internal/process"
	"example.com/burdetjohnson/cmd/bj/internal/site"
)

const defaultPlayPort = 8890

func playCommand() command {
	return command{
		name:    "play",
		summary: "Open the playground, or publish it",
		details: `The playground is one page: type a problem, drag its rows, and see its picture,
its exact optimum and prices, and the paper's algorithm on sliders. It computes
in the browser, and needs no Jupyter. Your Go builds it the first time.

It is served on this machine alone until Ctrl-C. With --html it is written to a
folder instead, and works from disk or from any static host.`,
		example: "bj play\nbj play --html site",
		define: func(flags *flag.FlagSet) action {
			dir := flags.String("html", "", "write `DIR`/playground.html with its assets, and open nothing")
			port := flags.Int("port", defaultPlayPort, "listen on port `N`, or a free one if it is busy; 0 for any")
			noBrowser := flags.Bool("no-browser", false, "print the URL without opening a browser")
			return func(ctx context.Context, con console, _ []string) error {
				if *port < 0 || *port > highestPort {
					return usagef("--port must be from 0 to %d", highestPort)
				}
				p := player{con: con}
				if *dir == "" {
					return p.serve(ctx, *port, !*noBrowser)
				}
				page, err := p.write(ctx, *dir)
				if err != nil {
					return err
				}
				return con.print(printable(page))
			}
		},
	}
}

// A player publishes and serves the playground.
type player struct {
	con     console
	program string // which draws and serves the page, once that is written
}

// write publishes the playground in dir, and returns its page's path.
func (p *player) write(ctx context.Context, dir string) (string, error) {
	s, err := site.Create(dir, nil)
	if err != nil {
		return "", err
	}
	if err := s.CheckPlayground(); err != nil {
		return "", err
	}
	cache, err := openCache(p.con)
	if err != nil {
		return "", err
	}
	module, err := cache.Module(ctx)
	if err != nil {
		return "", err
	}
	if p.program, err = cache.Playground(ctx); err != nil {
		return "", err
	}
	body, err := process.Output(ctx, process.Command(ctx, p.program))
	if err != nil {
		return "", err
	}
	if err := s.AddModule(module); err != nil {
		return "", err
	}
	return s.WritePlayground(body)
}

func (p *player) serve(ctx context.Context, port int, openBrowser bool) error {
	dir, err := os.MkdirTemp("", "bj-play-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if _, err := p.write(ctx, dir); err != nil {
		return err
	}
	server := process.Command(ctx, p.program, "-serve", dir, "-port", fmt.Sprint(port))
	server.Stdout = &process.Lines{Each: func(address string) {
		link := address + site.PlaygroundName
		p.con.notef("The playground is served on this machine. Ctrl-C stops it.")
		fmt.Fprintln(p.con.stdout, link)
		if openBrowser && process.Browse(link) != nil {
			p.con.notef("No browser could be started, so open that link yourself.")
		}
	}}
	if err := process.Run(ctx, server); !errors.Is(err, context.Canceled) {
		return err
	}
	return nil // an interrupt is the ordinary way to stop a server
}
