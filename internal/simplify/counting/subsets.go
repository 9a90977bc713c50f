package counting

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// maxTrialTicks bounds the check of one family of subsets, which takes more than linear time in its clauses.
const maxTrialTicks = 50_000_000

// findSubsets widens clauses to rows: a clause says that at most all but one of its negated literals are true, and
// further literals join if every choice of so many excludes them (Biere, Le Berre, Lonca and Manthey, SAT 2014).
func (a *attempt) findSubsets() {
	budget := a.newAllowance()
	for i := uint32(0); int(i) < a.f.Len() && !budget.Spent(); i++ {
		clause := a.f.Clause(i)
		if len(clause) < 3 || a.inCounter(clause) || a.subsumed(clause) {
			continue
		}
		before, r := a.c.Ticks, clauseRow(clause)
		if a.c.Ticks++; !a.frequent(r.lits, len(clause)+1, r.most) {
			continue
		}
		r.lits = append(r.lits, a.alwaysExcluded(r)...)
		if len(r.lits) > len(clause) && a.frequent(r.lits, len(r.lits), r.most) && a.holds(r) {
			a.addRow(r)
			a.stats.Subsets++
			budget.earn(int(a.c.Ticks - before))
		}
	}
}

// frequent reports whether the literals have enough clauses for a family with n members.
func (a *attempt) frequent(lits []cnf.Lit, n, most int) bool {
	needed := 1
	for i := 1; i <= min(most, n-1-most) && needed <= a.f.Len(); i++ {
		needed = needed * (n - i) / i
	}
	return !slices.ContainsFunc(lits, func(l cnf.Lit) bool { return len(a.f.With(l.Not())) < needed })
}

// alwaysExcluded returns the literals that are false whenever a row is at its bound.
func (a *attempt) alwaysExcluded(r *row) (common []cnf.Lit) {
	for _, conflict := range a.trials(r.lits, r.most) {
		if conflict != nil {
			return nil
		}
		if common == nil {
			common = negated(a.implied())
		}
		if common = a.falseAmong(common[:0], common); len(common) == 0 {
			break
		}
	}
	return common
}

// holds checks a row by propagation.
func (a *attempt) holds(r *row) bool {
	budget := a.c.Allow(maxTrialTicks)
	for _, conflict := range a.trials(r.lits, r.most) {
		others := 0
		for _, l := range r.lits {
			if a.c.Value(l) == core.False {
				others++
			}
		}
		if budget.Spent() || conflict == nil && others+r.most < len(r.lits) {
			return false
		}
	}
	return true
}
