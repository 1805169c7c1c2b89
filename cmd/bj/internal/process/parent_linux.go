package process

import "syscall"

// endWithParent stops the program even if bj is killed outright.
func endWithParent(attr *syscall.SysProcAttr) {
	attr.Pdeathsig = syscall.SIGTERM
}
