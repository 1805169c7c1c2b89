//go:build unix

package verify

import "syscall"

// systemHas reports whether the process may take this much more memory. Under a
// cap such as ulimit -v, the runtime would find that out by crashing.
func systemHas(bytes int) bool {
	untouched, err := syscall.Mmap(-1, 0, bytes, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	return err == nil && syscall.Munmap(untouched) == nil
}
