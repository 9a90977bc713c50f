package fuzz

import (
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/narrow"
	"github.com/autark-sat/autark/internal/parallel"
	"github.com/autark-sat/autark/internal/solver"
)

const (
	// A few options make a few formulas very hard. Such a run is cut short, and its proof is checked as far as it goes.
	maxConflicts = 5000
	// No trial needs a thousandth of this, so one that reaches it is in an endless loop.
	patience = 5 * time.Minute
)

// engine is what solver.Solver and parallel.Portfolio have in common.
type engine interface {
	AddFormula(f *cnf.Formula)
	AddClause(lits ...cnf.Lit)
	Freeze(v cnf.Var)
	Limit(limits solver.Limits)
	Solve(assumptions ...cnf.Lit) cnf.Result
	Model() cnf.Model
	Failed() []cnf.Lit
	Stats() solver.Stats
}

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
	if t.incremental() {
		return t.solveInTurn(seen)
	}
	_, err = t.solveOnce(seen)
	return err
}

func (t trial) newEngine(r *record) engine {
	var e engine
	env := solver.Env{Proof: r.log(), Stop: &r.stop}
	if t.threads > 1 {
		e = parallel.NewPortfolio(t.threads, t.options, env)
	} else {
		e = solver.New(t.options, env)
	}
	e.Limit(solver.Limits{Conflicts: maxConflicts, Decisions: -1})
	return e
}

func (t trial) solveOnce(seen tally) (cnf.Result, error) {
	f := formulaOf(t.lines)
	record := t.newRecord(f)
	result, model := t.search(f, record, seen)
	seen.note("answer." + result.String())
	switch {
	case result == cnf.Sat:
		return result, errors.Join(checkModel(f, model), record.checkSteps())
	case result == cnf.Unknown:
		return result, record.checkSteps()
	case t.proof == noProof:
		return result, confirmUnsat(f)
	default:
		return result, record.checkRefutation(seen)
	}
}

func (t trial) search(f *cnf.Formula, r *record, seen tally) (cnf.Result, cnf.Model) {
	if t.proof == noProof || t.proof == dsr {
		passes := narrow.Options{Symmetry: t.options.Symmetry, ConditionalAutarkies: t.options.ConditionalAutarkies}
		var stats narrow.Stats
		f, stats = narrow.Run(f, passes, r.log(), &r.stop)
		count(seen, "narrow", stats)
	}
	e := t.newEngine(r)
	e.AddFormula(f)
	result := e.Solve()
	if result == cnf.Unknown && t.resume && r.stop.Swap(false) {
		seen.note("resumed")
		result = e.Solve()
	}
	count(seen, "cdcl", e.Stats())
	return result, e.Model()
}

func checkModel(f *cnf.Formula, model cnf.Model) error {
	if i, found := model.Falsified(f); found {
		return fmt.Errorf("the model falsifies clause %d, %v", i+1, f.Clause(i))
	}
	return nil
}

// confirmUnsat tests an answer that has no proof of its own against a plain search that has.
func confirmUnsat(f *cnf.Formula) error {
	reference := trial{lines: linesOf(f), options: solver.DefaultOptions(), proof: drat, binary: true}
	result, err := reference.solveOnce(nil)
	if err == nil && result == cnf.Sat {
		return errors.New("the answer is UNSAT, but there is a model")
	}
	return err
}
