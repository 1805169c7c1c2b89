package polyhedron

import (
	"math/big"
	"math/bits"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// A cone is the set of y with y·g ≥ 0 for each g so far, kept as its lines and
// its extreme rays by the double description method.
type cone struct {
	lines, rays []*generator
	constraints int
}

type generator struct {
	vector    integers
	tight     *big.Int // for a ray, a bit for each constraint on which it lies
	confirmed bool     // no later constraint can cut it off
}

func wholeSpace(n int) *cone {
	c := new(cone)
	for _, unit := range exact.Identity(n) {
		c.lines = append(c.lines, &generator{vector: integersOf(unit)})
	}
	return c
}

// restrict adds the constraint y·g ≥ 0.
func (c *cone) restrict(g integers) {
	var sum, scratch big.Int
	if k := slices.IndexFunc(c.lines, func(l *generator) bool { return g.dot(l.vector, &sum, &scratch).Sign() != 0 }); k >= 0 {
		c.halveLine(k, g)
	} else {
		*c = *c.cut(g, false)
	}
}

// halveLine slides all else along line k onto the new constraint, and keeps half of that line as a ray.
func (c *cone) halveLine(k int, g integers) {
	var rate, sum, scratch big.Int
	line := c.lines[k].vector
	line = combine(big.NewInt(int64(g.dot(line, &rate, &scratch).Sign())), line, &sum, line)
	c.lines = slices.Delete(c.lines, k, k+1)
	for _, other := range slices.Concat(c.lines, c.rays) {
		other.vector = combine(rate.Abs(&rate), other.vector, g.dot(other.vector, &sum, &scratch), line).reduced()
	}
	for _, ray := range c.rays {
		ray.tight.SetBit(ray.tight, c.constraints, 1)
	}
	earlier := new(big.Int).Lsh(big.NewInt(1), uint(c.constraints))
	c.rays = append(c.rays, &generator{vector: line, tight: earlier.Sub(earlier, big.NewInt(1))})
	c.constraints++
}

// cut returns the part of the cone with y·g ≥ 0, or on request y·g = 0, for a g that is 0 on its lines.
func (c *cone) cut(g integers, onPlane bool) *cone {
	part := &cone{lines: c.lines, constraints: c.constraints + 1}
	var inside, outside []*generator
	var above, below, scratch, common big.Int
	for _, ray := range c.rays {
		switch g.dot(ray.vector, &above, &scratch).Sign() {
		case 1:
			inside = append(inside, ray)
		case 0:
			part.rays = append(part.rays, &generator{ray.vector, new(big.Int).SetBit(ray.tight, c.constraints, 1), ray.confirmed})
		default:
			outside = append(outside, ray)
		}
	}
	if !onPlane {
		part.rays = slices.Concat(inside, part.rays)
	}
	for _, b := range outside {
		g.dot(b.vector, &below, &scratch)
		for _, a := range inside {
			if c.adjacent(a, b, common.And(a.tight, b.tight)) {
				crossing := combine(g.dot(a.vector, &above, &scratch), b.vector, &below, a.vector).reduced()
				part.rays = append(part.rays, &generator{vector: crossing, tight: new(big.Int).SetBit(&common, c.constraints, 1)})
			}
		}
	}
	return part
}

// adjacent reports whether a and b are the only rays on their common constraints.
func (c *cone) adjacent(a, b *generator, common *big.Int) bool {
	// Most pairs have too few to span an edge.
	count := 0
	for _, word := range common.Bits() {
		count += bits.OnesCount(uint(word))
	}
	if count < len(a.vector)-len(c.lines)-2 {
		return false
	}
	return !slices.ContainsFunc(c.rays, func(r *generator) bool { return r != a && r != b && isSubset(common, r.tight) })
}

func isSubset(part, whole *big.Int) bool {
	words := whole.Bits()
	for i, word := range part.Bits() {
		if i >= len(words) || word&^words[i] != 0 {
			return false
		}
	}
	return true
}
