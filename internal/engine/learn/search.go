package learn

import (
	"cmp"
	"errors"

	"example.com/burdetjohnson/bjkit/exact"
	"example.com/burdetjohnson/bjkit/verify"
	"example.com/burdetjohnson/internal/engine/tree/model"
	"example.com/burdetjohnson/internal/engine/tree/relax"
	"example.com/burdetjohnson/internal/engine/tuning"
	"example.com/burdetjohnson/internal/engine/work"
)

// ErrUnsuited means that the search gives up: the model's numbers do not fit machine
// words, a variable has no bound, or its points or its bound need a linear program.
var ErrUnsuited = errors.New("the model does not suit a search by propagation")

// A Task is a model to solve.
type Task struct {
	Model *model.Model
	Post  Post
	Beat  exact.Rat // only points that cost less are wanted; +∞ if any is
	Prove bool
}

// A Post exchanges points with another search.
type Post interface {
	Take() exact.Vector // a feasible point, or nil
	Offer(x exact.Vector)
}

// A Result says that no point beats the best that was taken or offered, or else the cost to beat.
type Result struct {
	Conflicts int

	// Proof writes that out, if the task asked for it. It is given that cost as the problem's own objective.
	Proof func(objective exact.Rat) *verify.Refutation
}

type search struct {
	Task
	budget *work.Budget
	grid   *grid
	log    *log

	net      *network
	analysis *analysis
	chooser  *chooser
	pace     pace

	continuous *relax.Exact // made when first needed

	hopes  []literal // see nextHope
	hoped  bool
	cutoff int32 // its row, or −1
	began  int64 // the work at which it had its bounds
	held   int64 // bytes
}

const bytesPerEntry, workPerEntry = 120, 120

// Suits reports whether a model is worth a try. One that adds up the costs of many amounts with no bound,
// such as flows, is settled by its relaxation, and propagation would only crawl.
func Suits(m *model.Model) bool {
	amounts := 0
	for _, term := range m.Cost.Terms {
		if m.Lower[term.Variable].IsInf() || m.Upper[term.Variable].IsInf() {
			amounts++
		}
	}
	return m.FitsFloat && m.Size() <= tuning.LearningEntries && amounts <= tuning.ShortObjective
}

// Solve searches until it has the answer. Its error is [ErrUnsuited] or the budget's.
func Solve(budget *work.Budget, t Task) (Result, error) {
	if err := budget.Hold(bytesPerEntry * t.Model.Size()); err != nil {
		return Result{}, err
	}
	budget.Charge(workPerEntry * int(t.Model.Size()))
	g := newGrid(t.Model)
	if g == nil {
		return Result{}, ErrUnsuited
	}
	s := &search{Task: t, budget: budget, grid: g, log: &log{grid: g, kept: t.Prove}, cutoff: -1, pace: newPace()}
	err := s.start()
	for refuted := false; err == nil && !refuted; {
		refuted, err = s.step()
	}
	return Result{Conflicts: s.pace.conflicts, Proof: s.log.write}, err
}

// start builds the network. It needs a bound on every variable, which may take the cutoff of a first point.
func (s *search) start() error {
	x, tied := s.takePoint(), s.grid.tie(s.log)
	s.budget.Charge(workPerEntry * 8 * len(tied))
	for !s.enclose() {
		if !s.Beat.IsInf() {
			return ErrUnsuited
		}
		for x == nil {
			if err := s.budget.Spend(tuning.ShortestRound); err != nil {
				return err
			}
			x = s.takePoint()
		}
	}
	s.net, s.began = newNetwork(s.grid.bounds), s.budget.Spent()
	for _, in := range s.grid.rows {
		s.net.add(in)
	}
	s.analysis, s.chooser = newAnalysis(s.net), newChooser(s.grid, s.net.clauses.all)
	for _, c := range tied {
		s.net.clauses.add(c)
	}
	if !s.Beat.IsInf() {
		s.improve(x)
	}
	return nil
}

func (s *search) enclose() bool {
	rows := s.grid.rows
	if !s.Beat.IsInf() {
		rows = append(rows[:len(rows):len(rows)], s.grid.cutoff(s.Beat))
	}
	s.log.add(nil, s.grid.enclose(rows))
	return s.grid.isEnclosed()
}

