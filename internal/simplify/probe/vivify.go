package probe

import (
	"cmp"
	"iter"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/analyze"
	"github.com/autark-sat/autark/internal/engine/core"
)

// VivifyStats counts clauses.
type VivifyStats struct {
	Tried        int64 `json:"tried"`
	Strengthened int64 `json:"strengthened"`
	Removed      int64 `json:"removed"`
}

type tier uint8

const (
	firstTier tier = iota
	secondTier
	thirdTier
	irredundantTier
)

func tierOf(cl *core.Clause, t core.Tiers) tier {
	switch {
	case !cl.Redundant():
		return irredundantTier
	case int(cl.Glue) <= t.First:
		return firstTier
	case int(cl.Glue) <= t.Second:
		return secondTier
	}
	return thirdTier
}

// vivifier assumes a clause false, literal by literal, and keeps only those that a conflict needs (Piette, Hamadi
// and Saïs, ECAI 2008; Luo et al., IJCAI 2017). Frequent literals go first, so that neighbours share decisions.
type vivifier struct {
	c     *core.Core
	tiers core.Tiers
	stats *VivifyStats

	candidates []candidate
	counts     []uint32 // by literal, over the candidates
	member     []bool   // by literal: in the clause at hand
	lits       []cnf.Lit
	tracer     analyze.Tracer
}

type candidate struct {
	first, second cnf.Lit // the two most frequent literals
	ref           core.Ref
}

func vivify(c *core.Core, budget core.Budget, tiers core.Tiers, irredundant *core.Backoff, stats *VivifyStats) {
	c.ApplyUnits()
	v := vivifier{c: c, tiers: tiers, stats: stats, counts: make([]uint32, 2*c.Vars()), member: make([]bool, 2*c.Vars())}
	shares := [...]int64{firstTier: 3, secondTier: 3, thirdTier: 1, irredundantTier: 3}
	total, left := budget.Left(), int64(0)
	for t, share := range shares {
		if tier(t) == irredundantTier && !irredundant.Due() {
			break
		}
		before := *stats
		budget = c.Allow(left + total*share/10)
		v.run(tier(t), budget)
		left = max(0, budget.Left())
		if tier(t) == irredundantTier {
			gains := stats.Strengthened + stats.Removed - before.Strengthened - before.Removed
			irredundant.Rate(100*gains > stats.Tried-before.Tried)
		}
	}
}

// run tries the clauses of a tier that have not had their turn. Once all have had it, the next run starts over.
func (v *vivifier) run(t tier, budget core.Budget) {
	c := v.c
	if budget.Spent() {
		return
	}
	all := v.schedule(t, int(budget.Left()/16)+1) // no attempt takes fewer ticks
	for _, cand := range v.candidates {
		if budget.Spent() {
			all = false
			break
		}
		c.Clause(cand.ref).SetVivified(true)
		v.try(cand.ref)
	}
	if c.Backtrack(0); !all {
		return
	}
	for _, cl := range c.Arena() {
		if tierOf(cl, v.tiers) == t {
			cl.SetVivified(false)
		}
	}
}

// rank orders literals by their frequency. Its low half is the literal.
func (v *vivifier) rank(l cnf.Lit) uint64 { return uint64(v.counts[l])<<32 | uint64(l) }

// schedule picks up to limit candidates, and reports whether those were all.
func (v *vivifier) schedule(t tier, limit int) bool {
	clear(v.counts)
	found := 0
	for _, cl := range v.waiting(t, limit) {
		found++
		for _, l := range cl.Lits() {
			v.counts[l]++
		}
	}
	v.candidates = slices.Grow(v.candidates[:0], found)
	for ref, cl := range v.waiting(t, found) {
		var first, second uint64
		for _, l := range cl.Lits() {
			rank := v.rank(l)
			first, second = max(first, rank), max(second, min(first, rank))
		}
		v.candidates = append(v.candidates, candidate{cnf.Lit(first), cnf.Lit(second), ref})
	}
	slices.SortFunc(v.candidates, func(a, b candidate) int {
		if a.first != b.first {
			return cmp.Compare(v.rank(b.first), v.rank(a.first))
		}
		return cmp.Compare(v.rank(b.second), v.rank(a.second))
	})
	return len(v.candidates) < limit
}

// waiting yields the first so many clauses of a tier that have not had their turn.
func (v *vivifier) waiting(t tier, limit int) iter.Seq2[core.Ref, *core.Clause] {
	return func(yield func(core.Ref, *core.Clause) bool) {
		for ref, cl := range v.c.Arena() {
			if cl.Vivified() || tierOf(cl, v.tiers) != t {
				continue
			}
			if limit--; limit < 0 || !yield(ref, cl) {
				return
			}
		}
	}
}

