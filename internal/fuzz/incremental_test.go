package fuzz

import (
	"fmt"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// solveInTurn gives one engine the lines in order, and checks its answer to each cube.
func (t trial) solveInTurn(seen tally) error {
	whole := formulaOf(t.lines)
	record := t.newRecord(whole)
	s := series{engine: t.newEngine(record), seen: seen}
	if t.freeze {
		s.freezeCubes(t.lines, whole.Vars)
	}
	lines := t.lines
	if !slices.ContainsFunc(lines, isCube) {
		lines = append(slices.Clone(lines), line{cube: true})
	}
	for i, l := range lines {
		if !l.cube {
			s.add(l.lits)
		} else if err := s.enumerate(l.lits, t.models); err != nil {
			return fmt.Errorf("under the cube %v of line %d: %w", l.lits, i+2, err)
		}
	}
	count(seen, "cdcl", s.Stats())
	return record.checkSteps()
}

// series is an engine together with the clauses that it has been given.
type series struct {
	engine
	given []line
	seen  tally
}

func (s *series) freezeCubes(lines []line, vars int) {
	s.AddFormula(&cnf.Formula{Vars: vars})
	for _, l := range lines {
		for _, lit := range l.lits {
			if l.cube {
				s.Freeze(lit.Var())
			}
		}
	}
}

func (s *series) add(clause []cnf.Lit) {
	s.AddClause(clause...)
	s.given = append(s.given, line{lits: clause})
}

// enumerate asks for so many models under a cube, and blocks each but the last.
func (s *series) enumerate(cube []cnf.Lit, models int) error {
	for ; ; models-- {
		result := s.Solve(cube...)
		s.seen.note("incremental." + result.String())
		switch result {
		case cnf.Unknown:
			return nil
		case cnf.Unsat:
			return s.checkFailed(cube)
		case cnf.Sat:
		}
		f, model := s.under(cube), s.Model()
		if err := checkModel(f, model); err != nil || models <= 1 {
			return err
		}
		blocking := make([]cnf.Lit, f.Vars)
		for v := range cnf.Var(f.Vars) {
			blocking[v] = v.Lit(model.True(v.Neg()))
		}
		s.add(blocking)
	}
}

func (s *series) checkFailed(cube []cnf.Lit) error {
	failed := s.Failed()
	for _, l := range failed {
		if !slices.Contains(cube, l) {
			return fmt.Errorf("%v has failed, but was not assumed", l)
		}
		s.seen.note("incremental.failed")
	}
	return confirmUnsat(s.under(failed))
}

// under returns the clauses so far, with the assumptions as units.
func (s *series) under(assumptions []cnf.Lit) *cnf.Formula {
	f := formulaOf(s.given)
	for _, l := range assumptions {
		f.Add(l)
	}
	return f
}
