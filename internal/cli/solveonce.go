package cli

import (
	"cmp"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/narrow"
)

// solveOnce answers the plain question: has the formula a model? Only here may models be dropped, and only here is
// there a proof. Assumptions, cubes and enumeration go through newEngine, which narrows nothing.
func (j *solveJob) solveOnce() (outcome, error) {
	certificate, err := j.openProof()
	if err != nil {
		return outcome{}, err
	}
	result, model, err := j.search(certificate.log())
	if err := cmp.Or(err, j.closeProof(certificate, result)); err != nil {
		return outcome{}, err
	}
	if result == cnf.Sat {
		return j.satisfied(model, j.file.Formula.Len(), nil)
	}
	return answer(result), nil
}

func (j *solveJob) search(log proof.Log) (cnf.Result, cnf.Model, error) {
	if j.flags.dpll.engine == engineDPLL {
		return j.searchTree(log)
	}
	formula := j.narrowed(log)
	e := j.newEngine(log)
	e.AddFormula(formula)
	result := e.Solve()
	j.recordSearch(e.Stats())
	if result != cnf.Sat {
		return result, nil, nil
	}
	return result, e.Model(), nil
}

// narrowed returns the formula after symmetry fixing and conditional autarkies, if the flags and the proof allow them.
func (j *solveJob) narrowed(log proof.Log) *cnf.Formula {
	search := j.flags.search
	options := narrow.Options{Symmetry: search.Symmetry, ConditionalAutarkies: search.ConditionalAutarkies}
	witnesses, hasWitnesses := log.(proof.WitnessLog)
	switch {
	case search.Plain || options == narrow.Options{}:
		return j.file.Formula
	case log != nil && !hasWitnesses:
		j.table.note(j.out, "symmetry and conditional autarkies are off, since their proofs need --proof-format dsr")
		return j.file.Formula
	}
	formula, stats := narrow.Run(j.file.Formula, options, witnesses, &j.stop)
	j.counts.Narrow = stats
	if stats.Added > 0 {
		j.table.note(j.out, "symmetry and conditional autarkies added %d clauses by %.2f s", stats.Added, j.seconds())
	}
	return formula
}
