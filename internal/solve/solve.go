// Package solve is the main job: a formula and settings in, a checked answer out. It prints nothing, and opens no file.
package solve

import (
	"cmp"
	"errors"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/cube"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/search/dpll"
)

// Run answers a problem. A model has been checked against the clauses as they were read, and the proof, if there is
// one, is whole. After an error only the answer's Stats mean anything.
func Run(problem Problem, settings Settings, env Env) (Answer, error) {
	j := newJob(problem, settings, env)
	log := j.openProof()
	formula := j.narrow(log)

	var err error
	switch {
	case settings.Engine == DPLL:
		j.searchTree(log)
	case problem.Models != nil:
		err = j.listModels(j.newEngine(log))
	default:
		e := j.newEngine(log)
		if j.searchCubes(e, formula, log); problem.Simplify {
			j.answer.Simplified = e.Remaining()
		}
	}

	err = cmp.Or(err, j.closeProof(), j.verifyAnswer())
	return j.answer, err
}

// Problem is a formula, and what is asked about it. The cubes of an iCNF file are solved in turn.
type Problem struct {
	File *dimacs.File
	// Assumptions are in the dense variables of the file.
	Assumptions []cnf.Lit
	// Shard, unless it is zero, chooses some of the cubes.
	Shard cube.Shard
	// Models, unless it is nil, gets one model after another until it returns false. They differ in the file's
	// projection. A model is valid during the call.
	Models func(cnf.Model) bool
	// Simplify asks for Answer.Simplified. It is not for an iCNF file.
	Simplify bool
	// Expendable lets Run take the clauses out of File, to keep them in less memory.
	Expendable bool
}

// plain reports whether the question is only whether the formula has a model.
func (p Problem) plain() bool {
	return p.File.Kind != dimacs.Incremental && len(p.Assumptions) == 0 && p.Models == nil
}

// Env connects a run to its surroundings. Every field may be left out.
type Env struct {
	// Stop, once set, ends the run with Unknown.
	Stop     *atomic.Bool
	Proof    *Proof
	Tree     *dpll.Tree // gets the tree of the DPLL engine
	Observer Observer
}

// Answer is the outcome of a run.
type Answer struct {
	// Result is Unknown at a limit, also if some models have been listed by then.
	Result cnf.Result
	// Model is set after Sat, unless models were listed.
	Model cnf.Model
	// Failed names, after Unsat, each assumption that is to blame once, in the order given.
	Failed []cnf.Lit
	// Simplified is satisfiable exactly if the formula is, whatever the assumptions. It is nil where the search has
	// kept no such formula: under DPLL, with Models, and if it was stopped early.
	Simplified *cnf.Formula
	Stats      Stats
}

// ErrStopped is the error of a run that was stopped after its search, with the proof yet to be completed.
var ErrStopped = errors.New("stopped before the proof was whole")

// job is one call of Run.
type job struct {
	Problem
	Env
	settings Settings
	answer   Answer

	given  cnf.Clauses // those of the file
	solved dimacs.Cube // what the model has to satisfy
}

func newJob(problem Problem, settings Settings, env Env) *job {
	if env.Stop == nil {
		env.Stop = new(atomic.Bool)
	}
	if env.Observer == nil {
		env.Observer = nobody{}
	}
	j := &job{Problem: problem, Env: env, settings: settings, given: problem.File.Formula}
	j.solved = dimacs.Cube{Lits: problem.Assumptions, Clauses: problem.File.Formula.Len()}
	j.answer.Stats = StatsOf(problem.File)
	return j
}
