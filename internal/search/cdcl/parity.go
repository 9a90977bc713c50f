package cdcl

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/autarky"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/simplify/parity"
)

// paritySearch is a second solver, for the remainder of a formula with many XORs. It takes turns with the first, which
// keeps all its clauses and so loses no more than a share of its time. Clauses are only ever added, so a refutation
// of the remainder holds for good; a model is just advice, which the first solver follows.
type paritySearch struct {
	remainder *parity.Remainder
	solver    *Solver
	next      int64 // search ticks of the first solver
	modelCost int64 // the ticks that the last remainder took to yield a model, until there is a new one
}

func newParitySolver(r *parity.Remainder, opts Options, env Env) *Solver {
	// These would overlook the matrix, or break the order of the trail or of the variables that it relies on.
	opts.Lucky, opts.Walk, opts.Chrono, opts.Renumber, opts.Hook.Mode = false, false, false, false, autarky.Off
	opts.Passes.Parity.Enabled = false
	opts.Reduce = true // it also frees the explanations
	s := New(opts, Env{Stop: env.Stop})
	s.AddFormula(r.Clauses)
	for v := range cnf.Var(r.Matrix.Columns()) {
		s.Freeze(v)
	}
	s.matrix = r.Matrix
	return s
}

// begin is for the start of a call. A formula that has grown since its last model gets a new remainder only once the
// call has taken as long as that model did.
func (p *paritySearch) begin(searchTicks int64) {
	if p.modelCost > 0 {
		p.next = searchTicks + p.modelCost
	}
}

// parityDue reports whether it is the turn of the second solver. It knows neither assumptions nor AtMost constraints.
func (s *Solver) parityDue() bool {
	p := &s.parity
	if p.remainder == nil {
		p.remainder = s.simplifier.Parity().TakeRemainder()
	}
	return (p.remainder != nil || p.modelCost > 0) && s.searchTicks() >= p.next &&
		s.assumptions.floor() == 0 && !s.cardinality.active()
}

func (s *Solver) searchParity() {
	p, pass := &s.parity, s.simplifier.Parity()
	if p.remainder == nil {
		if p.modelCost = 0; s.returnToRoot() {
			s.outsideSearch(&task{}, func(int64) { pass.Renew(core.Round{MinEffort: s.opts.Passes.MinEffort}) })
		}
		return
	}
	switch result, ticks := s.takeParityTurn(); result {
	case cnf.Unknown:
		p.next = s.searchTicks() + int64(float64(ticks)/s.parityWeight())
	case cnf.Sat:
		pass.Stats.Models++
		s.adopt(p.remainder.Extend(p.solver.Model()))
		*p = paritySearch{modelCost: p.solver.c.Ticks + int64(s.c.Clauses()) + 1}
		p.begin(s.searchTicks())
	case cnf.Unsat:
		if *p = (paritySearch{}); !s.c.Logging() {
			s.backtrack(0)
			s.c.Refute()
		}
	}
}

// takeParityTurn runs the second solver, and books its work as that of a pass.
func (s *Solver) takeParityTurn() (result cnf.Result, ticks int64) {
	p, stats := &s.parity, &s.simplifier.Parity().Stats
	if p.solver == nil || p.solver.caller.incomplete {
		p.solver = newParitySolver(p.remainder, s.opts, s.env)
	}
	before := p.solver.Stats()
	p.solver.Limit(Limits{Conflicts: s.opts.ParityTurn, Decisions: -1})
	result = p.solver.Solve()
	ticks = p.solver.c.Ticks - before.Ticks
	s.c.Ticks += ticks
	s.schedule.passTicks += ticks
	stats.Ticks += ticks
	stats.Conflicts += p.solver.stats.Conflicts - before.Conflicts
	return result, ticks
}

// parityWeight returns the ticks that the second solver gets for one of the first. Where the matrix pays, on parity
// learning and index calculus, a conflict costs no more with it than without; where it does not, on stream ciphers,
// it costs twice as much.
func (s *Solver) parityWeight() float64 {
	cost := func(s *Solver) float64 { return float64(s.searchTicks()+1) / float64(s.stats.Conflicts+1) }
	gain := cost(s) / cost(s.parity.solver)
	return min(max(4*gain*gain*gain, 0.25), 8)
}

// adopt decides the named literals for as long as they propagate without a conflict.
func (s *Solver) adopt(names []cnf.Lit) {
	if !s.returnToRoot() {
		return
	}
	for _, name := range names {
		l, ok := s.c.Lookup(name)
		if !ok || s.c.Value(l) != core.Open {
			continue
		}
		if s.c.Decide(l); s.c.Propagate() != core.NoRef {
			s.backtrack(s.c.Level() - 1)
			return
		}
	}
}
