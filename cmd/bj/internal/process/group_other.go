//go:build !unix

package process

import "os/exec"

// Without process groups, cancelling a command kills its program alone.

func isolate(*exec.Cmd) {}

func killStragglers(*exec.Cmd) {}

func detach(*exec.Cmd) {}
