//go:build unix

package process

import (
	"os/exec"
	"syscall"
)

// isolate gives the program a process group of its own. The terminal's Ctrl-C
// then reaches bj alone, and one signal from bj reaches the whole group.
func isolate(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	endWithParent(cmd.SysProcAttr)
	cmd.Cancel = func() error { return syscall.Kill(-cmd.Process.Pid, syscall.SIGTERM) }
}

func killStragglers(cmd *exec.Cmd) {
	if cmd.Process != nil {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) // it fails when there are none
	}
}

// detach lets the program outlive the Ctrl-C that ends bj.
func detach(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true} }
