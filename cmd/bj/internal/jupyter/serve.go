package jupyter

import (
	"context"
	"crypto/rand"
	"encoding/hex"
	"encoding/json"
	"fmt"

	"example.com/burdetjohnson/cmd/bj/internal/process"
	"example.com/burdetjohnson/cmd/bj/internal/setup"
)

// A Server says what JupyterLab is to serve, and how.
type Server struct {
	Dir         string   `json:"dir"`     // the absolute path of the folder of notebooks
	Start       string   `json:"start"`   // the notebook in Dir that the browser opens, if any
	Trusted     []string `json:"trusted"` // the paths of notebooks whose saved outputs may run scripts
	Port        int      `json:"port"`    // the first port to try, or 0 for any
	OpenBrowser bool     `json:"openBrowser"`
}

// An Address is where a running JupyterLab listens on the loopback interface.
type Address struct {
	Port  int
	Token string
}

// URL returns the link that lets a browser in.
func (a Address) URL() string {
	return fmt.Sprintf("http://127.0.0.1:%d/lab?token=%s", a.Port, a.Token)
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

	// The token travels in the environment, since any user can read a command line.
	address := Address{Token: newToken()}
	options, err := json.Marshal(struct {
		Server
		Token string `json:"token"`
	}{s, address.Token})
	if err != nil {
		return err
	}
	cmd := lab.Command(ctx, scratch.settingsFlag("serve.py"))
	cmd.Env = append(cmd.Env, "BJ_LAB_OPTIONS="+string(options), "JUPYTER_RUNTIME_DIR="+scratch.path("runtime"))
	cmd.Dir = s.Dir
	cmd.Stdout = &process.Lines{Each: func(line string) {
		if _, err := fmt.Sscanf(line, "bj-ready %d", &address.Port); err == nil {
			ready(address)
		}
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
