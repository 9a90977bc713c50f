package fuzz

import (
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/solve"
)

const (
	// A few options make a few formulas very hard. Such a run is cut short, and its proof is checked as far as it goes.
	maxConflicts = 5000
	// No trial needs a thousandth of this, so one that reaches it is in an endless loop.
	patience = 5 * time.Minute
)

// run carries out a trial and returns what went wrong. It adds what the techniques did to seen, unless that is nil.
func (t trial) run(seen tally) (err error) {
	watchdog := time.AfterFunc(patience, func() {
		debug.SetTraceback("all")
		panic("this trial does not end:\n" + t.script())
	})
	defer watchdog.Stop()
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	switch {
	case t.incremental:
		return t.solveInTurn(seen)
	case t.has(cubeLine):
		return t.solveCubes(seen)
	case t.models > 0:
		return t.listModels(seen)
	default:
		_, err = t.solveOnce(seen)
		return err
	}
}

// solve runs the main job, and counts what it did.
func (t trial) solve(problem solve.Problem, r *record, seen tally) (solve.Answer, error) {
	a, err := solve.Run(problem, t.settings, solve.Env{Stop: &r.stop, Proof: r.wanted()})
	count(seen, "narrow", a.Stats.Narrow)
	conflicts := a.Stats.Search.Conflicts
	if tree := a.Stats.Tree; tree != nil {
		count(seen, "dpll.tree", tree.Tree)
		count(seen, "dpll.autarky", tree.Autarky)
		conflicts = tree.Conflicts
	} else {
		count(seen, "cdcl", a.Stats.Search)
	}
	if errors.Is(err, solve.ErrStopped) {
		a.Result, err = cnf.Unknown, nil
	}
	if err == nil && a.Result == cnf.Unknown {
		err = r.checkUnknown(conflicts)
	}
	return a, err
}

func (t trial) solveOnce(seen tally) (cnf.Result, error) {
	file := t.file()
	record := t.newRecord(file.Formula)
	a, err := t.solve(solve.Problem{File: file}, record, seen)
	seen.note("answer." + a.Result.String())
	switch {
	case err != nil:
		return a.Result, err
	case a.Result == cnf.Sat:
		return a.Result, errors.Join(checkModel(file.Formula, a.Model), record.checkSteps())
	case a.Result == cnf.Unknown:
		return a.Result, record.checkSteps()
	case t.proof == noProof:
		return a.Result, confirmUnsat(file.Formula)
	default:
		return a.Result, record.checkRefutation(seen)
	}
}

// solveCubes wants a model for some cube, or none for any.
func (t trial) solveCubes(seen tally) error {
	file := t.file()
	a, err := t.solve(solve.Problem{File: file}, t.newRecord(file.Formula), seen)
	for i, l := range t.lines {
		switch {
		case err != nil || l.kind != cubeLine:
		case a.Result == cnf.Unsat:
			err = confirmUnsat(under(t.lines[:i], l.lits))
		case a.Result == cnf.Sat && checkModel(under(t.lines[:i], l.lits), a.Model) == nil:
			return nil
		}
	}
	if err == nil && a.Result == cnf.Sat {
		return errors.New("the model fits no cube")
	}
	return err
}

// listModels checks that each model is a new one, and that none is left if the enumeration says so.
func (t trial) listModels(seen tally) error {
	file, unseen, found := t.file(), formulaOf(t.lines), 0
	projection := file.Projection
	for v := cnf.Var(0); file.Projection == nil && int(v) < unseen.Vars; v++ {
		projection = append(projection, v)
	}
	var wrong error
	visit := func(model cnf.Model) bool {
		wrong = checkModel(unseen, model)
		var blocking []cnf.Lit
		for _, v := range projection {
			blocking = append(blocking, v.Lit(model.True(v.Neg())))
		}
		unseen.Add(blocking...)
		found++
		return wrong == nil && found < t.models
	}
	a, err := t.solve(solve.Problem{File: file, Models: visit}, t.newRecord(file.Formula), seen)
	switch {
	case wrong != nil:
		return fmt.Errorf("model %d is wrong or repeated: %w", found, wrong)
	case err != nil || a.Result == cnf.Unknown || found == t.models:
		return err
	case found > 1:
		seen.note("models.all")
	}
	return confirmUnsat(unseen)
}

func checkModel(f *cnf.Formula, model cnf.Model) error {
	if i, found := model.Falsified(f); found {
		return fmt.Errorf("the model falsifies clause %d, %v", i+1, f.Clause(i))
	}
	return nil
}

// confirmUnsat tests an answer that has no proof of its own against a search that has one.
func confirmUnsat(f *cnf.Formula) error {
	result, err := newTrial(linesOf(f), drat).solveOnce(nil)
	if err == nil && result == cnf.Sat {
		return errors.New("the answer is UNSAT, but there is a model")
	}
	return err
}