// step propagates, and then learns from a conflict, does a chore or makes a decision.
// It reports whether the root has proved empty.
func (s *search) step() (refuted bool, err error) {
	net := s.net
	broken := net.propagate(tuning.ShortestRound)
	switch atRoot := len(net.starts) == 0; {
	case broken.kind != none && atRoot:
		s.settle(broken)
		return true, nil
	case broken.kind != none:
		refuted = s.learn(broken)
	case !net.isQuiet():
	case atRoot && len(net.changes) > 0:
		s.settle(reason{})
	case atRoot && !s.hoped:
		s.hope()
	case atRoot && s.pace.isDueToThin():
		s.pace.thinned()
		net.clauses.thin()
	case atRoot && s.pace.isDueForSymmetry():
		s.pace.soughtSymmetry = true
		err = s.breakSymmetries()
	case s.pace.isDueToRestart() && s.isHopeless():
		err = ErrUnsuited
	case s.pace.isDueToRestart():
		s.restart()
	default:
		err = s.advance()
	}
	if refuted {
		return true, nil
	}
	return false, cmp.Or(err, s.account())
}

// isHopeless judges the search after a trial. Clauses that span many decisions seldom apply again, and
// propagation bounds a long objective far worse than a linear program does. While there is no point, or a hope, it goes on.
func (s *search) isHopeless() bool {
	spent, levels := s.budget.Spent()-s.began, s.pace.levels/s.pace.conflicts
	switch {
	case s.Beat.IsInf() || len(s.hopes) > 0 || spent < tuning.FirstTrial:
		return false
	case spent < tuning.SecondTrial:
		return levels > tuning.FirstTrialLevels
	}
	return levels > tuning.SecondTrialLevels || len(s.grid.cost.terms) > tuning.ShortObjective
}

// account tells the budget of the work and the memory so far. The clauses take less than the log of them.
func (s *search) account() error {
	if bytes := 2*s.log.bytes + 64*int64(cap(s.net.changes)); bytes > s.held {
		if err := s.budget.Hold(bytes - s.held); err != nil {
			return err
		}
		s.held = bytes
	}
	units := 40 + s.net.work
	s.net.work = 0
	return s.budget.Spend(units)
}

// settle logs the changes that rest on no decision, with any constraint that they break, and makes them the root.
func (s *search) settle(broken reason) {
	all := make([]int32, len(s.net.changes))
	for k := range all {
		all[k] = int32(k)
	}
	s.log.add(nil, s.net.factsOf(all, broken))
	s.net.settle()
}

// learn adds the clause that a conflict teaches, and goes back to where that implies
// something. It reports whether the conflict rests on no decision after all.
func (s *search) learn(broken reason) (refuted bool) {
	net, a := s.net, s.analysis
	a.run(broken)
	fact := s.log.add(a.box, net.factsOf(a.steps, broken))
	if len(a.box) == 0 {
		return true
	}
	now := int32(s.pace.conflicts)
	for _, k := range a.blamed {
		c := &net.changes[k]
		s.chooser.blame(c.view.variable())
		if c.reason.kind == aClause {
			net.clauses.all[c.reason.index].used = now
		}
	}
	net.work += 20 * len(a.blamed)
	s.chooser.age()
	learnt := clause{literals: make([]literal, len(a.box)), fact: fact, levels: a.countLevels(), used: now}
	for k, l := range a.box {
		learnt.literals[k] = l.not()
	}
	s.pace.note(learnt.levels)
	if len(a.box) == 1 {
		s.backtrack(0)
		net.raise(learnt.literals[0], reason{aUnit, fact})
	} else {
		s.backtrack(int(a.levelOf(a.box[1])))
		net.raise(learnt.literals[0], reason{aClause, net.clauses.add(learnt)})
	}
	return false
}

func (s *search) backtrack(level int) {
	s.net.backtrack(level, func(j int32) {
		if s.net.isFixed(j) {
			s.chooser.free(j, s.net.bounds[2*j])
		}
	})
}

// restart drops the decisions, keeps what was learnt, and looks near the best point again.
func (s *search) restart() {
	s.backtrack(0)
	s.pace.restarted()
	if x := s.takePoint(); x != nil {
		s.improve(x)
	}
	s.net.work += s.chooser.aimAtBest()
}
