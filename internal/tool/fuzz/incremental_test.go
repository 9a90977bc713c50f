package fuzz

import (
	"fmt"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/search/enumerate"
)

// solveInTurn gives one engine the lines in order, and checks its answer to each cube.
func (t trial) solveInTurn(seen tally) error {
	whole := formulaOf(t.lines)
	record := t.newRecord(whole)
	e := t.newEngine(record)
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
	return record.checkSteps()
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

// listModels checks that each model is a new one, and that none is left if the enumeration says so.
func (t trial) listModels(seen tally) (err error) {
	query := enumerate.Query{Formula: formulaOf(t.lines), Projection: t.variables(projectionLine)}
	record, unseen := t.newRecord(query.Formula), formulaOf(t.lines)
	if !t.has(projectionLine) {
		for v := range cnf.Var(unseen.Vars) {
			query.Projection = append(query.Projection, v)
		}
	}
	e, found := t.newEngine(record), 0
	result := enumerate.Models(e, query, func(model cnf.Model) bool {
		err = checkModel(unseen, model)
		var blocking []cnf.Lit
		for _, v := range query.Projection {
			blocking = append(blocking, v.Lit(model.True(v.Neg())))
		}
		unseen.Add(blocking...)
		found++
		return err == nil && found < t.models
	})
	count(seen, "cdcl", e.Stats())
	switch {
	case err != nil:
		return fmt.Errorf("model %d is wrong or repeated: %w", found, err)
	case result == cnf.Unknown:
		return record.checkUnknown(e.Stats().Conflicts)
	case result == cnf.Sat:
		return nil
	case found > 1:
		seen.note("models.all")
	}
	return confirmUnsat(unseen)
}
