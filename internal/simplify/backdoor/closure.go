package backdoor

import (
	"math/rand/v2"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// closure propagates random values of some picked variables, in all lanes at once. It takes up a variable only when
// that has a value in each lane that is free of conflict, so the order that it finds serves nearly all assignments.
type closure struct {
	c       *core.Core
	formula *core.Snapshot
	random  *rand.Rand

	vars    []cnf.Var // that occur in the formula
	state   []state   // by variable
	open    []uint32  // by clause: its variables that are not settled
	implied []lanes   // by literal
	progress

	history []history // by literal
	saved   []change  // by the trial at hand
	trying  bool
}

// progress is what a closure goes back to. Its lists have room for all, so they never move.
type progress struct {
	order   []cnf.Var
	nonzero []cnf.Lit // the entries of implied that have been so
	values  int       // the lanes in all of implied
	failed  lanes
	excused lanes // the failed ones, as long as they were few
}

const (
	maxExcused   = laneCount * 3 / 4
	leastSettled = 70 // percent
)

type state uint8

const (
	unknown state = iota
	queued
	settled
)

// history says how an entry of implied gets back its value from before a trial.
type history uint8

const (
	zero    history = iota
	lasting         // it must be saved before a trial changes it
	noted           // the trial at hand has saved it, or found it zero
)

// change is the value that an entry of implied had.
type change struct {
	lit cnf.Lit
	old lanes
}

func newClosure(c *core.Core, formula *core.Snapshot, random *rand.Rand) *closure {
	k := &closure{
		c: c, formula: formula, random: random,
		implied: core.Zeroed([]lanes(nil), 2*c.Vars()), history: make([]history, 2*c.Vars()),
		state: make([]state, c.Vars()), open: make([]uint32, formula.Len()),
		progress: progress{order: make([]cnf.Var, 0, c.Vars()), nonzero: make([]cnf.Lit, 0, 2*c.Vars())},
	}
	for i := range k.open {
		k.open[i] = uint32(len(formula.Clause(uint32(i))))
	}
	for v := range cnf.Var(c.Vars()) {
		if k.occurs(v) {
			k.vars = append(k.vars, v)
		}
	}
	c.Ticks += int64(2*c.Vars() + formula.Len()/8)
	return k
}

func (k *closure) occurs(v cnf.Var) bool {
	return len(k.formula.With(v.Pos()))+len(k.formula.With(v.Neg())) > 0
}

// pick gives a variable a random value in the lanes where it has none, and settles all that follows.
func (k *closure) pick(v cnf.Var) {
	if k.state[v] != unknown {
		return
	}
	value := randomLanes(k.random)
	free := k.implied[v.Neg()].not()
	value.keep(&free)
	k.imply(v.Pos(), &value)
	rest := k.implied[v.Pos()].not()
	k.imply(v.Neg(), &rest)
	for next := len(k.order) - 1; next < len(k.order); next++ {
		k.settle(k.order[next])
	}
}

func (k *closure) imply(l cnf.Lit, where *lanes) {
	if *where != (lanes{}) {
		entry := k.edit(l)
		k.values -= entry.count()
		entry.add(where)
		k.values += entry.count()
	}
	covered := k.excused
	covered.add(&k.implied[l])
	if covered.add(&k.implied[l.Not()]); covered == allLanes && k.state[l.Var()] == unknown {
		k.state[l.Var()], k.order = queued, append(k.order, l.Var())
	}
}

func (k *closure) settle(v cnf.Var) {
	both := k.implied[v.Pos()]
	both.keep(&k.implied[v.Neg()])
	if both != (lanes{}) {
		k.resolve(v, &both)
	}
	k.state[v] = settled
	for _, clauses := range k.clausesOf(v) {
		for _, i := range clauses {
			if k.open[i]--; k.open[i] == 1 {
				k.fire(k.formula.Clause(i))
			}
		}
	}
}

// resolve notes a conflict in some lanes, and makes v true in them: with both values they would imply anything.
func (k *closure) resolve(v cnf.Var, conflict *lanes) {
	if k.failed.add(conflict); k.failed.count() <= maxExcused {
		k.excused = k.failed
	}
	rest := conflict.not()
	k.edit(v.Neg()).keep(&rest)
	k.values -= conflict.count()
}

func (k *closure) clausesOf(v cnf.Var) [2][]uint32 {
	pos, neg := k.formula.With(v.Pos()), k.formula.With(v.Neg())
	k.c.Ticks += 1 + int64(len(pos)+len(neg))/8
	return [...][]uint32{pos, neg}
}

// fire propagates a clause with one variable that is not settled.
func (k *closure) fire(clause []cnf.Lit) {
	last, where := cnf.NoLit, allLanes
	for _, l := range clause {
		if k.state[l.Var()] == settled {
			where.keep(&k.implied[l.Not()])
		} else {
			last = l
		}
	}
	k.c.Ticks += 1 + int64(len(clause)/4)
	k.imply(last, &where)
}

// edit returns an entry of implied that is about to change.
func (k *closure) edit(l cnf.Lit) *lanes {
	switch {
	case k.history[l] == zero:
		k.nonzero = append(k.nonzero, l)
	case k.history[l] == lasting && k.trying:
		k.saved = append(k.saved, change{l, k.implied[l]})
	}
	if k.history[l] = lasting; k.trying {
		k.history[l] = noted
	}
	return &k.implied[l]
}

// try takes back the picks that a trial makes.
func (k *closure) try(trial func()) {
	before := k.progress
	k.trying = true
	trial()
	for _, change := range k.saved {
		k.implied[change.lit], k.history[change.lit] = change.old, lasting
	}
	k.saved, k.trying = k.saved[:0], false
	k.rewind(before)
}

// reset takes back all picks.
func (k *closure) reset() { k.rewind(progress{order: k.order[:0], nonzero: k.nonzero[:0]}) }

func (k *closure) rewind(to progress) {
	for _, v := range k.order[len(to.order):] {
		k.state[v] = unknown
		for _, clauses := range k.clausesOf(v) {
			for _, i := range clauses {
				k.open[i]++
			}
		}
	}
	for _, l := range k.nonzero[len(to.nonzero):] {
		k.implied[l], k.history[l] = lanes{}, zero
	}
	k.progress = to
}

// decided reports whether all variables are settled, or most of them with a conflict in every lane. Conflicts alone
// would not do: they come early on many formulas, and then the rare assignment without one is as hard as the whole.
func (k *closure) decided() bool {
	return len(k.order) >= len(k.vars) || k.failed == allLanes && 100*len(k.order) >= leastSettled*len(k.vars)
}
