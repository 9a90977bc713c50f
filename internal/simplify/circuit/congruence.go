package circuit

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// CongruenceStats counts the work of congruence closure.
type CongruenceStats struct {
	Gates  int64 `json:"gates"`
	Merged int64 `json:"merged"`
	Units  int64 `json:"units"`
}

// closure merges the outputs of gates that compute the same function of equivalent inputs (Biere, Fazekas, Fleury
// and Froleyks, SAT 2024). It adds the equivalences as binary clauses, and leaves the rewriting to substitution.
type closure struct {
	c *core.Core
	circuit
	known classes
	stats *CongruenceStats

	readers core.Lists[uint32] // by positive literal: the gates that have an input in its class
	byHash  gateTable
	queue   []uint32
	queued  []bool
	applied int // the readers of the units before this trail position are queued

	this, that function
	cases      []cnf.Lit
	clause     []cnf.Lit
}

// closeCongruence returns the number of equivalences and units that it found.
func closeCongruence(c *core.Core, gates circuit, stats *CongruenceStats) int {
	k := closure{c: c, circuit: gates, known: newClasses(c.Vars()), stats: stats}
	k.applied = len(c.Trail())
	before := stats.Merged + stats.Units
	stats.Gates += int64(len(k.gates))
	k.gates = slices.DeleteFunc(k.gates, func(g gate) bool { return !g.isAnd() && g.arity > maxCongruentArity })
	k.index()
	// The closure takes nearly linear time, and half of it would be of little use: only a stop ends it early.
	for len(k.queue) > 0 && !c.Refuted() && !c.Stopped() {
		id := k.queue[0]
		k.queue, k.queued[id] = k.queue[1:], false
		k.examine(id)
		for ; k.applied < len(c.Trail()); k.applied++ {
			k.requeue(c.Trail()[k.applied])
		}
	}
	return int(stats.Merged + stats.Units - before)
}

func (k *closure) index() {
	k.readers.Reset(2 * k.c.Vars())
	for _, l := range k.inputs {
		k.readers.Expect(l.Var().Pos())
	}
	k.readers.Arrange()
	k.byHash = newGateTable(len(k.gates))
	k.queue, k.queued = make([]uint32, len(k.gates)), make([]bool, len(k.gates))
	for id, g := range k.gates {
		k.queue[id], k.queued[id] = uint32(id), true
		for _, l := range k.inputsOf(g) {
			k.readers.Push(l.Var().Pos(), uint32(id))
		}
	}
}

func (k *closure) requeue(l cnf.Lit) {
	for _, id := range k.readers.Of(l.Var().Pos()) {
		if !k.queued[id] {
			k.queue, k.queued[id] = append(k.queue, id), true
		}
	}
}

func (k *closure) examine(id uint32) {
	g, f := k.gates[id], &k.this
	f.set(k.c, k.known, &k.circuit, g)
	k.c.Ticks += 2 + int64(g.arity)
	switch len(f.inputs) {
	case 0:
		if k.c.Value(f.output) != core.False {
			k.derive([]gate{g}, f.output.Not())
			k.stats.Units++
		}
		return
	case 1:
		k.merge([]gate{g}, f.output, f.inputs[0])
		return
	}
	hash := f.hash()
	for twinID := range k.byHash.candidates(hash) {
		if twinID == id {
			continue
		}
		twin := k.gates[twinID]
		if k.that.set(k.c, k.known, &k.circuit, twin); f.equals(&k.that) {
			k.merge([]gate{g, twin}, f.output, k.that.output)
			return
		}
	}
	k.byHash.add(hash, id)
}

// merge adds the equivalence of two representatives, which follows from some gates.
func (k *closure) merge(gates []gate, a, b cnf.Lit) {
	c := k.c
	if a == b || c.Value(a) != core.Open && c.Value(a) == c.Value(b) {
		return
	}
	// An alias is in the formula already. If it equates a literal with its negation, the refutation is not.
	if alias := len(gates) == 1 && gates[0].arity == 1; !alias || a == b.Not() {
		k.derive(gates, a.Not(), b)
		k.derive(gates, a, b.Not())
		k.stats.Merged++
	}
	if c.Refuted() || c.Value(a) != core.Open {
		return
	}
	from, into := a.Var().Pos(), b.Var().Pos()
	if k.readers.Len(from) > k.readers.Len(into) {
		a, b, from, into = b, a, into, from
	}
	k.known.merge(a, b)
	k.requeue(from)
	for i := range k.readers.Len(from) {
		k.readers.Push(into, k.readers.Of(from)[i])
	}
	k.readers.Truncate(from, 0)
}

// derive adds a clause that propagation over some gates proves once their inputs have values.
func (k *closure) derive(gates []gate, lits ...cnf.Lit) {
	c := k.c
	clause, needed := c.Normalize(append(k.clause[:0], lits...))
	if k.clause = clause; !needed || c.Refuted() {
		return
	}
	k.cases = k.cases[:0]
	// AND gates propagate in both directions, so among themselves they need no cases.
	if c.Logging() && slices.ContainsFunc(gates, func(g gate) bool { return !g.isAnd() }) {
		for _, g := range gates {
			k.addCases(k.inputsOf(g))
		}
	}
	byCases(c, clause, k.cases, func(clause []cnf.Lit) { c.AddNormalized(clause, core.Irredundant) })
	c.PropagateRoot()
}

func (k *closure) addCases(inputs []cnf.Lit) {
	for _, l := range inputs {
		l = k.known.find(l)
		same := func(m cnf.Lit) bool { return m.Var() == l.Var() }
		if k.c.Value(l) == core.Open && !slices.ContainsFunc(k.cases, same) && !slices.ContainsFunc(k.clause, same) {
			k.cases = append(k.cases, l)
		}
	}
}

// byCases logs a clause extended by each sign of each case, so that the clause itself follows when add is called.
func byCases(c *core.Core, clause, cases []cnf.Lit, add func([]cnf.Lit)) {
	if len(cases) == 0 {
		add(clause)
		return
	}
	with, without := append(slices.Clip(clause), cases[0]), append(slices.Clip(clause), cases[0].Not())
	byCases(c, with, cases[1:], c.LogAdd)
	byCases(c, without, cases[1:], c.LogAdd)
	add(clause)
	c.LogDelete(with)
	c.LogDelete(without)
}
