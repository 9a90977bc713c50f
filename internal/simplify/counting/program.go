package counting

import "github.com/autark-sat/autark/internal/cnf"

// The linear program earns variableTicks for each variable of a strong row, and each sum in a counter.
// It promises most where they lie nearly as
// in a network, so those in few rows earn sparseTicks for each pair too, up to maxSparseTicks.
const (
	variableTicks  = 50
	fewRows        = 4
	sparseTicks    = 8
	maxSparseTicks = 1_000_000
)

func (x relaxation) promise() int {
	defer clear(x.tally)
	for _, r := range x.rows {
		for _, l := range r.lits {
			x.tally[l.Var()]++
		}
	}
	all, sparse := 0, 0
	for _, r := range x.rows {
		if r.tree != nil && r.strong() {
			all += len(r.lits) * r.most
		}
		for _, l := range r.lits {
			if rows := x.tally[l.Var()]; rows > 0 && r.strong() {
				if x.tally[l.Var()], all = 0, all+1; rows <= fewRows {
					sparse++
				}
			}
		}
	}
	return variableTicks*all + min(sparseTicks*sparse*sparse, maxSparseTicks)
}

// solve is flow for any rows, by linear programming.
func (x relaxation) solve(budget *allowance) (sum, []cnf.Lit) {
	budget.resume()
	defer budget.pause()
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
	budget.earn(max(0, x.promise()-budget.earned))
	s := newSimplex(x.c, len(vars), len(x.rows))
	for _, r := range x.rows {
		terms, most := make([]term, len(r.lits)), r.most
		for i, l := range r.lits {
			if terms[i] = (term{index[l.Var()], 1}); l != raised(l.Var()) {
				terms[i].factor, most = -1, most-1
			}
		}
		x.c.Ticks += int64(len(terms))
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
	if !feasible {
		return total, nil
	}
	var point []cnf.Lit
	for i, v := range vars {
		if value, whole := s.value(i); whole {
			point = append(point, raised(v)^cnf.Lit(1-value))
		}
	}
	return nil, point
}
