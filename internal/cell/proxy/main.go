// Proxy is the kernel that Jupyter starts under bj. It runs GoNB, and stands between the two.
// Package cell explains the design.
//
// Usage:
//
//	proxy GONB REQUIREMENTS CONNECTION_FILE
//
// REQUIREMENTS.mod and REQUIREMENTS.sum hold what a go.mod and a go.sum need for the toolkit.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"github.com/go-zeromq/zmq4"

	"example.com/burdetjohnson/internal/cell"
)

func main() {
	if len(os.Args) != 4 {
		log.Fatal("usage: proxy GONB REQUIREMENTS CONNECTION_FILE")
	}
	if err := run(os.Args[1], os.Args[2], os.Args[3]); err != nil {
		log.Fatal("the Go kernel has stopped: ", err)
	}
}

// A connection is the file in which Jupyter tells a kernel where to listen.
type connection struct {
	Transport string `json:"transport"`
	IP        string `json:"ip"`
	Key       string `json:"key"`
	Scheme    string `json:"signature_scheme"`
	Shell     int    `json:"shell_port"`
	Control   int    `json:"control_port"`
	Stdin     int    `json:"stdin_port"`
	IOPub     int    `json:"iopub_port"`
	Heartbeat int    `json:"hb_port"`
}

func (c connection) address(port int) string {
	if c.Transport == "ipc" {
		return fmt.Sprintf("ipc://%s-%d", c.IP, port)
	}
	return fmt.Sprintf("tcp://%s:%d", c.IP, port)
}

// A socket carries messages to and from one side.
type socket interface {
	Recv() (zmq4.Msg, error)
	SendMulti(zmq4.Msg) error
}

// A side holds the sockets that face Jupyter, or those that face GoNB.
type side struct{ shell, control, stdin, iopub socket }

func run(gonb, requirements, connectionFile string) error {
	var outer connection
	text, err := os.ReadFile(connectionFile)
	if err == nil {
		err = json.Unmarshal(text, &outer)
	}
	if err != nil {
		return err
	}
	folder, err := privateFolder()
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	jupyter, err := listen(outer)
	if err != nil {
		return err
	}

	// GoNB takes the kernel's id from the name of its file.
	inner, innerFile := connection{"ipc", filepath.Join(folder, "s"), outer.Key, outer.Scheme, 1, 2, 3, 4, 5}, filepath.Join(folder, filepath.Base(connectionFile))
	text, _ = json.Marshal(inner) // cannot fail on these fields
	cmd := exec.Command(gonb, "--kernel", innerFile, "--raw_error")
	cmd.Env = append(os.Environ(), cell.FolderVariable+"="+folder)
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGTERM, syscall.SIGHUP)
	if err := errors.Join(os.WriteFile(innerFile, text, 0o600), cmd.Start()); err != nil {
		return err
	}
	go func() {
		toGoNB, err := dial(inner)
		if err == nil {
			err = newKernel(key(outer.Key), jupyter, toGoNB).serve(&workspace{folder: folder, requirements: requirements})
		}
		log.Print("the Go kernel cannot go on: ", err)
		signals <- syscall.SIGTERM
	}()
	go func() { _ = cmd.Process.Signal(<-signals) }() // GoNB may have ended already
	err = cmd.Wait()
	time.Sleep(50 * time.Millisecond) // for its last words to be passed on
	return err
}

// privateFolder makes a temporary folder whose path is short enough for a socket's.
func privateFolder() (string, error) {
	const longest = 70
	parent := os.TempDir()
	if len(parent) > longest {
		parent = "/tmp"
	}
	return os.MkdirTemp(parent, "bj-kernel-")
}

// listen opens a kernel's sockets, and answers Jupyter's heartbeat.
func listen(c connection) (side, error) {
	var errs []error
	open := func(kind func(context.Context, ...zmq4.Option) zmq4.Socket, port int) socket {
		s := kind(context.Background())
		errs = append(errs, s.Listen(c.address(port)))
		return s
	}
	heartbeat := open(zmq4.NewRep, c.Heartbeat)
	go func() {
		for ping, err := heartbeat.Recv(); err == nil; ping, err = heartbeat.Recv() {
			_ = heartbeat.SendMulti(ping) // Jupyter asks again
		}
	}()
	s := side{open(zmq4.NewRouter, c.Shell), open(zmq4.NewRouter, c.Control), open(zmq4.NewRouter, c.Stdin), open(zmq4.NewPub, c.IOPub)}
	return s, errors.Join(errs...)
}

// dial connects to a kernel, for as long as it takes to start.
func dial(c connection) (side, error) {
	var errs []error
	open := func(kind func(context.Context, ...zmq4.Option) zmq4.Socket, port int) zmq4.Socket {
		// A request for input comes on stdin to whoever sent the cell on shell, so both need one name.
		s := kind(context.Background(), zmq4.WithID(zmq4.SocketIdentity("proxy")), zmq4.WithDialerRetry(10*time.Millisecond), zmq4.WithDialerMaxRetries(-1))
		errs = append(errs, s.Dial(c.address(port)))
		return s
	}
	iopub := open(zmq4.NewSub, c.IOPub)
	errs = append(errs, iopub.SetOption(zmq4.OptionSubscribe, ""))
	s := side{open(zmq4.NewDealer, c.Shell), open(zmq4.NewDealer, c.Control), open(zmq4.NewDealer, c.Stdin), iopub}
	return s, errors.Join(errs...)
}
