package analyze

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// maxDepth bounds the recursion of minimisation. Deeper chains are rare, and costly to follow.
const maxDepth = 1000

// minimize drops the literals that the others imply (Sörensson and Biere, SAT 2009).
func (a *Analyzer) minimize() {
	kept := a.clause[:1]
	for _, l := range a.clause[1:] {
		// A reason holds an earlier literal of the same level, so the earliest of a level must stay.
		v := a.c.Assignment(l)
		if v.Position == a.levels[v.Level].earliest || !a.reasonImplied(l, v.Reason, 0) {
			kept = append(kept, l)
		}
	}
	a.Stats.Minimized += int64(len(a.clause) - len(kept))
	a.clause = kept
}

// reasonImplied reports whether the clause's literals make the rest of the reason of a false literal false.
func (a *Analyzer) reasonImplied(l cnf.Lit, reason core.Reason, depth int) bool {
	if reason == core.NoReason || depth > maxDepth {
		return false
	}
	if !reason.IsClause() {
		return a.settled(reason.Other()) || a.implied(reason.Other(), depth+1)
	}
	lits := a.c.Lits(reason.Ref())
	a.c.TickClause(len(lits))
	for _, other := range lits {
		if !a.settled(other) && other != l.Not() && !a.implied(other, depth+1) {
			return false
		}
	}
	return true
}

func (a *Analyzer) settled(l cnf.Lit) bool {
	v := a.c.Assignment(l)
	return v.Mark&impliedMark != 0 || v.Level == 0
}

// implied decides whether the clause's literals make a literal false that is not settled, and remembers it.
func (a *Analyzer) implied(l cnf.Lit, depth int) bool {
	v := a.c.Assignment(l)
	if info := &a.levels[v.Level]; v.Mark&poisonMark != 0 || info.count == 0 || v.Position <= info.earliest {
		return false
	}
	a.touched = append(a.touched, l)
	if a.reasonImplied(l, v.Reason, depth) {
		v.Mark |= impliedMark
		return true
	}
	v.Mark |= poisonMark
	return false
}

// sortByLevel orders the literals behind the UIP by falling level, with a counting sort.
func (a *Analyzer) sortByLevel() {
	a.sorted = append(a.sorted[:0], a.clause[1:]...)
	for _, l := range a.sorted {
		a.levels[a.c.Assignment(l).Level].next++
	}
	slices.Sort(a.usedLevels)
	end := uint32(len(a.clause))
	for _, level := range a.usedLevels {
		info := &a.levels[level]
		info.count, info.next = info.next, end-info.next
		end = info.next
	}
	for _, l := range a.sorted {
		info := &a.levels[a.c.Assignment(l).Level]
		a.clause[info.next] = l
		info.next++
	}
}
