//go:build !unix

package verify

func systemHas(int) bool { return true }
