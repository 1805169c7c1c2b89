//go:build !linux && !darwin

package savefile

func mark(string) string { return "" }

func setMark(_, _ string) {}
