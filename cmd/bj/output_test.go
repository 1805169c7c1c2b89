package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestACertificateReplacesOnlyACertificate(t *testing.T) {
	file, other := scratchFile(t, "a.lp", bakery), scratchFile(t, "b.lp", bakery)
	expectBJ(t, exitBadInput, "b.lp is not a saved certificate", "solve", file, "--certificate", other)
	if content, _ := os.ReadFile(other); string(content) != bakery {
		t.Errorf("the other model now holds %s", content)
	}
	proof := filepath.Join(t.TempDir(), "proof")
	for _, method := range []string{"subadditive", "tree"} {
		expectBJ(t, exitAnswer, "28", "solve", file, "--method", method, "--certificate", proof)
	}
}
