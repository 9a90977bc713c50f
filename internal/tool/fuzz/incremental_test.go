package fuzz

import (
	"errors"
	"fmt"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/search/cdcl"
	"github.com/autark-sat/autark/internal/solve"
)

// solveInTurn gives one engine the lines in order, and checks its answer to each cube.
func (t trial) solveInTurn(seen tally) error {
	whole := formulaOf(t.lines)
	record := t.newRecord(whole)
	writer := proof.NewWriter(&record.written, proof.Format{Binary: t.binary}, cnf.Identity(whole.Vars))
	env := cdcl.Env{Stop: &record.stop}
	if t.proof != noProof {
		env.Proof = record.tap(writer.Log())
	}
	e := solve.NewEngine(t.settings, env)
	if t.freeze {
		e.AddFormula(&cnf.Formula{Vars: whole.Vars})
		for _, v := range t.variables(cubeLine) {
			e.Freeze(v)
		}
	}
	for i, l := range t.lines {
		if l.kind == clauseLine {
			e.AddClause(l.lits...)
			continue
		}
		result := e.Solve(l.lits...)
		if result == cnf.Unknown && t.resume && record.stop.Swap(false) {
			seen.note("resumed")
			result = e.Solve(l.lits...)
		}
		seen.note("cube." + result.String())
		var err error
		switch result {
		case cnf.Sat:
			err = checkModel(under(t.lines[:i], l.lits), e.Model())
		case cnf.Unsat:
			err = checkFailed(t.lines[:i], l.lits, e.Failed(), seen)
		case cnf.Unknown:
			err = record.checkUnknown(e.Stats().Conflicts)
		}
		if err != nil {
			return fmt.Errorf("under the cube %v of line %d: %w", l.lits, i+2, err)
		}
	}
	count(seen, "cdcl", e.Stats())
	return errors.Join(writer.Flush(), record.checkSteps())
}

func checkFailed(lines []line, cube, failed []cnf.Lit, seen tally) error {
	for _, l := range failed {
		if !slices.Contains(cube, l) {
			return fmt.Errorf("%v has failed, but was not assumed", l)
		}
	}
	if len(failed) > 0 {
		seen.note("cube.failed")
	}
	return confirmUnsat(under(lines, failed))
}

// under returns the clauses among the lines, with the assumptions as units.
func under(lines []line, assumptions []cnf.Lit) *cnf.Formula {
	f := formulaOf(lines)
	for _, l := range assumptions {
		f.Add(l)
	}
	return f
}
