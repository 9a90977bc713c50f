package counting

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/engine/phase"
)

// relaxation is a set of rows in which each variable occurs with both signs.
type relaxation struct {
	*attempt
	rows []*row
	pure []cnf.Lit // the values that peeling chose
}

// On clauses alone, propagation is as good as a relaxation. So there must be a literal of a strong row for every few
// demands, and for each link but the first so many. Where there are more links, all are left out.
const demandsPerLiteral, freeLinks = 8, 4000

// relax gathers the recovered rows, the demands, and the binary clauses that link them.
func (a *attempt) relax(demands tier) relaxation {
	strong := a.strongLiterals()
	if len(demands) >= demandsPerLiteral*strong {
		return relaxation{attempt: a}
	}
	x, present := relaxation{attempt: a, rows: slices.Clone(a.rows)}, make([]bool, a.c.Vars())
	for _, r := range a.rows {
		for _, l := range r.lits {
			present[l.Var()] = true
			if r.tree == nil {
				continue
			}
			// The first and the last leaf of a counter may stand in for inputs that imply them.
			if causes := a.causes(nil, l); len(causes) <= maxCauses {
				for _, cause := range causes {
					present[cause.Var()] = true
				}
			}
		}
	}
	binaries := map[[2]cnf.Lit]bool{}
	take := func(clause []cnf.Lit) {
		if a.subsumed(clause) {
			return
		}
		if len(clause) == 2 {
			key := [...]cnf.Lit{slices.Min(clause), slices.Max(clause)}
			if binaries[key] {
				return
			}
			binaries[key] = true
		}
		x.rows = append(x.rows, clauseRow(clause))
	}
	for _, i := range demands {
		take(a.clause(i))
		for _, l := range a.clause(i) {
			present[l.Var()] = true
		}
	}
	unlinked := len(x.rows)
	for i := range uint32(a.f.Len()) {
		if clause := a.f.Clause(i); len(clause) == 2 && present[clause[0].Var()] && present[clause[1].Var()] {
			take(clause)
		}
		if len(x.rows)-unlinked > freeLinks+strong {
			x.rows = x.rows[:unlinked]
			break
		}
	}
	a.c.Ticks += int64(a.f.Len() / 8)
	x.peel()
	return x
}

func (a *attempt) strongLiterals() (literals int) {
	for _, r := range a.rows {
		if r.strong() {
			literals += len(r.lits)
		}
	}
	return literals
}

// peel makes a literal false if no row has its negation, and drops the rows that this leaves within their bounds.
func (x *relaxation) peel() {
	rowsOf, size := map[cnf.Lit][]int{}, make([]int, len(x.rows))
	var queue []cnf.Lit
	for i, r := range x.rows {
		size[i] = len(r.lits)
		for _, l := range r.lits {
			if x.tally[l]++; x.tally[l] == 1 {
				queue = append(queue, l)
			}
			rowsOf[l] = append(rowsOf[l], i)
		}
		x.c.Ticks += int64(len(r.lits))
	}
	for ; len(queue) > 0; queue = queue[1:] {
		pure := queue[0]
		if x.tally[pure] == 0 || x.tally[pure.Not()] > 0 {
			continue
		}
		x.pure, x.tally[pure] = append(x.pure, pure.Not()), 0
		for _, i := range rowsOf[pure] {
			if size[i]--; size[i] != x.rows[i].most {
				continue
			}
			for _, l := range x.rows[i].lits {
				if x.tally[l] == 1 {
					queue = append(queue, l.Not())
				}
				x.tally[l] -= min(1, x.tally[l])
			}
		}
	}
	var kept []*row
	for i, r := range x.rows {
		if size[i] > r.most {
			lits := slices.DeleteFunc(slices.Clone(r.lits), func(l cnf.Lit) bool { return x.tally[l] == 0 })
			kept = append(kept, &row{lits, r.most, r.tree})
		}
	}
	x.rows = kept
	clear(x.tally)
}

// extend looks for a model near a solution of the relaxation. Propagation knows better, above all of the sums in
// counters, most of whose clauses are no rows.
func (x relaxation) extend(point []cnf.Lit) bool {
	a, c := x.attempt, x.c
	if len(point) == 0 {
		return false
	}
	defer c.Backtrack(a.floor)
	c.OpenLevel()
	for _, l := range append(point, x.pure...) {
		if !a.inner[l.Var()] && c.Value(l) == core.Open && a.impose(l) != nil {
			return false
		}
	}
	if !phase.Complete(c) {
		return false
	}
	a.stats.Models++
	for _, l := range c.Trail() {
		a.model = append(a.model, c.Name(l))
	}
	return true
}

// sum is a combination of rows with positive factors.
type sum []summand

type summand struct {
	*row
	factor int64
}

// contradictory checks in integers that more literals must be true than the rows allow: each pair of a literal and its
// negation has a true one. Nothing else vouches for an answer, so the simplex method need not be trusted.
func (s sum) contradictory() bool {
	occurrences, excess := map[cnf.Lit]int64{}, int64(0)
	for _, part := range s {
		excess -= part.factor * int64(part.most)
		for _, l := range part.lits {
			occurrences[l] += part.factor
		}
	}
	for l, count := range occurrences {
		if l.Negative() {
			excess += min(count, occurrences[l.Not()])
		}
	}
	return excess > 0
}
