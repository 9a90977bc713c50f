package cli

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

// solveCubes solves cubes in turn, each with the clauses that stand before it and the assumptions of --assume.
func (j *solveJob) solveCubes(cubes []dimacs.Cube) (outcome, error) {
	if len(cubes) == 0 {
		return answer(cnf.Unsat), nil
	}
	e := j.newEngine(nil)
	defer func() { j.recordSearch(e.Stats()) }()
	var refuted int
	if j.file.Kind == dimacs.Incremental {
		j.counts.Cubes = &refuted
	}
	loaded := j.loadForCubes(e, cubes)
	blamed := map[cnf.Lit]bool{}
	for _, cube := range cubes {
		for ; loaded < cube.Clauses; loaded++ {
			e.AddClause(j.file.Formula.Clause(loaded)...)
		}
		assumptions := slices.Concat(j.assumptions, cube.Lits)
		switch result := e.Solve(assumptions...); {
		case result == cnf.Sat:
			return j.satisfied(e.Model(), loaded, assumptions)
		case result == cnf.Unknown || j.stop.Load() && refuted < len(cubes)-1:
			return answer(cnf.Unknown), nil
		}
		refuted++
		blame(blamed, e)
	}
	return j.failed(blamed), nil
}

// loadForCubes adds the clauses before the first cube and returns their number. It freezes the variables that later
// cubes and clauses will need.
func (j *solveJob) loadForCubes(e engine, cubes []dimacs.Cube) int {
	all := j.file.Formula
	first := all
	if cubes[0].Clauses < all.Len() {
		first = &cnf.Formula{Vars: all.Vars}
		for i := range cubes[0].Clauses {
			first.Add(all.Clause(i)...)
		}
	}
	e.AddFormula(first)
	freeze := func(lits []cnf.Lit) {
		for _, l := range lits {
			e.Freeze(l.Var())
		}
	}
	freeze(j.assumptions)
	for _, cube := range cubes {
		freeze(cube.Lits)
	}
	for i := first.Len(); i < cubes[len(cubes)-1].Clauses; i++ {
		freeze(all.Clause(i))
	}
	return first.Len()
}

// blame adds the failed assumptions of the last search to a set, and returns the set.
func blame(blamed map[cnf.Lit]bool, e engine) map[cnf.Lit]bool {
	for _, l := range e.Failed() {
		blamed[l] = true
	}
	return blamed
}

// failed returns the outcome for refuted cubes, which names each blamed assumption of --assume once.
func (j *solveJob) failed(blamed map[cnf.Lit]bool) outcome {
	var numbers []int
	for _, l := range j.assumptions {
		if blamed[l] {
			numbers, blamed[l] = append(numbers, j.file.Numbering.User(l).Dimacs()), false
		}
	}
	o := answer(cnf.Unsat)
	if j.flags.assume.given {
		o.details = func(out *printer) { out.essential("failed %s", closedList(numbers)) }
	}
	return o
}
