package lp

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"example.com/burdetjohnson/bjkit/exact"
)

// mostSteps is the most moves that a listing makes. Each is about so much work for each level.
const mostSteps, workOfLevel = 1 << 22, 3

// These keep a listing within int64: mostSteps entries or weights add up to less than 2^valueBits.
const (
	entryBits = 38
	valueBits = 61

	beyond = 1<<valueBits + 1 // a weight past every limit
)

// A Cap is an inequality Sizes·x ≤ Most, on variables that are at least 0.
type Cap struct {
	Sizes exact.Vector
	Most  exact.Rat
}

// ListWhole lists integer points after an Optimal solve of a problem whose rows are
// equalities. It calls visit with each that meets the caps and costs at most the limit,
// which visit returns anew and may only lower. Cheap points tend to come first, and visit
// may see a point twice, or one that was not asked for. The list is not complete if the units of work
// ran out, and is not begun if the numbers are too large or a variable can move for ever at no cost.
//
// Every point is the optimal vertex plus whole moves of the non-basic variables, and
// costs more by their reduced costs. So it tries the cheap combinations of moves, and keeps
// those that leave the basic variables whole and within their bounds. With few rows and
// small entries, that is much quicker than branching.
func (s *Solver) ListWhole(units int64, limit exact.Rat, caps []Cap, visit func(x exact.Vector) (limit exact.Rat)) (complete, ranOut bool) {
	l := listing{solver: s, vertex: s.Objective(), visit: visit}
	if limit.Less(l.vertex) {
		return true, false
	}
	if !l.takeMoves() {
		return false, false
	}
	for _, c := range caps {
		l.takeCap(c)
	}
	if slices.ContainsFunc(l.moves, move.isEndless) || !l.takeRows() {
		return false, false
	}
	l.steps = int(min(units/int64(workOfLevel*(len(l.levels)+1)), mostSteps))
	l.findRates()
	l.setLimit(limit)
	return l.deepen()
}

// A listing is the state of ListWhole. Its weights are reduced costs times scale,
// rounded down, so no point within the limit is passed over.
type listing struct {
	solver *Solver
	vertex exact.Rat // its cost
	scale  exact.Rat
	visit  func(exact.Vector) exact.Rat

	moves  []move  // heaviest first
	levels []level // what is left of each cap, and then the basic variables

	steps        int   // that are left
	limit, reach int64 // in weights: of the whole listing, and of this pass
	nearestMiss  int64 // no point that this pass left out weighs less
}

// A move takes a non-basic variable one unit from its bound.
type move struct {
	column, direction   int // the column is the tableau's
	weight, room, taken int64
	effects             []effect // on each level
}

// An effect is a move's change of a level, and the least weight that it or a later move spends to raise or lower that by 1.
type effect struct{ change, toRaise, toLower int64 }

// A level is value/den, and its bounds are over den too.
type level struct{ value, den, lower, upper int64 }

// isEndless reports whether nothing stops the move, while the only levels are those of the caps.
func (m move) isEndless() bool {
	return m.weight == 0 && m.room > mostSteps && !slices.ContainsFunc(m.effects, func(e effect) bool { return e.change < 0 })
}

func fits(x exact.Rat, size int) (int64, bool) {
	if x.IsInf() {
		return int64(x.Sign()) * math.MaxInt64, true
	}
	n, ok := x.Int64()
	return n, ok && x.BitLen() <= size
}

// scaleOf returns the factor that brings the greatest of some numbers to 2^entryBits.
func scaleOf(numbers exact.Vector) exact.Rat {
	greatest := exact.Int(1)
	for _, x := range numbers {
		greatest = exact.Max(greatest, x.Abs())
	}
	return exact.Int(int64(1) << entryBits).Div(greatest)
}

func (l *listing) takeMoves() bool {
	s := l.solver
	scale := scaleOf(s.reduced)
	l.scale = scale.Mul(s.den).Mul(s.costScale)
	for k, j := range s.nonbasic {
		if j < s.n && !s.resting(j).IsInt() {
			return false
		}
		if s.lower[j].Equal(s.upper[j]) {
			continue
		}
		room, ok := fits(s.upper[j].Sub(s.lower[j]), valueBits)
		if !ok || j >= s.n {
			return false
		}
		m := move{column: k, direction: 1, room: room}
		if s.atUpper[j] {
			m.direction = -1
		}
		m.weight, _ = s.reduced[k].Abs().Mul(scale).Floor().Int64()
		l.moves = append(l.moves, m)
	}
	slices.SortStableFunc(l.moves, func(a, b move) int { return cmp.Compare(b.weight, a.weight) })
	return true
}

// takeCap adds a level for what the non-basic variables leave of a cap, unless a basic one can make more room.
func (l *listing) takeCap(c Cap) {
	s, spare := l.solver, c.Most
	if spare.IsInf() || slices.ContainsFunc(s.basic, func(j int) bool { return j < s.n && c.Sizes[j].Sign() < 0 }) {
		return
	}
	for _, j := range s.nonbasic {
		if j < s.n {
			spare = spare.Sub(c.Sizes[j].Mul(s.resting(j)))
		}
	}
	scale := scaleOf(append(slices.Clip(c.Sizes), spare)).Floor()
	value, _ := spare.Mul(scale).Floor().Int64()
	l.levels = append(l.levels, level{value: value, den: 1, upper: math.MaxInt64})
	for k := range l.moves {
		m := &l.moves[k]
		size, _ := c.Sizes[s.nonbasic[m.column]].Mul(exact.Int(m.direction)).Mul(scale).Floor().Int64()
		m.effects = append(m.effects, effect{change: -size})
	}
}