func (v *vivifier) try(ref core.Ref) {
	c := v.c
	v.lits = v.lits[:0]
	for _, l := range c.Lits(ref) {
		if c.RootValue(l) == core.True {
			return
		}
		if c.RootValue(l) == core.Open {
			v.lits = append(v.lits, l)
		}
	}
	slices.SortFunc(v.lits, func(a, b cnf.Lit) int { return cmp.Compare(v.rank(b), v.rank(a)) })
	c.Ticks += 2 + int64(len(v.lits))
	v.stats.Tried++
	if c.IsReason(ref) {
		c.Backtrack(max(c.Assignment(c.Lits(ref)[0]).Level, c.Assignment(c.Lits(ref)[1]).Level) - 1)
	}
	conflict, implied := v.assumeFalse(ref)
	switch {
	case conflict != core.NoRef:
		v.onConflict(ref, conflict)
	case implied != cnf.NoLit:
		v.onImplied(ref, implied)
	default:
		v.onOpen(ref)
	}
}

// assumeFalse decides the clause's literals false until there is a conflict or one of them is true. It keeps the
// decisions of the last clause for as long as they fit.
func (v *vivifier) assumeFalse(ref core.Ref) (conflict core.Ref, implied cnf.Lit) {
	c, level := v.c, uint32(0)
	for _, l := range v.lits {
		if level < c.Level() {
			if c.Decision(level+1) == l.Not() {
				level++
				continue
			}
			if c.Value(l) == core.Open || c.Assignment(l).Level > level {
				c.Backtrack(level)
			}
		}
		switch c.Value(l) {
		case core.True:
			c.Backtrack(level)
			return core.NoRef, l
		case core.Open:
			c.Decide(l.Not())
			level++
			if conflict := c.PropagateWithout(ref); conflict != core.NoRef {
				return conflict, cnf.NoLit
			}
		case core.False:
		}
	}
	c.Backtrack(level)
	return core.NoRef, cnf.NoLit
}

func (v *vivifier) onConflict(ref, conflict core.Ref) {
	c := v.c
	subsumed := v.within(c.Lits(conflict))
	needed := v.tracer.Leaves(c, c.Lits(conflict), 0)
	c.Backtrack(c.Level() - 1)
	switch {
	case len(needed) < len(v.lits) && (!subsumed || len(needed) < c.Clause(conflict).Size()):
		v.strengthen(ref, needed)
	case subsumed:
		v.removeFor(ref, conflict)
	}
}

func (v *vivifier) onImplied(ref core.Ref, implied cnf.Lit) {
	c := v.c
	reason := c.Assignment(implied).Reason
	var buffer [1]cnf.Lit
	if v.within(c.ReasonLits(reason, &buffer)) {
		by := core.Binary
		if reason.IsClause() {
			by = reason.Ref()
		}
		v.removeFor(ref, by)
		return
	}
	if c.Clause(ref).Redundant() {
		c.Remove(ref) // propagation does without it
		v.stats.Removed++
		return
	}
	if needed := v.tracer.Leaves(c, []cnf.Lit{implied}, 0); len(needed)+1 < len(v.lits) {
		v.strengthen(ref, append(needed, implied))
	}
}

// onOpen drops the literals that the others made false, and the last one if it fails when true.
func (v *vivifier) onOpen(ref core.Ref) {
	c := v.c
	size, last := len(v.lits), c.Level()
	v.lits = v.lits[:0]
	for level := range last {
		v.lits = append(v.lits, c.Decision(level+1).Not())
	}
	if len(v.lits) == size {
		c.Backtrack(last - 1)
		c.Decide(v.lits[size-1])
		if c.PropagateWithout(ref) != core.NoRef {
			v.lits = v.lits[:size-1]
		}
		c.Backtrack(last - 1)
	}
	if len(v.lits) < size {
		v.strengthen(ref, v.lits)
	}
}

// within reports whether the clause at hand has all of lits that are not false on level 0.
func (v *vivifier) within(lits []cnf.Lit) bool {
	v.c.TickClause(len(lits))
	for _, l := range v.lits {
		v.member[l] = true
	}
	outside := slices.ContainsFunc(lits, func(l cnf.Lit) bool { return !v.member[l] && v.c.RootValue(l) != core.False })
	for _, l := range v.lits {
		v.member[l] = false
	}
	return !outside
}

func (v *vivifier) removeFor(ref, subsumer core.Ref) {
	c := v.c
	if cl, by := c.Clause(ref), c.Clause(subsumer); cl.Redundant() {
		by.Glue = min(by.Glue, cl.Glue)
		by.Credit(cl.Activity)
	} else {
		c.Promote(subsumer)
	}
	c.Remove(ref)
	v.stats.Removed++
}

func (v *vivifier) strengthen(ref core.Ref, lits []cnf.Lit) {
	c := v.c
	v.stats.Strengthened++
	if len(lits) == 1 {
		c.Backtrack(0)
		c.AddUnit(lits[0])
		c.PropagateRoot()
		return
	}
	// Both watches must be open, or the shorter clause could miss a propagation.
	for c.BestWatchesFirst(lits); c.Value(lits[0]) != core.Open || c.Value(lits[1]) != core.Open; {
		c.Backtrack(c.Level() - 1)
	}
	c.Strengthen(ref, lits)
}
