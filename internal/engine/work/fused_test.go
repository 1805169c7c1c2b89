package work_test

import (
	"os"
	"os/exec"
	"regexp"
	"testing"
)

// Counted work makes a run repeat only if floating point rounds alike everywhere.
// The compiler for arm64 fuses a product with a sum wherever the source allows it.
func TestTheEngineHasNoFusedMultiplyAdd(t *testing.T) {
	if testing.Short() {
		t.Skip("it cross-compiles the engine")
	}
	build := exec.CommandContext(t.Context(), "go", "build", "-gcflags=-S", "example.com/burdetjohnson/internal/engine/...", "example.com/burdetjohnson/bjkit/dual")
	// CI cross-compiles for this target too, so the standard library is compiled only once.
	build.Env = append(os.Environ(), "GOOS=darwin", "GOARCH=arm64", "CGO_ENABLED=0")
	assembly, err := build.CombinedOutput()
	if err != nil || !regexp.MustCompile(`\tFMULD\t`).Match(assembly) {
		t.Fatalf("no assembly with a product in it: %v\n%.1000s", err, assembly)
	}
	for _, fused := range regexp.MustCompile(`\((\S+)\)\tFN?M(?:ADD|SUB)D\t`).FindAllSubmatch(assembly, -1) {
		t.Errorf("%s: write the product as float64(a*b)", fused[1])
	}
}
