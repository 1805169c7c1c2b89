package verify_test

import (
	"os"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/bjkit/verify"
)

func TestCertificatesInTheManual(t *testing.T) {
	page, err := os.ReadFile("../../docs/reference/certificates.md")
	if err != nil {
		t.Fatal(err)
	}
	pigeons, _ := released(t, "v3/pigeons")
	problems := []*ip.Problem{
		parse(t, "max 21 x + 11 y st 7 x + 4 y <= 13"),
		parse(t, "max y st y - 2 x <= 0\n y + 2 x <= 2", "y"),
		pigeons,
		parse(t, "min a st 6 a - 10 b = 7"),
	}
	examples := strings.Split(string(page), "```json")[1:]
	if len(examples) != len(problems) {
		t.Fatalf("the page has %d examples, not %d", len(examples), len(problems))
	}
	for k, example := range examples {
		text, _, _ := strings.Cut(example, "```")
		wantVerdict(t, text, verify.Check(t.Context(), problems[k], read(t, text)), "")
	}
}
