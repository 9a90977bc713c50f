package analyze

import "github.com/autark-sat/autark/internal/cnf"

const bothSides = conflictSide | reasonSide

// A clause is tested against at most so many resolvents, which keeps the work linear in the derivation.
const maxDistance = 256

// findSubsumedAnywhere is the general dynamic subsumption of section 3.2 of the subsumption paper. A clause
// can be subsumed only by the resolvents from its own step on (Property 1), and only if its literals have
// paths to both sides of the conflict (Property 3).
func (a *Analyzer) findSubsumedAnywhere() {
	a.markSides()
	for step := range a.steps {
		if !a.rewritable(step) {
			continue
		}
		lits := a.c.Lits(a.steps[step].Reason.Ref())
		sides, lower := a.survey(lits)
		if sides != bothSides {
			continue
		}
		// Literals of lower levels never leave the resolvent, so once it has too many the search is over.
		first, best := max(step, 1), 0
		for by := first; by < min(len(a.steps), first+maxDistance) && a.steps[by].lower <= lower; by++ {
			if size := a.steps[by].resolvent; size < a.steps[step].size && a.shared(lits, by) == size &&
				(best == 0 || size <= a.steps[best].resolvent) {
				best = by
			}
		}
		if best == 0 {
			continue
		}
		if a.steps[first].resolvent >= a.steps[step].size {
			a.subsumer.stats.Distant++
		}
		a.noteSubsumed(step, best)
	}
}

// markSides marks each literal with the sides of the conflict that it leads to.
func (a *Analyzer) markSides() {
	var buffer [1]cnf.Lit
	for i, step := range a.steps {
		sides := uint32(conflictSide)
		if i == 1 {
			sides = reasonSide
		} else if i > 1 {
			sides = a.c.Assignment(step.Pivot).Mark & bothSides
		}
		for _, l := range a.c.ReasonLits(step.Reason, &buffer) {
			if v := a.c.Assignment(l); v.Mark != 0 {
				v.Mark |= sides
			}
		}
	}
}

// survey returns the sides that a clause's literals on the conflict level lead to, and counts its other ones.
func (a *Analyzer) survey(lits []cnf.Lit) (sides, lower uint32) {
	for _, l := range lits {
		if v := a.c.Assignment(l); v.Level == a.c.Level() {
			sides |= v.Mark & bothSides
		} else if v.Level > 0 {
			lower++
		}
	}
	return sides, lower
}

// shared counts the literals that a clause has in common with the resolvent after a step.
func (a *Analyzer) shared(lits []cnf.Lit, step int) uint32 {
	a.c.TickClause(len(lits))
	n := uint32(0)
	for _, l := range lits {
		if a.inResolvent(l, step) {
			n++
		}
	}
	return n
}
