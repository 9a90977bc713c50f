package fuzz

import (
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/narrow"
	"github.com/autark-sat/autark/internal/search/cdcl"
	"github.com/autark-sat/autark/internal/search/dpll"
	"github.com/autark-sat/autark/internal/search/enumerate"
	"github.com/autark-sat/autark/internal/search/portfolio"
)

const (
	// A few options make a few formulas very hard. Such a run is cut short, and its proof is checked as far as it goes.
	maxConflicts = 5000
	// No trial needs a thousandth of this, so one that reaches it is in an endless loop.
	patience = 5 * time.Minute
)

// engine is what cdcl.Solver and portfolio.Portfolio have in common.
type engine interface {
	enumerate.Solver
	Limit(limits cdcl.Limits)
	Failed() []cnf.Lit
	Stats() cdcl.Stats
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
	switch {
	case t.has(cubeLine):
		return t.solveInTurn(seen)
	case t.models > 0:
		return t.listModels(seen)
	default:
		_, err = t.solveOnce(seen)
		return err
	}
}

func (t trial) newEngine(r *record) engine {
	var e engine
	env := cdcl.Env{Proof: r.log(), Stop: &r.stop}
	if t.threads > 1 {
		e = portfolio.New(t.threads, t.options, env)
	} else {
		e = cdcl.New(t.options, env)
	}
	e.Limit(cdcl.Limits{Conflicts: maxConflicts, Decisions: -1})
	return e
}

// answer is the outcome of one solve.
type answer struct {
	result    cnf.Result
	model     cnf.Model
	conflicts int64
}

func (t trial) solveOnce(seen tally) (cnf.Result, error) {
	f, search := formulaOf(t.lines), t.searchCDCL
	if t.dpll {
		search = t.searchDPLL
	}
	record := t.newRecord(f)
	a := search(f, record, seen)
	seen.note("answer." + a.result.String())
	switch {
	case a.result == cnf.Sat:
		return a.result, errors.Join(checkModel(f, a.model), record.checkSteps())
	case a.result == cnf.Unknown:
		return a.result, errors.Join(record.checkUnknown(a.conflicts), record.checkSteps())
	case t.proof == noProof:
		return a.result, confirmUnsat(f)
	default:
		return a.result, record.checkRefutation(seen)
	}
}

func (t trial) searchCDCL(f *cnf.Formula, r *record, seen tally) answer {
	if !t.options.Plain && (t.proof == noProof || t.proof == dsr) {
		passes := narrow.Options{Symmetry: t.options.Symmetry, ConditionalAutarkies: t.options.ConditionalAutarkies}
		var stats narrow.Stats
		f, stats = narrow.Run(f, passes, r.log(), &r.stop)
		count(seen, "narrow", stats)
	}
	e := t.newEngine(r)
	e.AddFormula(f)
	result := e.Solve()
	if r.resumes(result, seen) {
		result = e.Solve()
	}
	count(seen, "cdcl", e.Stats())
	return answer{result, e.Model(), e.Stats().Conflicts}
}

func (t trial) searchDPLL(f *cnf.Formula, r *record, seen tally) answer {
	options := dpll.Options{Autarky: t.options.Autarky, Branching: t.branching, Seed: t.options.Seed}
	s := dpll.New(f, options, dpll.Env{Proof: r.log(), Stop: &r.stop})
	s.Limit(dpll.Limits{Conflicts: maxConflicts, Decisions: -1})
	result := s.Solve()
	if r.resumes(result, seen) {
		result = s.Solve()
	}
	count(seen, "dpll.tree", s.Stats().Tree)
	count(seen, "dpll.autarky", s.Stats().Autarky)
	return answer{result, s.Model(), s.Stats().Conflicts}
}

func checkModel(f *cnf.Formula, model cnf.Model) error {
	if i, found := model.Falsified(f); found {
		return fmt.Errorf("the model falsifies clause %d, %v", i+1, f.Clause(i))
	}
	return nil
}

// confirmUnsat tests an answer that has no proof of its own against a search that has one.
func confirmUnsat(f *cnf.Formula) error {
	reference := trial{lines: linesOf(f), options: cdcl.DefaultOptions(), threads: 1, proof: drat, binary: true}
	result, err := reference.solveOnce(nil)
	if err == nil && result == cnf.Sat {
		return errors.New("the answer is UNSAT, but there is a model")
	}
	return err
}
