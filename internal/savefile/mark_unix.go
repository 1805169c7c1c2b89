//go:build linux || darwin

package savefile

import "golang.org/x/sys/unix"

const markName = "user.bj.saved"

// mark returns the file's mark, or "".
func mark(path string) string {
	value := make([]byte, 8<<10)
	n, err := unix.Getxattr(path, markName, value)
	if err != nil {
		return ""
	}
	return string(value[:n])
}

func setMark(path, value string) {
	_ = unix.Setxattr(path, markName, []byte(value), 0) // without it, the next save keeps a copy
}
