package symmetry_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/burdetjohnson/bjkit/ip"
	"example.com/burdetjohnson/internal/engine/learn/symmetry"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/work"
)

// groupOrder counts the permutations that the symmetries generate.
func groupOrder(n int, found []symmetry.Permutation) int {
	identity := make([]byte, n)
	for j := range identity {
		identity[j] = byte(j)
	}
	all, seen := []string{string(identity)}, map[string]bool{string(identity): true}
	for k := 0; k < len(all); k++ {
		for _, p := range found {
			next := []byte(all[k])
			for from, to := range p {
				next[to] = all[k][from]
			}
			if !seen[string(next)] {
				seen[string(next)], all = true, append(all, string(next))
			}
		}
	}
	return len(all)
}

func TestFindsTheWholeGroupAndNoMore(t *testing.T) {
	const square = "a + b <= 1\n b + c <= 1\n c + d <= 1\n d + a <= 1"
	const bins = "a1 + a2 + a3 = 1\n b1 + b2 + b3 = 1\n 2 a1 + %d b1 - 5 u1 <= 0\n 5 u2 - 2 a2 - %[1]d b2 >= 0\n 2 a3 + %[1]d b3 - 5 u3 <= 0"
	for text, want := range map[string]int{
		"max a + b + c + d st " + square:                        8,
		"max 2 a + b + c + d st " + square:                      2,
		"max 2 a + 3 b + c + d st " + square:                    1,
		"max a + b + c + d st " + square + "\nbounds a <= 7":    2,
		"max a + b + c + d st " + square + "\ngeneral a c":      4,
		"max a + b st a + 2 b <= 3\n 2 a + b <= 4":              1,
		"max a + b + c st a - b = 0\n b - c = 0\n c - a = 0":    6,
		"max a + b + c st a - b <= 1\n b - c <= 1\n c - a <= 1": 3,
		"min u1 + u2 + u3 st " + fmt.Sprintf(bins, 3):           6,
		"min u1 + u2 + u3 st " + fmt.Sprintf(bins, 2):           12,
	} {
		p, _, err := ip.Read(strings.NewReader(text+"\nend"), "typed.lp", ip.ReadOptions{Continuous: true})
		if err != nil {
			t.Fatal(err)
		}
		budget := work.Until(t.Context())
		m, _, _ := model.Of(budget, p)
		finder, _ := symmetry.New(budget, m)
		order := make([]int, len(p.Variables))
		for j := range order {
			order[j] = j
		}
		found, err := finder.Find(order)
		if got := groupOrder(len(order), found); got != want || err != nil {
			t.Errorf("%s: %v generate %d permutations, want %d (%v)", text, found, got, want, err)
		}
	}
}
