package lp

// KeepOptimal confines the problem, after an Optimal solve, to its optimal
// solutions, so that another objective can choose among them. It reports whether
// it has left only one.
func (s *Solver) KeepOptimal() (unique bool) {
	unique = true
	for k, j := range s.nonbasic {
		if !s.reduced[k].IsZero() {
			at := s.resting(j)
			s.lower[j], s.upper[j] = at, at
		}
		unique = unique && s.lower[j].Equal(s.upper[j])
	}
	return unique
}
