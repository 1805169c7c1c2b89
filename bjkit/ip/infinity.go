package ip

import (
	"strings"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/internal/excerpt"
)

// Files write a huge number for "no bound", and their writers disagree on how huge.

// fileInfinity is 1e30, the least magnitude that files use for "no bound".
func fileInfinity() exact.Rat { return exact.Int(int64(1e15)).Mul(exact.Int(int64(1e15))) }

func meansInfinity(bound exact.Rat) bool {
	if _, small := bound.Int64(); small {
		return false
	}
	return !bound.Abs().Less(fileInfinity())
}

// boundWritten returns what a bound means, given how it was written. Other solvers
// take 1e20 for infinity. In digits it stays finite, as this package writes it.
func (d *draft) boundWritten(text string, value exact.Rat, line int) exact.Rat {
	if _, small := value.Int64(); small || meansInfinity(value) || !strings.ContainsAny(text, "eEdD") || value.Abs().Less(tenToThe(20)) {
		return value
	}
	if d.writer != pyomo || !strings.HasSuffix(text, "10E20") { // its own word for no bound
		d.warnOfFirstFew(line, "the bound %s is read as infinite, as other solvers read any from 1e20 up: write it in digits to keep it", excerpt.Quote(text))
	}
	return exact.Inf(value.Sign())
}

// warnOfHugeRHS points out a large round value that a writer may have meant as
// infinity. It stays finite, because only bounds have that convention.
func (d *draft) warnOfHugeRHS(rhs exact.Rat, line int) {
	const round = 6 // significant digits
	if _, small := rhs.Int64(); small || d.typed && !rhs.Abs().Equal(fileInfinity()) {
		return
	}
	if rhs.IsInt() && !rhs.Abs().Less(tenToThe(20)) && significantDigits(rhs.String()) <= round {
		d.warnOfFirstFew(line, "a right-hand side of magnitude 1e20 or more is read as that number, though other solvers take it for infinite: write inf for no limit")
	}
}

// writtenBound returns the finite bound x as a decimal, or, if that would be read
// as infinite, a number just short of it.
func writtenBound(x exact.Rat) exact.Rat {
	if decimal := rounded(x); !meansInfinity(decimal) {
		return decimal
	}
	return fileInfinity().Mul(exact.Frac(int64(9*x.Sign()), 10))
}
