package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/burdetjohnson"
	"example.com/burdetjohnson/cmd/bj/internal/jupyter"
	"example.com/burdetjohnson/cmd/bj/internal/notebook"
	"example.com/burdetjohnson/cmd/bj/internal/setup"
	"example.com/burdetjohnson/cmd/bj/internal/tutorials"
)

const (
	firstNotebook = "00-start.ipynb"
	defaultPort   = 8888
	highestPort   = 65535
)

func labCommand() command {
	return command{
		name:     "lab",
		operands: "[DIR]",
		summary:  "Open the notebooks in JupyterLab",
		details: `Sets up what is missing in a private cache, serves DIR on this machine alone,
and prints the URL. Ctrl-C stops it.

DIR is the current folder by default, or notebooks/ in a checkout. The tutorials
are copied into it; one that you have changed is never replaced.`,
		example: "bj lab\nbj lab course --port 9000 --no-browser",
		define: func(flags *flag.FlagSet) action {
			port := flags.Int("port", defaultPort, "listen on port `N`, or a free one if it is busy; 0 for any")
			noBrowser := flags.Bool("no-browser", false, "print the URL without opening a browser")
			return func(ctx context.Context, con console, operands []string) error {
				if *port < 0 || *port > highestPort {
					return usagef("--port must be from 0 to %d", highestPort)
				}
				server := jupyter.Server{Dir: labFolder(operands), Port: *port, OpenBrowser: !*noBrowser}
				return serveLab(ctx, con, server)
			}
		},
	}
}

func labFolder(operands []string) string {
	switch {
	case len(operands) > 0:
		return operands[0]
	case tutorials.IsCheckout("."):
		return "notebooks"
	}
	return "."
}

func serveLab(ctx context.Context, con console, server jupyter.Server) (err error) {
	if server.Dir, err = filepath.Abs(server.Dir); err != nil {
		return err
	}
	if info, err := os.Stat(server.Dir); err == nil && !info.IsDir() {
		return usagef("%s is a file; name the folder to serve", server.Dir)
	}
	cache, err := openCache(con)
	if err != nil {
		return err
	}
	originals, err := offerTutorials(con, server.Dir)
	if err != nil {
		return err
	}
	server.Trusted = originals
	start := firstNotebook
	if tutorials.IsCheckout(server.Dir) {
		start = "notebooks/" + firstNotebook
	}
	if _, err := os.Stat(filepath.Join(server.Dir, start)); err == nil {
		server.Start = start
	}
	return server.Serve(ctx, cache, func(address jupyter.Address) {
		switch {
		case server.Port == 0 || address.Port == server.Port:
		case address.Resumed:
			con.notef("JupyterLab is on port %d, as it was last time, so that tabs left open can still save.", address.Port)
		default:
			con.notef("Port %d is busy, so JupyterLab is on port %d.", server.Port, address.Port)
		}
		con.notef("JupyterLab is serving %s. Ctrl-C stops it.", server.Dir)
		fmt.Fprintln(con.stdout, address.URL())
	})
}

func openCache(con console) (*setup.Cache, error) {
	return setup.Open(func(line string) { con.notef("%s", line) })
}

// offerTutorials copies the tutorials into dir, and returns the paths of the
// notebooks there that are just as bj ships them.
func offerTutorials(con console, dir string) ([]string, error) {
	if tutorials.IsCheckout(dir) {
		return nil, nil // they are one folder down
	}
	report, err := tutorials.Copy(burdetjohnson.Notebooks(), dir)
	if err != nil {
		// A folder that cannot be written is still worth reading.
		if _, statErr := os.Stat(dir); statErr != nil {
			return nil, err
		}
		con.notef("The tutorials were not all copied: %v", err)
	}
	if len(report.Written) > 0 {
		con.notef("Copied the tutorials to the folder %q.", dir)
	}
	if len(report.Kept) > 0 {
		con.notef("Kept your changes to %s. Delete or rename a file to get a fresh copy.", strings.Join(report.Kept, ", "))
	}
	var originals []string
	for _, name := range slices.Concat(report.Written, report.Current) {
		if filepath.Ext(name) == notebook.Extension {
			originals = append(originals, filepath.Join(dir, name))
		}
	}
	return originals, nil
}
