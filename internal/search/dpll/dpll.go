// Package dpll is the tree search of Grégoire, Mazure and Saïs (ICTAI 2009): DPLL that cuts a branch when unit
// propagation shows it to imply a node that is already refuted. docs/dpll.md explains the technique.
//
// The level of a literal is the number of second branches still to be searched above it. So a first branch opens
// a level, and its negation, once the branch is refuted, joins the level below.
package dpll

import (
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/autarky"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/format/proof"
)

// Options choose the variant. The zero value is plain DPLL with MOMS.
type Options struct {
	Autarky   autarky.Mode
	Branching Branching
	// Seed breaks the ties of MOMS and VSIDS. With 0 the lowest variable wins.
	Seed int64
}

// Env connects a Solver to its surroundings. Every field may be left out.
type Env struct {
	// Proof gets a DRAT proof. A search that prunes holds it in memory until the formula is refuted.
	Proof proof.Log
	// Stop, once set, makes Solve return Unknown.
	Stop *atomic.Bool
	// Tree records the search.
	Tree *Tree
}

// Limits bound the work of Solve. A negative one is no limit.
type Limits struct{ Conflicts, Decisions int64 }

// Solver decides one formula. It is for one goroutine.
type Solver struct {
	c        *core.Core
	db       *database
	brancher brancher
	usage    *usage
	pruner   *pruner
	prover   prover
	tree     *Tree

	limits  Limits
	spent   Limits // the counts at the time when the limits were set
	stats   Stats
	loaded  bool // false if loading was stopped, so that a model would prove nothing
	refuted bool // the current level has no model
	model   cnf.Model
}

// New returns a solver for f, which it does not keep.
func New(f *cnf.Formula, opts Options, env Env) *Solver {
	c := core.New(nil, env.Stop) // the core's clauses hold only on the current branch, so it must log none
	db, loaded := load(c, f)
	s := &Solver{
		c: c, db: db, loaded: loaded, tree: env.Tree,
		brancher: newBrancher(db, opts),
		usage:    newUsage(c),
		prover:   newProver(env.Proof, opts.Autarky),
		limits:   Limits{-1, -1},
	}
	s.pruner = newPruner(opts.Autarky, db, s.usage, s.prover, &s.stats)
	s.tree.start()
	s.tree.imply(c.Trail())
	if c.Refuted() {
		s.conflict(nil)
	}
	return s
}

// Limit allows so many more conflicts and decisions, over all later calls.
func (s *Solver) Limit(limits Limits) {
	s.limits, s.spent = limits, Limits{s.stats.Conflicts, s.stats.Decisions}
}

func reached(count, limit int64) bool { return limit >= 0 && count >= limit }

// Model returns the model that Solve found.
func (s *Solver) Model() cnf.Model { return s.model }

// Solve is Algorithm 1, with the trail for its call stack. After Unknown, another call goes on with the search.
func (s *Solver) Solve() cnf.Result {
	for s.loaded {
		s.propagate()
		switch {
		case s.refuted && s.c.Level() == 0:
			if !s.prover.finish(s.c.Stopped) {
				return cnf.Unknown
			}
			return cnf.Unsat
		case s.refuted && s.halted():
			return cnf.Unknown
		case s.refuted:
			s.backtrack()
		default:
			if result, over := s.descend(); over {
				return result
			}
		}
	}
	return cnf.Unknown
}

func (s *Solver) halted() bool {
	return s.c.Stopped() || reached(s.stats.Conflicts-s.spent.Conflicts, s.limits.Conflicts)
}

func (s *Solver) propagate() {
	if s.refuted {
		return
	}
	start := len(s.c.Trail())
	conflict := s.db.propagate()
	s.tree.imply(s.c.Trail()[start:])
	if conflict != nil {
		s.conflict(conflict)
	}
}

func (s *Solver) conflict(clause []cnf.Lit) {
	s.refuted = true
	s.stats.Conflicts++
	s.usage.use(clause, s.c.Level())
	s.tree.end(conflictLeaf)
}

// descend extends a propagated assignment by one literal, unless the search is over.
func (s *Solver) descend() (result cnf.Result, over bool) {
	s.pruner.visit()
	s.db.settle()
	l, branches := s.brancher.next()
	switch {
	case l == cnf.NoLit:
		s.model = s.c.Model(s.model)
		s.tree.end(modelLeaf)
		return cnf.Sat, true
	case s.c.Stopped():
		return cnf.Unknown, true
	case !branches:
		s.c.Assign(l, core.NoReason)
	case s.halted() || reached(s.stats.Decisions-s.spent.Decisions, s.limits.Decisions):
		return cnf.Unknown, true
	default:
		s.decide(l)
	}
	return cnf.Unknown, false
}

// decide enters the first branch.
func (s *Solver) decide(l cnf.Lit) {
	s.c.Decide(l)
	s.stats.Decisions++
	s.stats.Tree.Depth = max(s.stats.Tree.Depth, int64(s.c.Level()))
	s.usage.open()
	s.pruner.open()
	s.prover.open(s.c.Level(), l)
	s.tree.first(l)
}

// backtrack is Algorithm 2. It leaves the refuted level, and enters the second branch or cuts it.
func (s *Solver) backtrack() {
	level := s.c.Level()
	l := s.c.Decision(level)
	s.brancher.bump(s.usage.close())
	s.pruner.leave()
	s.undo(level - 1)
	s.refuted = false
	s.c.Assign(l.Not(), core.NoReason)
	s.tree.second()
	if s.propagate(); !s.refuted {
		if cut, found := s.pruner.test(l); found {
			s.prune(cut)
			return
		}
	}
	s.pruner.forget()
	s.prover.close(level, l)
}

// prune jumps to the level that an autarky refutes. Line 2.12 of the paper answers "satisfiable" here, in error.
func (s *Solver) prune(cut cut) {
	s.stats.Autarky.Prunes++
	s.stats.Autarky.LevelsSkipped += int64(s.c.Level() - cut.level)
	s.tree.cut(cut)
	s.pruner.skip(cut.level)
	s.undo(cut.level)
	s.refuted = true
}

// undo takes back the levels above one.
func (s *Solver) undo(level uint32) {
	c := s.c
	if level == c.Level() {
		return
	}
	undone := c.Trail()[c.LevelEnd(level):]
	s.brancher.release(undone)
	s.usage.release(undone)
	s.db.backtrack(level)
}
