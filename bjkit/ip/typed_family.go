package ip

import (
	"cmp"
	"slices"
	"sort"
	"strings"
	"unicode"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
)

// A family is the numbered variables that share a stem. A typed sentence may
// name many of them at once, as x, x_j or x1, …, x4.
type family struct {
	variables []int
	sorted    map[int][][]member // for a count of indices, the members that have so many, in the order of each
}

// A member is a variable with the values of its indices.
type member struct {
	variable int
	indices  exact.Vector
}

// family returns the family of a stem, or nil.
func (d *draft) family(stem string) *family {
	for ; d.inFamilies < len(d.problem.Variables); d.inFamilies++ {
		own, numbers := splitNumbers(d.problem.Variables[d.inFamilies].Name)
		if len(numbers) == 0 {
			continue
		}
		f := cmp.Or(d.families[own], &family{})
		f.variables, f.sorted = append(f.variables, d.inFamilies), nil
		d.families[own] = f
	}
	return d.families[stem]
}

func (d *draft) hasFamily(stem string) bool { return d.family(stem) != nil }

// sortedMembers returns the members that have count indices, once in the order of each index.
func (d *draft) sortedMembers(f *family, count int) [][]member {
	if sorted, ok := f.sorted[count]; ok {
		return sorted
	}
	var members []member
	for _, j := range f.variables {
		_, numbers := splitNumbers(d.problem.Variables[j].Name)
		if len(numbers) == 1 && count > 1 {
			numbers = strings.Split(numbers[0], "") // x12
		}
		if len(numbers) == count {
			members = append(members, member{j, valuesOf(numbers)})
		}
	}
	if f.sorted == nil {
		f.sorted = map[int][][]member{}
	}
	for k := range count {
		byIndex := func(a, b member) int { return a.indices[k].Cmp(b.indices[k]) }
		f.sorted[count] = append(f.sorted[count], slices.SortedFunc(slices.Values(members), byIndex))
	}
	return f.sorted[count]
}

func valuesOf(numbers []string) exact.Vector {
	values := make(exact.Vector, len(numbers))
	for k, number := range numbers {
		values[k], _ = exact.Parse(number) // a name is too short for a number past the limit
	}
	return values
}

// within returns the variables whose indices lie in their spans, in the problem's order. It looks
// only at those that the narrowest span lets through, since a text may have a sentence for each member.
func within(sorted [][]member, spans []span) (variables []int) {
	candidates := sorted[0]
	for k, members := range sorted {
		members = members[sort.Search(len(members), func(i int) bool { return !members[i].indices[k].Less(spans[k].from) }):]
		members = members[:sort.Search(len(members), func(i int) bool { return spans[k].to.Less(members[i].indices[k]) })]
		if len(members) < len(candidates) {
			candidates = members
		}
	}
	for _, m := range candidates {
		if slices.EqualFunc(spans, m.indices, span.has) {
			variables = append(variables, m.variable)
		}
	}
	slices.Sort(variables)
	return variables
}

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

// membersOf returns the variables for which a vector x or an indexed x_j stands, within the ranges of its indices.
func (p *lpReader) membersOf(name token, s *sentence) []int {
	stem, indices := splitIndex(name.Name())
	if p.hasFamily(name.Name()) || indices == "" {
		stem, indices = name.Name(), ""
	}
	f := p.family(stem)
	if f == nil {
		return nil
	}
	if s.ranges == nil || indices == "" {
		return f.variables
	}
	spans, someRanged := make([]span, len(indices)), false
	for k, index := range indices {
		spans[k] = span{to: exact.Inf(1)}
		if values, ranged := s.ranges[index]; ranged {
			spans[k], someRanged = values, true
		}
	}
	sorted := p.sortedMembers(f, len(indices))
	if !someRanged || len(sorted[0]) < len(f.variables) {
		return nil
	}
	return within(sorted, spans)
}

// between returns the variables that "first, …, last" stands for. The last may have a letter for its number.
func (p *lpReader) between(first, last token) []int {
	stem, from := splitNumbers(first.Name())
	lastStem, to := splitNumbers(last.Name())
	if len(to) == 0 && len(last.Name()) <= len(stem)+len("_{n}") && strings.HasPrefix(last.Name(), stem) {
		lastStem, to = stem, []string{"inf"}
	}
	f := p.family(stem)
	if f == nil || len(from) != 1 || len(to) != 1 || stem != lastStem {
		return nil
	}
	return within(p.sortedMembers(f, 1), []span{{valuesOf(from)[0], valuesOf(to)[0]}})
}

func (d *draft) namesOf(variables []int) string {
	const listed = 4
	names := make([]string, len(variables))
	for k, j := range variables {
		names[k] = d.problem.Variables[j].Name
	}
	return excerpt.List(names, listed)
}
