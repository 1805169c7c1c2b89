package jupyter

import (
	"context"
	"crypto/rand"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"net/url"
	"sync"

	"example.com/burdetjohnson/cmd/bj/internal/process"
	"example.com/burdetjohnson/cmd/bj/internal/setup"
	"example.com/burdetjohnson/internal/show/panel"
)

// A Server says what JupyterLab is to serve, and how.
type Server struct {
	Dir         string   // the absolute path of the folder of notebooks
	Start       string   // the notebook below Dir that the link opens, if any
	Trusted     []string // the paths of notebooks whose saved outputs may run scripts
	Port        int      // the first port to try, or 0 for any
	OpenBrowser bool
}

// An Address is where a running JupyterLab listens on the loopback interface.
type Address struct {
	Port    int
	Resumed bool // Port is the one that the folder had last time, and not the one asked for
	start   string
	token   string
}

// URL returns the link that lets a browser in.
func (a Address) URL() string { return "http://" + loopback(a.Port) + a.pathAndToken() }

func (a Address) pathAndToken() string {
	return (&url.URL{Path: startPath(a.start), RawQuery: "token=" + a.token}).String()
}

func startPath(notebook string) string {
	if notebook == "" {
		return "/lab"
	}
	return "/lab/tree/" + notebook
}

func loopback(port int) string { return fmt.Sprintf("127.0.0.1:%d", port) }

// labOptions is what serve.py reads.
type labOptions struct {
	Dir        string   `json:"dir"`
	Home       string   `json:"home"` // the path of the page to start on
	Trusted    []string `json:"trusted"`
	Port       int      `json:"port"`
	LastPort   int      `json:"lastPort"` // to take instead if it is free, unless it is 0
	Token      string   `json:"token"`
	CookieFile string   `json:"cookieFile"`
	Open       string   `json:"open"`       // the path and query to lead a browser to, if any
	ModuleFile string   `json:"moduleFile"` // where answerModule writes
}

// Serve sets up what cache lacks, and runs JupyterLab until ctx ends or the user
// shuts it down from its menu. It calls ready as soon as the server answers.
func (s Server) Serve(ctx context.Context, cache *setup.Cache, ready func(Address)) error {
	lab, err := cache.Lab(ctx)
	if err != nil {
		return err
	}
	scratch, err := newScratch()
	if err != nil {
		return err
	}
	defer scratch.remove()
	session, err := openSession(cache.JupyterHome(), s.Dir)
	if err != nil {
		return err
	}
	address := Address{start: s.Start, token: newToken()}
	options := labOptions{
		Dir: s.Dir, Home: startPath(s.Start), Trusted: s.Trusted,
		Port: s.Port, LastPort: session.lastPort(s.Port), Token: address.token, CookieFile: session.cookieFile(),
		ModuleFile: scratch.path("module.json"),
	}
	if s.OpenBrowser {
		options.Open = address.pathAndToken()
	}

	// The token travels in the environment, since any user can read a command line.
	encoded, err := json.Marshal(options)
	if err != nil {
		return err
	}
	cmd := scratch.command(ctx, lab, "serve.py")
	cmd.Env = append(cmd.Env, "BJ_LAB_OPTIONS="+string(encoded), "JUPYTER_RUNTIME_DIR="+scratch.path("runtime"),
		"JUPYTERLAB_WORKSPACES_DIR="+session.workspaces(), panel.LabVariable+"=1")
	cmd.Dir = s.Dir
	var building sync.WaitGroup
	defer building.Wait()
	serving, stopBuilding := context.WithCancel(ctx)
	defer stopBuilding()
	cmd.Stdout = &process.Lines{Each: func(line string) {
		if line == moduleWanted {
			building.Go(func() { answerModule(serving, cache, options.ModuleFile) })
		}
		if _, err := fmt.Sscanf(line, "bj-ready %d", &address.Port); err != nil {
			return
		}
		address.Resumed = address.Port == options.LastPort && options.LastPort != s.Port
		session.remember(s.Port, address.Port)
		ready(address)
	}}
	err = process.Run(ctx, cmd)
	if ctx.Err() != nil && address.Port != 0 {
		return nil // an interrupt is the ordinary way to stop a server
	}
	return err
}

func newToken() string {
	var secret [24]byte
	rand.Read(secret[:])
	return hex.EncodeToString(secret[:])
}