func (l *listing) takeRows() bool {
	s, ok := l.solver, true
	take := func(x exact.Rat, size int) int64 {
		n, small := fits(x, size)
		ok = ok && small
		return n
	}
	for i, j := range s.basic {
		row := exact.Vector{s.values[i], s.den}
		for _, m := range l.moves {
			row = append(row, s.tableau[i][m.column])
		}
		divisor := row.GCD()
		row = row.Map(func(x exact.Rat) exact.Rat { return x.Div(divisor) })
		basic := level{
			value: take(row[0], valueBits), den: take(row[1], entryBits),
			lower: take(s.lower[j].Mul(row[1]), valueBits), upper: take(s.upper[j].Mul(row[1]), valueBits),
		}
		if j >= s.n { // a row's activity need not be whole
			basic.den = 1
		}
		l.levels = append(l.levels, basic)
		for k := range l.moves {
			m := &l.moves[k]
			m.effects = append(m.effects, effect{change: int64(m.direction) * take(row[2+k], entryBits)})
		}
	}
	return ok
}

func (l *listing) findRates() {
	for i := range l.levels {
		var toRaise, toLower int64 = beyond, beyond
		for _, m := range slices.Backward(l.moves) {
			e := &m.effects[i]
			if e.change > 0 {
				toRaise = min(toRaise, m.weight/e.change)
			} else if e.change < 0 {
				toLower = min(toLower, m.weight/-e.change)
			}
			e.toRaise, e.toLower = toRaise, toLower
		}
	}
}

func (l *listing) setLimit(limit exact.Rat) {
	l.limit = beyond - 1
	if weight := limit.Sub(l.vertex).Mul(l.scale); weight.Less(exact.Int(l.limit)) {
		l.limit, _ = exact.Max(weight, exact.Int(-1)).Floor().Int64()
	}
	l.reach = min(l.reach, l.limit)
}

// deepen lists in passes of growing reach, so that a dear point is not sought while a
// cheap one is missed. The reach grows faster while a pass is not much longer than the last.
func (l *listing) deepen() (complete, ranOut bool) {
	for last, quarters := 0, int64(1); ; {
		before := l.steps
		l.nearestMiss = math.MaxInt64
		l.extend(0, 0)
		switch {
		case l.steps < 0:
			return false, true
		case l.nearestMiss > l.limit:
			return l.limit < beyond-1 || l.nearestMiss == math.MaxInt64, false
		case before-l.steps < 4*last:
			quarters = min(quarters+1, 4)
		default:
			quarters = max(quarters-1, 1)
		}
		last, l.reach = before-l.steps, min(max(l.reach+l.reach/4*quarters, l.nearestMiss), l.limit)
	}
}

// extend lists the present point, which weighs so much, and those that the moves from first on lead to.
func (l *listing) extend(first int, weight int64) {
	if l.isAtPoint() {
		l.setLimit(l.visit(l.point()))
	}
	for k := len(l.moves) - 1; k >= first && l.steps >= 0; k-- {
		m := &l.moves[k]
		if weight+m.weight > l.reach {
			l.nearestMiss = min(l.nearestMiss, weight+m.weight)
			return
		}
		for m.taken < m.room && l.steps >= 0 {
			repair := l.take(m)
			reached := weight + m.taken*m.weight
			if repair >= beyond {
				break
			}
			if reached+repair > l.reach {
				l.nearestMiss = min(l.nearestMiss, reached+repair)
				break
			}
			l.extend(k+1, reached)
		}
		l.undo(m)
	}
}

// take makes a move. It returns a weight that this and the later moves must add to bring every level within its bounds.
func (l *listing) take(m *move) (repair int64) {
	l.steps--
	m.taken++
	levels := l.levels[:len(m.effects)]
	for i := range m.effects {
		v, e := &levels[i], &m.effects[i]
		v.value += e.change
		if v.value < v.lower {
			repair = max(repair, cappedProduct(v.lower-v.value, e.toRaise))
		} else if v.value > v.upper {
			repair = max(repair, cappedProduct(v.value-v.upper, e.toLower))
		}
	}
	return repair
}

func (l *listing) undo(m *move) {
	levels := l.levels[:len(m.effects)]
	for i := range m.effects {
		levels[i].value -= m.taken * m.effects[i].change
	}
	m.taken = 0
}

// cappedProduct multiplies a distance by a rate. Only a rate of beyond, which no move has, gives beyond.
func cappedProduct(distance, rate int64) int64 {
	if high, low := bits.Mul64(uint64(distance), uint64(rate)); high == 0 && low < beyond {
		return int64(low)
	}
	return max(rate, beyond-1)
}

func (l *listing) isAtPoint() bool {
	for i := range l.levels {
		if v := &l.levels[i]; v.value < v.lower || v.value > v.upper {
			return false
		}
	}
	return !slices.ContainsFunc(l.levels, func(v level) bool { return v.den > 1 && v.value%v.den != 0 })
}

func (l *listing) point() exact.Vector {
	s := l.solver
	x, basics := s.Point(), l.levels[len(l.levels)-len(s.basic):]
	for _, m := range l.moves {
		j := s.nonbasic[m.column]
		x[j] = x[j].Add(exact.Int(int64(m.direction) * m.taken))
	}
	for i, j := range s.basic {
		if j < s.n {
			x[j] = exact.Int(basics[i].value / basics[i].den)
		}
	}
	return x
}
