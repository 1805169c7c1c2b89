//go:build !js

package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"example.com/burdetjohnson/internal/show/live"
	"example.com/burdetjohnson/internal/show/panel"
	"example.com/burdetjohnson/internal/show/playground"
	"example.com/burdetjohnson/internal/show/view"
)

func main() {
	dir, port := flag.String("serve", "", "the folder to serve"), flag.Int("port", 0, "the first port to try")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	var err error
	if *dir == "" {
		_, err = fmt.Print(playground.Body(func(kind, text string) panel.State {
			state, _ := new(live.Desk).State(ctx, panel.Request{Kind: kind, Source: text}, func(view.Block) {})
			return state
		}))
	} else {
		err = serve(ctx, *dir, *port, func(address string) { fmt.Println(address) })
	}
	if stop(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
