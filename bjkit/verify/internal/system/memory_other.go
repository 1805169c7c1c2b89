//go:build !linux

package system

// Has reports that the process may take any memory, since no cap is known here.
func Has(int) bool { return true }
