package solve

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/cube"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/format/proof"
)

// searchCubes solves cubes in turn, each with the assumptions and the clauses that stand before it. A formula without
// cubes has the empty one. The proof gains the negation of each refuted cube, which follows by propagation once the
// assumptions are unit clauses.
func (j *job) searchCubes(e Engine, formula *cnf.Formula, log proof.Log) {
	cubes, refuted := cmp.Or(j.Shard, cube.Whole).Cubes(j.File), 0
	if len(cubes) == 0 {
		j.answer.Result = cnf.Unsat
		return
	}
	if j.File.Kind == dimacs.Incremental {
		j.answer.Stats.Cubes = &refuted
	}
	defer func() { j.answer.Stats.Search = e.Stats() }()

	loaded, blamed := j.load(e, formula, cubes), blame{}
	for _, cube := range cubes {
		for ; loaded < cube.Clauses; loaded++ {
			e.AddClause(formula.Clause(loaded)...)
		}
		assumed := slices.Concat(j.Assumptions, cube.Lits)
		switch result := e.Solve(assumed...); {
		case result == cnf.Sat:
			j.answer.Result, j.answer.Model = cnf.Sat, e.Model()
			j.solved = dimacs.Cube{Lits: assumed, Clauses: cube.Clauses}
			return
		case result == cnf.Unknown || j.Stop.Load() && refuted < len(cubes)-1:
			return
		}
		refuted++
		blamed.add(e.Failed())
		if log != nil && len(e.Failed()) > 0 { // otherwise the engine has logged the empty clause
			log.Add(negation(cube.Lits))
		}
	}
	j.answer.Result, j.answer.Failed = cnf.Unsat, blamed.among(j.Assumptions)
}

// negation returns the clause that rules out a cube. It repeats no literal, since in a proof that starts a witness.
func negation(cube []cnf.Lit) []cnf.Lit {
	clause := slices.Compact(slices.Sorted(slices.Values(cube)))
	for i, l := range clause {
		clause[i] = l.Not()
	}
	return clause
}

// load adds the clauses before the first cube, and returns how many of the file's that covers. It freezes the
// variables that later cubes and clauses will need. A proof must leave alone those of the other shards too, or two
// shards could each discard the models of the other.
func (j *job) load(e Engine, formula *cnf.Formula, cubes []dimacs.Cube) int {
	loaded, first := cubes[0].Clauses, formula
	if loaded < j.File.Formula.Len() {
		first = &cnf.Formula{Vars: formula.Vars}
		for i := range loaded {
			first.Add(formula.Clause(i)...)
		}
	}
	e.AddFormula(j.pack(first))
	freeze := func(lits []cnf.Lit) {
		for _, l := range lits {
			e.Freeze(l.Var())
		}
	}
	freeze(j.Assumptions)
	if j.Proof != nil {
		cubes = cube.Whole.Cubes(j.File)
	}
	for _, cube := range cubes {
		freeze(cube.Lits)
	}
	for i := loaded; i < cubes[len(cubes)-1].Clauses; i++ {
		freeze(formula.Clause(i))
	}
	return loaded
}

// pack packs the file's clauses and those to be solved, which differ after narrowing, unless something will need them
// as they are.
func (j *job) pack(formula *cnf.Formula) cnf.Clauses {
	if !j.Expendable || j.File.Kind == dimacs.Incremental || j.Proof != nil && j.Proof.Draft != nil {
		return formula
	}
	if j.given = j.File.Formula.Pack(); formula == j.File.Formula {
		return j.given
	}
	return formula.Pack()
}

// blame is a set of failed assumptions.
type blame map[cnf.Lit]bool

func (b blame) add(failed []cnf.Lit) {
	for _, l := range failed {
		b[l] = true
	}
}

// among takes the assumptions that are in the set out of it, and returns them.
func (b blame) among(assumptions []cnf.Lit) (failed []cnf.Lit) {
	for _, l := range assumptions {
		if b[l] {
			failed, b[l] = append(failed, l), false
		}
	}
	return failed
}
