package counting

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/analyze"
	"github.com/autark-sat/autark/internal/engine/core"
)

// blame returns the clause against the assumptions on which the rows of a sum rest.
func (a *attempt) blame(s sum) (clause []cnf.Lit) {
	if a.floor == 0 {
		return nil
	}
	var tracer analyze.Tracer
	trace := func(falsified []cnf.Lit) {
		for _, l := range tracer.Leaves(a.c, falsified, 0) {
			if a.c.Assignment(l).Level == a.floor && a.tally[l] == 0 {
				a.tally[l], clause = 1, append(clause, l)
			}
		}
	}
	counted := make([]bool, a.c.Vars())
	for _, part := range s {
		if part.tree != nil {
			part.tree.mark(counted)
			continue
		}
		for _, conflict := range a.trials(part.lits, max(1, part.most)) {
			if a.c.Stopped() {
				return nil
			}
			if conflict == nil {
				conflict = a.falseAmong(nil, part.lits)
			}
			trace(conflict)
		}
	}
	// A counter rests on the clauses among its variables, which assumptions may have shortened.
	for _, cl := range a.c.Arena() {
		if a.c.Ticks++; !cl.Redundant() && !slices.ContainsFunc(cl.Lits(), func(l cnf.Lit) bool {
			return a.c.Value(l) == core.True || a.c.Value(l) == core.Open && !counted[l.Var()]
		}) {
			trace(a.falseAmong(nil, cl.Lits()))
		}
	}
	return clause
}

func (n *counter) mark(vars []bool) {
	for _, node := range n.nodes() {
		for _, l := range node.levels {
			if l != yes {
				vars[l.Var()] = true
			}
		}
	}
}
