package counting

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

const (
	// networkRows is the most rows that have a variable of a network: two equations.
	networkRows = 4
	// A relaxation earns entryTicks for each variable of a recovered row. Those that lie as in a network earn networkTicks
	// for each pair too, which is more than a chessboard takes, up to maxNetworkTicks.
	entryTicks      = 100
	networkTicks    = 8
	maxNetworkTicks = 200_000_000
)

// relaxation is a set of rows in which each variable occurs with both signs.
type relaxation struct {
	*attempt
	rows []*row
	pure []cnf.Lit // the values that peeling chose
}

// relax gathers the recovered rows, the demands, and the binary clauses that link them.
func (a *attempt) relax(demands []uint32, budget *allowance) relaxation {
	if !slices.ContainsFunc(a.rows, (*row).strong) {
		return relaxation{attempt: a} // on clauses alone, propagation is as good
	}
	x, limited := relaxation{attempt: a, rows: slices.Clone(a.rows)}, make([]bool, 2*a.c.Vars())
	for _, r := range a.rows {
		for _, l := range r.lits {
			limited[l] = true
			if r.tree == nil {
				continue
			}
			// The first and the last leaf of a counter may stand in for inputs that imply them.
			if causes := a.causes(nil, l); len(causes) <= maxCauses {
				for _, cause := range causes {
					limited[cause.Not()] = true
				}
			}
		}
	}
	for _, i := range demands {
		clause := a.f.Clause(i)
		for _, l := range clause {
			limited[l.Not()] = true
		}
		if len(clause) > 2 && !a.subsumed(clause) {
			x.rows = append(x.rows, clauseRow(clause))
		}
	}
	for i := range uint32(a.f.Len()) {
		if clause := a.f.Clause(i); len(clause) == 2 && limited[clause[0]] && limited[clause[1]] && !a.subsumed(clause) {
			x.rows = append(x.rows, clauseRow(clause))
		}
	}
	a.c.Ticks += int64(a.f.Len() / 8)
	budget.earn(a.f.Len() / 8)
	x.peel()
	budget.earn(x.promise())
	return x
}

// promise returns the ticks that the relaxation is worth.
func (x *relaxation) promise() int {
	defer clear(x.tally)
	for _, r := range x.rows {
		for _, l := range r.lits {
			x.tally[l.Var()]++
		}
	}
	entries, network := 0, 0
	for _, r := range x.rows {
		for _, l := range r.lits {
			if rows := x.tally[l.Var()]; rows > 0 && r.strong() {
				if x.tally[l.Var()], entries = 0, entries+1; rows <= networkRows {
					network++
				}
			}
		}
	}
	return entryTicks*entries + min(networkTicks*network*network, maxNetworkTicks)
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

// solve returns a sum of rows that may be contradictory, or else the literals that are true in a solution.
func (x relaxation) solve(budget *allowance) (sum, []cnf.Lit) {
	// A variable starts at the value that suits the rows with the lowest bounds.
	var vars []cnf.Var
	index, pressure := map[cnf.Var]int32{}, map[cnf.Lit]float64{}
	for _, r := range x.rows {
		for _, l := range r.lits {
			if _, known := index[l.Var()]; !known {
				index[l.Var()], vars = int32(len(vars)), append(vars, l.Var())
			}
			pressure[l] = max(pressure[l], 1-float64(r.most)/float64(len(r.lits)))
		}
	}
	raised := func(v cnf.Var) cnf.Lit { return v.Lit(pressure[v.Pos()] >= pressure[v.Neg()]) }
	s := newSimplex(x.c, len(vars))
	for _, r := range x.rows {
		terms, most := make([]term, len(r.lits)), r.most
		for i, l := range r.lits {
			if terms[i] = (term{index[l.Var()], 1}); l != raised(l.Var()) {
				terms[i].factor, most = -1, most-1
			}
		}
		s.constrain(terms, most)
	}
	factors, feasible := s.solve(budget.Budget)
	x.stats.Pivots += s.pivots
	var total sum
	for i, factor := range factors {
		if factor > 0 {
			total = append(total, summand{x.rows[i], factor})
		}
	}
	if !feasible || len(vars) == 0 {
		return total, nil
	}
	var point []cnf.Lit
	for i, v := range vars {
		if value, whole := s.value(i); whole {
			point = append(point, raised(v)^cnf.Lit(1-value))
		}
	}
	return nil, append(point, x.pure...)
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
