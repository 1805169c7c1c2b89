//go:build !linux

package verify

func systemHas(int) bool { return true }
