package eliminate

import (
	"math"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// FactorStats counts the work of bounded variable addition.
type FactorStats struct {
	Variables int64 `json:"variables"`
	Saved     int64 `json:"saved"` // clauses
}

const (
	maxFactorSize = 5
	// A pass that pays may go on: each clause that it saves earns so many ticks.
	ticksPerSaving = 2000
)

// factorer is bounded variable addition (Manthey, Heule and Biere, HVC 2012). If every one of some literals, the
// factors, forms a clause with every one of some quotients, then with a new variable x the clauses (x ∨ factor)
// and (¬x ∨ quotient) say the same.
type factorer struct {
	occurrences
	minSaving int
	budget    core.Budget
	stats     *FactorStats

	candidates candidates
	factors    []cnf.Lit
	rows       []core.Ref // the clauses of the first factor
	depths     []int      // by row: how many of the factors its quotient has
	matches    []match    // by rising row
	open       []match    // those whose row has all the factors so far
	tally      []uint32   // by literal; all zero between uses
	lits       []cnf.Lit
}

// match is the clause that a row's quotient forms with another literal.
type match struct {
	row    int
	factor cnf.Lit
	ref    core.Ref
}

// factor reports whether it added a variable.
func factor(c *core.Core, budget core.Budget, minSaving int, stats *FactorStats) bool {
	ticks, before := budget.Left(), stats.Variables
	f := factorer{occurrences: newOccurrences(c, maxFactorSize), minSaving: minSaving, stats: stats}
	f.grow()
	for l := range cnf.Lit(2 * c.Vars()) {
		f.consider(l)
	}
	for f.budget = c.Allow(ticks); !f.candidates.empty() && !f.budget.Spent() && c.SpareNames() > 0; {
		candidate, cost := f.candidates.pop()
		l := cnf.Lit(candidate)
		if f.cost(l) > cost {
			c.Set(l.Var(), core.RetryFactor)
			f.consider(l)
			continue
		}
		c.Clear(l.Var(), core.RetryFactor)
		f.findMatches(l)
		if saving := f.chooseFactors(l); saving > f.minSaving {
			f.apply(saving)
			f.budget = c.Allow(f.budget.Left() + ticksPerSaving*int64(saving))
		}
	}
	return stats.Variables > before
}

// affords reports whether an attempt may go on that promises to save so many clauses.
func (f *factorer) affords(saving int) bool {
	return f.budget.Left()+ticksPerSaving*int64(saving) > 0 && !f.c.Stopped()
}

func (f *factorer) grow() {
	n := 2 * f.c.Vars()
	f.counts, f.marked, f.tally = core.Resize(f.counts, n), core.Resize(f.marked, n), core.Resize(f.tally, n)
	f.candidates.queued = core.Resize(f.candidates.queued, n)
}

// cost puts the most frequent literals first.
func (f *factorer) cost(l cnf.Lit) uint32 { return math.MaxUint32 - f.counts[l] }

func (f *factorer) consider(l cnf.Lit) {
	if f.counts[l] > 2 && f.c.Has(l.Var(), core.RetryFactor) {
		f.candidates.push(uint32(l), f.cost(l))
	}
}

func (f *factorer) quotient(row core.Ref, first cnf.Lit) []cnf.Lit {
	f.lits = f.appendWithout(f.lits[:0], row, first)
	return f.lits
}

func (f *factorer) findMatches(first cnf.Lit) {
	f.rows, f.matches = f.live(f.rows[:0], first), f.matches[:0]
	for row, ref := range f.rows {
		if !f.c.Clause(ref).Live() || !f.affords(len(f.matches)) {
			continue
		}
		quotient := f.quotient(ref, first)
		rarest := slices.MinFunc(quotient, func(a, b cnf.Lit) int { return f.lists.Len(a) - f.lists.Len(b) })
		bits, start := signature(quotient), len(f.matches)
		f.mark(quotient, true)
		f.c.Ticks += 1 + int64(f.lists.Len(rarest))/8
		for _, w := range f.lists.Of(rarest) {
			if bits&^w.Blocker != 0 || w.Ref == ref {
				continue
			}
			switch other := f.onlyUnmarked(w.Ref, len(quotient)); {
			case other == cnf.NoLit || other == first.Not():
			case other == first || f.tally[other] != 0:
				f.discard(w.Ref) // a duplicate, which would be counted twice
			default:
				f.tally[other] = 1
				f.matches = append(f.matches, match{row, other, w.Ref})
			}
		}
		f.mark(quotient, false)
		f.clearTally(f.matches[start:])
	}
}

// onlyUnmarked returns the literal that a clause has beside all the marked ones, or NoLit.
func (f *factorer) onlyUnmarked(ref core.Ref, marked int) cnf.Lit {
	f.c.Ticks++
	cl, only := f.c.Clause(ref), cnf.NoLit
	if cl.Size() != marked+1 || !cl.Live() {
		return cnf.NoLit
	}
	for _, l := range cl.Lits() {
		if !f.marked[l] {
			if only != cnf.NoLit {
				return cnf.NoLit
			}
			only = l
		}
	}
	return only
}

func (f *factorer) clearTally(matches []match) {
	for _, m := range matches {
		f.tally[m.factor] = 0
	}
}

// chooseFactors greedily adds the factor that keeps the most rows, and stops where the most clauses are saved.
func (f *factorer) chooseFactors(first cnf.Lit) (saving int) {
	f.factors, f.open = append(f.factors[:0], first), append(f.open[:0], f.matches...)
	f.depths = core.Zeroed(f.depths, len(f.rows))
	best := 0
	for {
		next, rows := cnf.NoLit, 1
		for _, m := range f.open {
			if f.tally[m.factor]++; int(f.tally[m.factor]) > rows {
				next, rows = m.factor, int(f.tally[m.factor])
			}
		}
		f.clearTally(f.open)
		f.c.Ticks += int64(len(f.open)) / 4
		if next == cnf.NoLit || !f.affords(max(saving, rows)) {
			f.factors = f.factors[:best]
			return saving
		}
		f.factors = append(f.factors, next)
		depth := len(f.factors)
		for _, m := range f.open {
			if m.factor == next {
				f.depths[m.row] = depth
			}
		}
		f.open = slices.DeleteFunc(f.open, func(m match) bool { return m.factor == next || f.depths[m.row] < depth })
		if s := depth*rows - depth - rows; s > saving {
			saving, best = s, depth
		}
	}
}

// apply logs each new clause with the new variable first, as the pivot of a RAT step.
func (f *factorer) apply(saving int) {
	c := f.c
	x := c.NewVars(1).Pos()
	f.grow()
	for _, l := range f.factors {
		f.link(c.Add([]cnf.Lit{x, l}, core.Irredundant))
	}
	for row, ref := range f.rows {
		if f.depths[row] >= len(f.factors) {
			f.lits = slices.Insert(f.quotient(ref, f.factors[0]), 0, x.Not())
			f.link(c.Add(f.lits, core.Irredundant))
			f.discard(ref)
		}
	}
	f.mark(f.factors, true)
	for _, m := range f.matches {
		if f.depths[m.row] >= len(f.factors) && f.marked[m.factor] && c.Clause(m.ref).Live() {
			f.discard(m.ref)
		}
	}
	f.mark(f.factors, false)
	for _, l := range append(f.factors, x, x.Not()) {
		f.consider(l)
	}
	f.stats.Variables++
	f.stats.Saved += int64(saving)
}
