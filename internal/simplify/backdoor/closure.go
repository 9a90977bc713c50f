package backdoor

import (
	"math/rand/v2"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// closure propagates random values of some picked variables, in all lanes at once. It takes up a variable only when
// that has a value in each lane that is free of conflict, so the order that it finds serves nearly all assignments.
type closure struct {
	c       *core.Core
	formula *core.Snapshot
	random  *rand.Rand

	order   []cnf.Var
	state   []state  // by variable
	open    []uint32 // by clause: its variables that are not settled
	implied []lanes  // by literal
	failed  lanes
	changes []change
}

type state uint8

const (
	unknown state = iota
	queued
	settled
)

// change is the value that an entry of implied had.
type change struct {
	lit cnf.Lit
	old lanes
}

// mark is a state to which a closure can go back.
type mark struct {
	order, changes int
	failed         lanes
}

func newClosure(c *core.Core, formula *core.Snapshot, random *rand.Rand) *closure {
	k := &closure{
		c: c, formula: formula, random: random,
		state: make([]state, c.Vars()), open: make([]uint32, formula.Len()), implied: make([]lanes, 2*c.Vars()),
	}
	for i := range k.open {
		k.open[i] = uint32(len(formula.Clause(uint32(i))))
	}
	c.Ticks += int64(2*c.Vars() + formula.Len()/8)
	return k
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
	k.changes = append(k.changes, change{l, k.implied[l]})
	k.implied[l].add(where)
	covered := k.failed
	covered.add(&k.implied[l])
	if covered.add(&k.implied[l.Not()]); covered == allLanes && k.state[l.Var()] == unknown {
		k.state[l.Var()], k.order = queued, append(k.order, l.Var())
	}
}

func (k *closure) settle(v cnf.Var) {
	both := k.implied[v.Pos()]
	both.keep(&k.implied[v.Neg()])
	k.failed.add(&both)
	k.state[v] = settled
	for _, clauses := range k.clausesOf(v) {
		for _, i := range clauses {
			if k.open[i]--; k.open[i] == 1 {
				k.fire(k.formula.Clause(i))
			}
		}
	}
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

func (k *closure) mark() mark { return mark{len(k.order), len(k.changes), k.failed} }

func (k *closure) undo(m mark) {
	for _, v := range k.order[m.order:] {
		k.state[v] = unknown
		for _, clauses := range k.clausesOf(v) {
			for _, i := range clauses {
				k.open[i]++
			}
		}
	}
	for _, change := range slices.Backward(k.changes[m.changes:]) {
		k.implied[change.lit] = change.old
	}
	k.order, k.changes, k.failed = k.order[:m.order], k.changes[:m.changes], m.failed
}

// decided reports whether every lane has a conflict, or a value for each variable.
func (k *closure) decided() bool { return k.failed == allLanes || len(k.order) >= k.c.ActiveVars() }
