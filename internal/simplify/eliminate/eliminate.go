package eliminate

import (
	"math"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// EliminateStats counts the work of bounded variable elimination.
type EliminateStats struct {
	Variables   int64 `json:"variables"`
	Gates       int64 `json:"gates"` // of those, the ones that had a definition
	Resolutions int64 `json:"resolutions"`
}

// Limits that keep one attempt cheap, as in Kissat.
const (
	maxOccurrences = 2000
	maxResolvent   = 100
	maxGrowth      = 16
)

// resolvable reports whether a clause is short enough to have a resolvent that is allowed.
func resolvable(cl *core.Clause) bool { return cl.Size() <= maxResolvent+1 }

// eliminator is bounded variable elimination (Eén and Biere, SAT 2005): a variable's clauses give way to their
// resolvents, if these are not many more.
type eliminator struct {
	db     *subsumer
	gates  gateFinder
	opts   Options
	growth int
	chosen func(cnf.Var) bool // nil for all
	stats  *EliminateStats

	candidates candidates
	sides      [2]side // the clauses with the variable, and those with its negation
	resolvents []cnf.Lit
	ends       []int
}

// side holds the clauses of one literal, those that define its variable first.
type side struct {
	lit     cnf.Lit
	clauses []core.Ref
	gate    int
}

// eliminate reports whether it has tried every candidate.
func (p *Passes) eliminate(budget core.Budget, chosen func(cnf.Var) bool) bool {
	c, opts := p.c, p.opts
	e := eliminator{opts: opts, growth: p.growth, stats: &p.Stats.Eliminate}
	e.db = newSubsumer(c, opts.Subsume, &p.Stats.Subsume)
	if chosen != nil { // another order of the same eliminations passes through larger formulas
		e.chosen, e.growth = chosen, 2*maxGrowth
		retryAll(c)
	}
	e.candidates.queued = make([]bool, c.Vars())
	for range 3 {
		e.db.queueChanged()
		e.db.settle(c.Allow(budget.Left() / 2))
		if !opts.Eliminate {
			return false
		}
		before := e.stats.Variables
		if e.round(budget); budget.Spent() {
			return false
		}
		if e.stats.Variables == before {
			break
		}
	}
	return true
}

func retryAll(c *core.Core) {
	for v := range cnf.Var(c.Vars()) {
		c.Set(v, core.RetryEliminate)
	}
}

func (e *eliminator) round(budget core.Budget) {
	c := e.db.c
	for v := range cnf.Var(c.Vars()) {
		e.consider(v)
	}
	for !e.candidates.empty() && !budget.Spent() {
		candidate, cost := e.candidates.pop()
		v := cnf.Var(candidate)
		if e.cost(v) > cost {
			e.consider(v)
			continue
		}
		c.Clear(v, core.RetryEliminate)
		if c.Removable(v) && e.resolveAll(v) {
			e.commit(v)
			e.db.settle(budget)
			e.db.collect()
		}
	}
}

func (e *eliminator) consider(v cnf.Var) {
	if c := e.db.c; c.Has(v, core.RetryEliminate) && c.Removable(v) && (e.chosen == nil || e.chosen(v)) {
		e.candidates.push(uint32(v), e.cost(v))
	}
}

func (e *eliminator) cost(v cnf.Var) uint32 {
	pos, neg := uint64(e.db.counts[v.Pos()]), uint64(e.db.counts[v.Neg()])
	return uint32(min(pos*neg+pos+neg, math.MaxUint32))
}

// resolveAll computes the resolvents on v, and reports whether they are few and short enough.
func (e *eliminator) resolveAll(v cnf.Var) bool {
	pos, neg := &e.sides[0], &e.sides[1]
	pos.lit, neg.lit = v.Pos(), v.Neg()
	if e.db.counts[pos.lit] > e.db.counts[neg.lit] {
		pos.lit, neg.lit = neg.lit, pos.lit
	}
	if e.db.counts[pos.lit] > 0 && e.db.counts[pos.lit]+e.db.counts[neg.lit] > maxOccurrences {
		return false
	}
	pos.clauses, neg.clauses = e.db.live(pos.clauses[:0], pos.lit), e.db.live(neg.clauses[:0], neg.lit)
	tooLong := func(ref core.Ref) bool { return !resolvable(e.db.c.Clause(ref)) }
	if len(pos.clauses) > 0 && (slices.ContainsFunc(pos.clauses, tooLong) || slices.ContainsFunc(neg.clauses, tooLong)) {
		return false
	}
	pos.gate, neg.gate = 0, 0
	defined := e.opts.Gates && e.gates.find(&e.db.occurrences, pos, neg)

	e.resolvents, e.ends = e.resolvents[:0], e.ends[:0]
	limit := len(pos.clauses) + len(neg.clauses) + e.growth
	for i, ref := range pos.clauses {
		partners := neg.clauses
		if defined && i >= pos.gate {
			partners = partners[:neg.gate] // the resolvents among the other clauses follow from these
		}
		if !e.resolve(ref, pos.lit, partners, limit) {
			return false
		}
	}
	return true
}

func (e *eliminator) resolve(ref core.Ref, pivot cnf.Lit, partners []core.Ref, limit int) bool {
	c, marked := e.db.c, e.db.marked
	lits := c.Lits(ref)
	e.db.mark(lits, true)
	defer e.db.mark(lits, false)
	marked[pivot] = false
partners:
	for _, partner := range partners {
		e.stats.Resolutions++
		c.TickClause(c.Clause(partner).Size())
		start := len(e.resolvents)
		for _, l := range c.Lits(partner) {
			if marked[l.Not()] {
				e.resolvents = e.resolvents[:start]
				continue partners
			}
			if !marked[l] && l != pivot.Not() {
				e.resolvents = append(e.resolvents, l)
			}
		}
		for _, l := range lits {
			if l != pivot {
				e.resolvents = append(e.resolvents, l)
			}
		}
		e.ends = append(e.ends, len(e.resolvents))
		if len(e.ends) > limit || len(e.resolvents)-start > maxResolvent {
			return false
		}
	}
	return true
}

func (e *eliminator) commit(v cnf.Var) {
	c, start := e.db.c, 0
	c.MakeRoom(len(e.resolvents))
	for _, end := range e.ends {
		e.db.add(e.resolvents[start:end])
		start = end
	}
	c.RemoveVar(v)
	for _, s := range e.sides {
		for _, ref := range s.clauses {
			c.Retire(s.lit, c.Lits(ref))
			e.db.discard(ref)
		}
	}
	for _, s := range e.sides {
		for _, ref := range s.clauses {
			for _, l := range c.Lits(ref) {
				e.consider(l.Var())
			}
		}
	}
	e.stats.Variables++
	if e.sides[0].gate+e.sides[1].gate > 0 {
		e.stats.Gates++
	}
}
