package ip

import (
	"cmp"
	"strconv"
)

// A namer hands out distinct names. It maps each taken name to the last suffix
// tried for it.
type namer map[string]int

// namers returns the names that the problem's variables and rows have taken.
func (p *Problem) namers() (variables, rows namer) {
	variables, rows = make(namer, len(p.Variables)), make(namer, len(p.Rows))
	for _, v := range p.Variables {
		variables.reserve(v.Name)
	}
	for _, row := range p.Rows {
		rows.reserve(row.Name)
	}
	return variables, rows
}

// reserve takes the name, and reports whether it was free.
func (n namer) reserve(name string) bool {
	if n[name] > 0 {
		return false
	}
	n[name] = 1
	return true
}

// fresh takes the name, or else the first free one of name_2, name_3, ….
func (n namer) fresh(name string) string {
	candidate := name
	for !n.reserve(candidate) {
		n[name]++
		candidate = name + "_" + strconv.Itoa(n[name])
	}
	return candidate
}

// nameRows calls unnamed rows r1, r2, … by position, and makes repeated names
// distinct. It reports each of the latter to renamed.
func nameRows(rows []Row, renamed func(old, name string)) {
	names := make(namer, len(rows))
	var pending []int
	for i, row := range rows {
		if row.Name == "" || !names.reserve(row.Name) {
			pending = append(pending, i)
		}
	}
	for _, i := range pending {
		old := rows[i].Name
		rows[i].Name = names.fresh(cmp.Or(old, defaultRowName(i)))
		if old != "" {
			renamed(old, rows[i].Name)
		}
	}
}

func defaultRowName(i int) string { return "r" + strconv.Itoa(i+1) }
