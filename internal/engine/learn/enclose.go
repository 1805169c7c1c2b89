package learn

// isEnclosed reports whether every variable has two bounds, in order.
func (g *grid) isEnclosed() bool {
	for v, value := range g.bounds {
		if value == unbounded || int64(value)+int64(g.bounds[v^1]) > 0 {
			return false
		}
	}
	return true
}

// enclose gives each unbounded view the first bound that one of the rows implies for it, and lists the facts that it used.
func (g *grid) enclose(rows []inequality) (facts []int32) {
	open, waiting := make([]int, len(rows)), map[view][]int{}
	var ready []int
	for i, r := range rows {
		for _, t := range r.terms {
			if g.bounds[t.view] == unbounded {
				open[i]++
				waiting[t.view] = append(waiting[t.view], i)
			}
		}
		if open[i] <= 1 {
			ready = append(ready, i)
		}
	}
	for k := 0; k < len(ready); k++ {
		r := &rows[ready[k]]
		bounded := g.boundBy(r)
		if len(bounded) > 0 {
			facts = append(facts, r.fact)
		}
		for _, v := range bounded {
			for _, i := range waiting[v] {
				open[i]--
				if open[i] <= 1 {
					ready = append(ready, i)
				}
			}
		}
	}
	return facts
}

// boundBy bounds the views that it can from an inequality with at most one unbounded term, and lists them.
func (g *grid) boundBy(r *inequality) (bounded []view) {
	slack, open := r.limit, view(-1)
	for _, t := range r.terms {
		if g.bounds[t.view] == unbounded {
			open = t.view
		} else {
			slack -= t.weight * int64(g.bounds[t.view]>>t.half)
		}
	}
	for _, t := range r.terms {
		if g.bounds[t.view.negated()] != unbounded || open >= 0 && open != t.view {
			continue
		}
		// One step more than the quotient is safe, however that was rounded.
		most := slack/t.weight + 1
		if open < 0 {
			most += int64(g.bounds[t.view] >> t.half)
		}
		if max(most, -most) <= maxValue {
			g.bounds[t.view.negated()] = int32(-most) << t.half
			bounded = append(bounded, t.view.negated())
		}
	}
	return bounded
}
