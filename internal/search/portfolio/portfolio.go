// Package portfolio spreads one formula over several cores, as threads that search differently and share clauses.
package portfolio

import (
	"reflect"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/search/cdcl"
)

// Portfolio runs differently configured solvers on one formula, and takes the first answer. Its methods mean what
// those of cdcl.Solver mean. It is for one goroutine, and no thread runs between calls.
type Portfolio struct {
	solvers []*cdcl.Solver
	winner  *cdcl.Solver
	crew    crew
	post    *post
	log     *sharedLog // nil without a proof
	common  commonVars
	maxVars int
	started bool
}

// commonVars are the variables that the caller had at the first Solve. Only they bear the same name in every thread:
// from then on each thread gives the next names to variables of its own.
type commonVars struct{ count int }

func (c *commonVars) lack(l cnf.Lit) bool { return int(l.Var()) >= c.count }

// New returns a portfolio of at least one thread for the empty formula. The first thread reports the
// progress. env.Exchange is not used.
func New(threads int, opts cdcl.Options, env cdcl.Env) *Portfolio {
	threads = max(threads, 1)
	p := &Portfolio{crew: crew{size: threads, stop: env.Stop}, maxVars: cnf.MaxVariable}
	if env.Proof != nil {
		p.log = newSharedLog(env.Proof, threads, &p.common)
	}
	p.post = newPost(threads, &p.common, p.log)
	lead := new(cdcl.Lead)
	for i := range threads {
		own := cdcl.Env{Stop: &p.crew.halt}
		if i == 0 {
			own.Progress = env.Progress
		} else {
			own.Follows = lead
		}
		if i == 0 && threads > 1 {
			own.Leads = lead
		}
		if p.log != nil {
			own.Proof = &threadLog{shared: p.log}
		}
		if threads > 1 {
			own.Exchange = &p.post.boxes[i]
		}
		p.solvers = append(p.solvers, cdcl.New(diversify(opts, i, threads), own))
	}
	p.winner = p.solvers[0]
	return p
}

// declare notes that the caller has at least n variables.
func (p *Portfolio) declare(n int) {
	if !p.started {
		p.common.count = max(p.common.count, n)
	}
}

func (p *Portfolio) declareAll(lits []cnf.Lit) {
	for _, l := range lits {
		p.declare(int(l.Var()) + 1)
	}
}

// AddFormula adds the variables and the clauses of f. If it is stopped, so is every later Solve.
func (p *Portfolio) AddFormula(f cnf.Clauses) {
	p.declare(f.Size().Vars)
	if p.log != nil {
		for _, clause := range f.All() {
			if p.crew.stopped() {
				break
			}
			p.log.take(clause)
		}
	}
	p.crew.run(func(i int) { p.solvers[i].AddFormula(f) })
}

// AddClause adds a clause, which may be empty, tautological or repeat literals.
func (p *Portfolio) AddClause(lits ...cnf.Lit) {
	p.declareAll(lits)
	if p.log != nil {
		p.log.take(lits)
	}
	for _, s := range p.solvers {
		s.AddClause(lits...)
	}
}

// Freeze keeps simplification from removing v.
func (p *Portfolio) Freeze(v cnf.Var) {
	p.declare(int(v) + 1)
	for _, s := range p.solvers {
		s.Freeze(v)
	}
}

// Limit allows so many more conflicts and decisions to all threads together. Each gets an equal share.
func (p *Portfolio) Limit(limits cdcl.Limits) {
	threads := int64(len(p.solvers))
	for i, s := range p.solvers {
		share := func(total int64) int64 {
			switch {
			case total < 0:
				return total
			case int64(i) < total%threads:
				return total/threads + 1
			}
			return total / threads
		}
		s.Limit(cdcl.Limits{Conflicts: share(limits.Conflicts), Decisions: share(limits.Decisions)})
	}
}

// LimitVariables keeps the threads from adding variables once there are so many in all. It must precede Solve.
func (p *Portfolio) LimitVariables(limit int) { p.maxVars = limit }

// start gives each thread an equal share of the variables that may be added.
func (p *Portfolio) start() {
	p.started = true
	for _, s := range p.solvers {
		s.LimitVariables(p.common.count + (p.maxVars-p.common.count)/len(p.solvers))
	}
}

// Solve searches for a model in which the assumptions hold. After Sat see Model, and after Unsat see Failed.
func (p *Portfolio) Solve(assumptions ...cnf.Lit) cnf.Result {
	if p.declareAll(assumptions); !p.started {
		p.start()
	}
	var answered atomic.Bool
	answer := cnf.Unknown
	p.crew.run(func(i int) {
		if result := p.solvers[i].Solve(assumptions...); result != cnf.Unknown && !answered.Swap(true) {
			answer, p.winner = result, p.solvers[i]
			p.crew.halt.Store(true)
		}
	})
	return answer
}

// Model returns the model that the last Solve found. It is valid until the next one.
func (p *Portfolio) Model() cnf.Model { return p.winner.Model() }

// Failed returns assumptions of the last Solve that cannot all hold.
func (p *Portfolio) Failed() []cnf.Lit { return p.winner.Failed() }

// Stats returns the counts so far, summed over the threads.
func (p *Portfolio) Stats() cdcl.Stats {
	var total cdcl.Stats
	for _, s := range p.solvers {
		addCounts(reflect.ValueOf(&total).Elem(), reflect.ValueOf(s.Stats()))
	}
	return total
}

// addCounts adds a count, or a struct of counts, to another of its type.
func addCounts(total, part reflect.Value) {
	if total.Kind() != reflect.Struct {
		total.SetInt(total.Int() + part.Int())
		return
	}
	for i := range total.NumField() {
		addCounts(total.Field(i), part.Field(i))
	}
}
