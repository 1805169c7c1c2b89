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
	vector    exact.Vector
	tight     *big.Int // for a ray, a bit for each constraint on which it lies
	confirmed bool     // no later constraint can cut it off
}

func wholeSpace(n int) *cone {
	c := new(cone)
	for _, unit := range exact.Identity(n) {
		c.lines = append(c.lines, &generator{vector: unit})
	}
	return c
}

// restrict adds the constraint y·g ≥ 0.
func (c *cone) restrict(g exact.Vector) {
	if k := slices.IndexFunc(c.lines, func(l *generator) bool { return !l.vector.Dot(g).IsZero() }); k >= 0 {
		c.halveLine(k, g)
	} else {
		c.cutRays(g)
	}
	c.constraints++
}

// halveLine slides all else along line k onto the new constraint, and keeps half of that line as a ray.
func (c *cone) halveLine(k int, g exact.Vector) {
	line := c.lines[k].vector
	line = line.Scale(exact.Int(1).Div(line.Dot(g)))
	c.lines = slices.Delete(c.lines, k, k+1)
	for _, other := range slices.Concat(c.lines, c.rays) {
		other.vector = leastIntegers(other.vector.AddScaled(other.vector.Dot(g).Neg(), line))
	}
	for _, ray := range c.rays {
		ray.tight.SetBit(ray.tight, c.constraints, 1)
	}
	earlier := new(big.Int).Lsh(big.NewInt(1), uint(c.constraints))
	c.rays = append(c.rays, &generator{vector: leastIntegers(line), tight: earlier.Sub(earlier, big.NewInt(1))})
}

func (c *cone) cutRays(g exact.Vector) {
	var kept, inside, outside []*generator
	for _, ray := range c.rays {
		switch ray.vector.Dot(g).Sign() {
		case 1:
			kept, inside = append(kept, ray), append(inside, ray)
		case 0:
			kept = append(kept, ray)
			ray.tight.SetBit(ray.tight, c.constraints, 1)
		default:
			outside = append(outside, ray)
		}
	}
	common := new(big.Int)
	for _, b := range outside {
		for _, a := range inside {
			if c.adjacent(a, b, common.And(a.tight, b.tight)) {
				crossing := b.vector.Scale(a.vector.Dot(g)).AddScaled(b.vector.Dot(g).Neg(), a.vector)
				kept = append(kept, &generator{vector: leastIntegers(crossing), tight: new(big.Int).SetBit(common, c.constraints, 1)})
			}
		}
	}
	c.rays = kept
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

func leastIntegers(v exact.Vector) exact.Vector {
	return Inequality{Normal: v}.Reduced().Normal
}
