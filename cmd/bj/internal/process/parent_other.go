//go:build unix && !linux

package process

import "syscall"

// endWithParent needs a facility that these systems lack.
func endWithParent(*syscall.SysProcAttr) {}
