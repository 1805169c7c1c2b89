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

func TestTraceMarksAComplementedVariableInTextAlone(t *testing.T) {
	file := scratchFile(t, "a.lp", "max\n 10 a + 7 b\nst\n w: 2 a + 3 b <= 3\nbinary\n a b\nend")
	expectBJ(t, exitAnswer, "Points are ((1 − a), w)", "trace", file)
	expectBJ(t, exitAnswer, `"nonbasic":["a","w"]`, "trace", file, "--json")
	expectBJ(t, exitAnswer, "a superadditive function", "solve", file, "--method", "subadditive")
	expectBJ(t, exitAnswer, `"proof":"subadditive"`, "solve", file, "--method", "subadditive", "--json")
}
