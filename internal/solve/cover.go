package solve

import (
	"slices"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/cube"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/search/cdcl"
)

// FindGap searches for an assignment that is in no cube of a file. The clauses play no part. The result is Unsat if
// the cubes cover all assignments, and Unknown if stop was set. After Sat, every cube contradicts the literals of gap.
func FindGap(file *dimacs.File, stop *atomic.Bool) (result cnf.Result, gap []cnf.Lit) {
	outside := &cnf.Formula{}
	for _, lits := range joinSiblings(cube.Whole.Cubes(file)) {
		outside.Add(negation(lits)...)
	}
	s := cdcl.New(cdcl.DefaultOptions(), cdcl.Env{Stop: stop})
	s.AddFormula(outside)
	if result = s.Solve(); result != cnf.Sat {
		return result, nil
	}
	model, taken := s.Model(), make([]bool, 2*outside.Vars)
	for _, clause := range outside.All() {
		if !slices.ContainsFunc(clause, func(l cnf.Lit) bool { return taken[l] }) {
			l := clause[slices.IndexFunc(clause, model.True)]
			taken[l], gap = true, append(gap, l)
		}
	}
	slices.Sort(gap)
	return cnf.Sat, gap
}

// joinSiblings replaces two neighbours that differ only in the sign of their last literal by what they share. So the
// leaves of a tree, in order, become the empty cube in linear time, and leave nothing to search.
func joinSiblings(cubes []dimacs.Cube) (joined [][]cnf.Lit) {
	for _, cube := range cubes {
		lits := cube.Lits
		for len(joined) > 0 && siblings(joined[len(joined)-1], lits) {
			joined, lits = joined[:len(joined)-1], lits[:len(lits)-1]
		}
		joined = append(joined, lits)
	}
	return joined
}

func siblings(a, b []cnf.Lit) bool {
	last := len(a) - 1
	return last >= 0 && len(a) == len(b) && a[last] == b[last].Not() && slices.Equal(a[:last], b[:last])
}
