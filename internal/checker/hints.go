package checker

import (
	"fmt"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// justify checks a lemma, under its inner names, against its hints. Like the functions below, it returns what is wrong,
// or "".
func (c *lratCheck) justify(clause []cnf.Lit, hints []int64) (fault string) {
	if c.falsify(clause, cnf.NoLit) {
		return ""
	}
	common, cases := splitCases(hints)
	if conflict, fault := c.follow(common); conflict || fault != "" {
		return fault
	}
	if len(clause) == 0 {
		return "does not follow: its hints end without a conflict"
	}
	if c.cubes.guards(c.lits[:1], nil) {
		return notImplied
	}
	c.report.Stats.RAT++
	return c.checkCases(clause[0].Not(), cases)
}

// checkCases verifies a RAT step: each live clause with the negated pivot needs a case, unless it is already satisfied.
func (c *lratCheck) checkCases(negatedPivot cnf.Lit, cases [][]int64) (fault string) {
	covered := map[int64]bool{}
	length := len(c.falsified)
	for _, hints := range cases {
		c.backtrack(length)
		id, own := -hints[0], hints[1:]
		candidate := c.live[id]
		if !slices.Contains(candidate.lits, negatedPivot) {
			return fmt.Sprintf("has a case for %d, which is not a live clause with the negated pivot", id)
		}
		covered[id] = true
		c.used = append(c.used, -candidate.id)
		if c.falsify(candidate.lits, negatedPivot) {
			continue
		}
		if conflict, fault := c.follow(own); fault != "" {
			return fault
		} else if !conflict {
			return fmt.Sprintf("does not follow: the case for %d ends without a conflict", id)
		}
	}
	if len(covered) == c.occurrences[negatedPivot] {
		return ""
	}
	c.backtrack(length)
	return c.checkUnlisted(negatedPivot, covered)
}

// checkUnlisted looks for the other candidates, which only a wrong proof, or one that leaves out satisfied ones, needs.
func (c *lratCheck) checkUnlisted(negatedPivot cnf.Lit, covered map[int64]bool) (fault string) {
	satisfies := func(l cnf.Lit) bool { return l != negatedPivot && c.isFalse[l.Not()] }
	for _, id := range c.clausesWith(negatedPivot) {
		if covered[id] {
			continue
		}
		if !slices.ContainsFunc(c.live[id].lits, satisfies) {
			return fmt.Sprintf("does not follow: its hints end without a conflict, and it has no RAT case for %d", id)
		}
		c.used = append(c.used, -c.live[id].id)
	}
	return ""
}

// falsify makes all literals but one false, and reports whether one of them is true instead.
func (c *lratCheck) falsify(lits []cnf.Lit, except cnf.Lit) (satisfied bool) {
	for _, l := range lits {
		if l == except || c.isFalse[l] {
			continue
		}
		if c.isFalse[l.Not()] {
			return true
		}
		c.isFalse[l] = true
		c.falsified = append(c.falsified, l)
	}
	return false
}

func (c *lratCheck) backtrack(length int) {
	setAll(c.isFalse, c.falsified[length:], false)
	c.falsified = c.falsified[:length]
}

// follow propagates the hinted clauses in turn. Each must have at most one literal that is not false.
func (c *lratCheck) follow(hints []int64) (conflict bool, fault string) {
	for _, id := range hints {
		clause, found := c.live[id]
		if !found {
			return false, fmt.Sprintf("has the hint %d, which is not a live clause", id)
		}
		unit := cnf.NoLit
		for _, l := range clause.lits {
			if c.isFalse[l] {
				continue
			}
			if unit != cnf.NoLit {
				return false, fmt.Sprintf("does not follow: the hint %d is neither unit nor false", id)
			}
			unit = l
		}
		if unit != cnf.NoLit && c.isFalse[unit.Not()] {
			continue
		}
		c.used = append(c.used, clause.id)
		if unit == cnf.NoLit {
			return true, ""
		}
		c.falsify([]cnf.Lit{unit.Not()}, cnf.NoLit)
		c.report.Stats.Propagations++
	}
	return false, ""
}
