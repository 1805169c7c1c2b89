package ip

import (
	"strings"
	"unicode"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
)

// A typed sentence may name many variables at once, as x, x_j or x1, …, x4. The
// variables that share a stem and have numbers after it are a family.

const digits = "0123456789₀₁₂₃₄₅₆₇₈₉"

// splitNumbers splits x12, x_1_2 or x[1,2] into the stem x and the numbers after it.
func splitNumbers(name string) (stem string, numbers []string) {
	stem = strings.TrimRight(name, digits+"_,[](){}")
	plain := strings.Map(func(r rune) rune {
		if '₀' <= r && r <= '₉' {
			return r - '₀' + '0'
		}
		return r
	}, name[len(stem):])
	return stem, strings.FieldsFunc(plain, func(r rune) bool { return !unicode.IsDigit(r) })
}

// splitIndex splits xj, x_ij or x[i,j] into the stem x and the letters of its indices.
func splitIndex(name string) (stem, indices string) {
	name = strings.NewReplacer("ᵢ", "_i", "ⱼ", "_j", "ₖ", "_k").Replace(name)
	stem = strings.TrimRight(name, "ijkt")
	if at := strings.IndexAny(name, "_[("); at >= 0 {
		stem = name[:at]
	}
	indices = strings.Join(strings.FieldsFunc(name[len(stem):], func(r rune) bool { return strings.ContainsRune("_,[](){}", r) }), "")
	if len(indices) > len("ijk") || strings.ContainsFunc(indices, func(r rune) bool { return r < 'a' || r > 'z' }) {
		return name, ""
	}
	return stem, indices
}

// family returns the numbered variables that have a stem, such as x1 and x2 for x.
func (d *draft) family(stem string) []int {
	if d.families == nil {
		d.families = map[string][]int{}
	}
	for ; d.inFamilies < len(d.problem.Variables); d.inFamilies++ {
		if stem, numbers := splitNumbers(d.problem.Variables[d.inFamilies].Name); len(numbers) > 0 {
			d.families[stem] = append(d.families[stem], d.inFamilies)
		}
	}
	return d.families[stem]
}

func (d *draft) hasFamily(stem string) bool { return d.family(stem) != nil }

// membersOf returns the variables for which a vector x or an indexed x_j stands, within the ranges of its indices.
func (p *lpReader) membersOf(name token, s *sentence) []int {
	stem, indices := splitIndex(name.Name())
	if p.hasFamily(name.Name()) || indices == "" {
		stem, indices = name.Name(), ""
	}
	if s.ranges == nil || indices == "" {
		return p.family(stem)
	}
	if !strings.ContainsFunc(indices, func(index rune) bool { _, ranged := s.ranges[index]; return ranged }) {
		return nil
	}
	var members []int
	for _, j := range p.family(stem) {
		_, numbers := splitNumbers(p.problem.Variables[j].Name)
		if len(numbers) == 1 && len(indices) > 1 {
			numbers = strings.Split(numbers[0], "") // x12
		}
		if len(numbers) != len(indices) {
			return nil
		}
		within := true
		for k, index := range indices {
			values, ranged := s.ranges[index]
			within = within && (!ranged || values.has(numbers[k]))
		}
		if within {
			members = append(members, j)
		}
	}
	return members
}

// between returns the variables that "first, …, last" stands for. The last may have a letter for its number.
func (p *lpReader) between(first, last token) (members []int) {
	stem, from := splitNumbers(first.Name())
	lastStem, to := splitNumbers(last.Name())
	if len(to) == 0 && len(last.Name()) <= len(stem)+len("_{n}") && strings.HasPrefix(last.Name(), stem) {
		lastStem, to = stem, []string{"inf"}
	}
	if len(from) != 1 || len(to) != 1 || stem != lastStem {
		return nil
	}
	var numbers span
	numbers.from, _ = exact.Parse(from[0])
	numbers.to, _ = exact.Parse(to[0])
	for _, j := range p.family(stem) {
		if _, own := splitNumbers(p.problem.Variables[j].Name); len(own) == 1 && numbers.has(own[0]) {
			members = append(members, j)
		}
	}
	return members
}

func (d *draft) namesOf(variables []int) string {
	const listed = 4
	names := make([]string, len(variables))
	for k, j := range variables {
		names[k] = d.problem.Variables[j].Name
	}
	return excerpt.List(names, listed)
}
