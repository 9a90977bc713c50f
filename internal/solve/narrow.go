package solve

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/narrow"
	"github.com/autark-sat/autark/internal/search/cdcl"
	"github.com/autark-sat/autark/internal/simplify"
)

// narrow returns the formula after symmetry fixing and conditional autarkies. These discard models, so they serve
// only the plain question, and need a proof that can hold witnesses.
func (j *job) narrow(log proof.Log) *cnf.Formula {
	s := j.settings
	witnesses, hasWitnesses := log.(proof.WitnessLog)
	switch {
	case !j.plain() || s.Engine == DPLL || s.Search.Plain || s.Narrow == narrow.Options{}:
		return j.File.Formula
	case log != nil && !hasWitnesses:
		j.Observer.NarrowingSkipped()
		return j.File.Formula
	}
	formula, stats := narrow.Run(j.File.Formula, s.Narrow, narrow.Env{Proof: witnesses, Stop: j.Stop, Trial: j.trial})
	j.answer.Stats.Narrow = stats
	j.Observer.Narrowed(stats)
	return formula
}

const (
	// trialConflicts is the length of the search that tells easy formulas from the others.
	trialConflicts = 1000
	// On a formula of more literals symmetry takes seconds, and counting, where it applies, a fraction of that. But its
	// proof is far longer, so it goes first only if none is wanted.
	countFirstLiterals = 2_000_000
)

// trial drops the answer that it finds, since the real search has other options and may write a proof.
func (j *job) trial(log proof.Log) bool {
	counting, plain := cdcl.DefaultOptions(), cdcl.DefaultOptions()
	counting.Passes = simplify.Options{Counting: j.settings.Search.Passes.Counting, MinEffort: counting.Passes.MinEffort}
	plain.Plain = true
	return j.Proof == nil && j.File.Formula.Literals() > countFirstLiterals && j.decides(counting, 1, nil) ||
		j.decides(plain, trialConflicts, log)
}

func (j *job) decides(options cdcl.Options, conflicts int64, log proof.Log) bool {
	trial := cdcl.New(options, cdcl.Env{Proof: log, Stop: j.Stop})
	trial.LimitVariables(0)
	trial.AddFormula(j.File.Formula)
	trial.Limit(cdcl.Limits{Conflicts: conflicts, Decisions: -1})
	return trial.Solve() != cnf.Unknown
}
