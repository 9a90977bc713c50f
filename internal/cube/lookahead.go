package cube

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// One choice looks ahead on the most promising variables, until it has tried maxCandidates or used its ticks. If
// all of them fail, it goes on with twice as much, so that it weighs the formula only a few times.
const (
	maxCandidates = 256
	choiceTicks   = 2_000_000
)

// lookahead chooses the variable on which to split a cube: the one whose two values both shorten the most clauses.
// The cube lies on level 1, and each trial on level 2.
type lookahead struct {
	c     *core.Core
	f     *cnf.Formula
	stats *SplitStats

	weights    []float64 // by literal: of the open clauses that it would shorten
	candidates []cnf.Var
}

// choice is a literal to split on, or NoLit, with what it and its negation bring.
type choice struct {
	lit      cnf.Lit
	score    float64
	assigned [2]int // variables above level 0
}

func newLookahead(f *cnf.Formula, stop *atomic.Bool, stats *SplitStats) *lookahead {
	c := core.New(nil, stop)
	c.NewVars(f.Vars)
	c.Reserve(f)
	var lits []cnf.Lit
	for _, clause := range f.All() {
		if c.Stopped() {
			break
		}
		lits = append(lits[:0], clause...)
		c.AddNormalized(lits, core.Irredundant)
	}
	c.PropagateRoot()
	return &lookahead{c: c, f: f, stats: stats, weights: make([]float64, 2*f.Vars)}
}

// enter makes the literals true, and reports whether propagation finds no conflict.
func (k *lookahead) enter(lits []cnf.Lit) bool {
	k.c.Backtrack(0)
	k.c.OpenLevel()
	return !k.c.Refuted() && !slices.ContainsFunc(lits, k.contradicts)
}

// contradicts adds l to the cube, and reports whether that ends in a conflict.
func (k *lookahead) contradicts(l cnf.Lit) bool {
	if value := k.c.Value(l); value != core.Open {
		return value == core.False
	}
	k.c.Assign(l, core.NoReason)
	return k.c.Propagate() != core.NoRef
}

// choose returns the best split of the cube, the literals that it has found the cube to imply, and whether the cube
// may still hold a model.
func (k *lookahead) choose() (best choice, implied []cnf.Lit, consistent bool) {
	for effort := 1; ; effort = min(2*effort, k.f.Vars) {
		k.preselect(min(effort, 1+k.f.Vars/maxCandidates) * maxCandidates)
		budget := k.c.Allow(int64(effort) * choiceTicks)
		var tried []choice
		for _, v := range k.candidates {
			if !k.c.Free(v) {
				continue
			}
			option, failed := k.try(v)
			if failed == cnf.NoLit {
				tried = append(tried, option)
			} else if implied = append(implied, failed.Not()); k.contradicts(failed.Not()) {
				return best, nil, false
			}
			if budget.Spent() {
				break
			}
		}
		// A failed literal may have fixed a variable that was tried before it.
		tried = slices.DeleteFunc(tried, func(option choice) bool { return !k.c.Free(option.lit.Var()) })
		if len(tried) > 0 {
			return slices.MaxFunc(tried, func(a, b choice) int { return cmp.Compare(a.score, b.score) }), implied, true
		}
		if len(k.candidates) == 0 || k.c.Stopped() {
			return choice{lit: cnf.NoLit}, implied, true
		}
	}
}

// try looks ahead on both values of v. It also returns the first that ends in a conflict, or NoLit.
func (k *lookahead) try(v cnf.Var) (option choice, failed cnf.Lit) {
	c := k.c
	var gains [2]float64
	for side, l := range []cnf.Lit{v.Pos(), v.Neg()} {
		k.stats.Lookaheads++
		c.Decide(l)
		conflict := c.Propagate()
		for _, implied := range c.Trail()[c.LevelEnd(1):] {
			gains[side] += k.weights[implied]
		}
		option.assigned[side] = len(c.Trail()) - c.LevelEnd(0)
		c.Backtrack(1)
		if conflict != core.NoRef {
			k.stats.FailedLiterals++
			return option, l
		}
	}
	option.lit, option.score = v.Pos(), balance(gains[0], gains[1])
	return option, cnf.NoLit
}

// balance prefers a variable that is good on both sides. The sum only breaks ties, as when one side brings nothing.
func balance(a, b float64) float64 { return 1024*a*b + a + b }

// preselect weighs the literals under the cube, and lists at most so many candidates, best first.
func (k *lookahead) preselect(most int) {
	k.stats.Weighings++
	clear(k.weights)
	for _, clause := range k.f.All() {
		k.weigh(clause)
	}
	rank := func(v cnf.Var) float64 { return balance(k.weights[v.Pos()], k.weights[v.Neg()]) }
	k.candidates = k.candidates[:0]
	threshold := 0.0
	keepBest := func() {
		slices.SortFunc(k.candidates, func(a, b cnf.Var) int {
			return cmp.Or(cmp.Compare(rank(b), rank(a)), cmp.Compare(a, b))
		})
		k.candidates = k.candidates[:min(len(k.candidates), most)]
	}
	for v := range cnf.Var(k.f.Vars) {
		if !k.c.Free(v) || rank(v) <= threshold {
			continue
		}
		if k.candidates = append(k.candidates, v); len(k.candidates) == 2*most {
			keepBest()
			threshold = rank(k.candidates[most-1])
		}
	}
	keepBest()
}

// weigh gives an open clause the share of assignments that it rules out (Jeroslow and Wang, 1990).
func (k *lookahead) weigh(clause []cnf.Lit) {
	open := 0
	for _, l := range clause {
		switch k.c.Value(l) {
		case core.True:
			return
		case core.Open:
			open++
		case core.False:
		}
	}
	weight := 1 / float64(uint64(1)<<min(open, 63))
	for _, l := range clause {
		k.weights[l.Not()] += weight
	}
}
