package circuit

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// orienter chooses at most one reading for each variable, so that they form no cycle. The clauses that are left
// count as constraints.
//
// It peels gates from the outputs down: a gate is on top once its output has no other clause left that any reading
// holds. Where that gets stuck, growing from the inputs takes over, which may have to guess an input.
type orienter struct {
	c *core.Core
	*readings
	defining    core.Lists[uint32] // by positive literal: the gates with that output
	holders     []uint8            // by clause: how many readings hold it, up to 2; 0 once it is peeled
	left        []uint32           // by variable: its clauses that have holders
	clausesLeft int

	certain   []uint32  // gates on top that share no clause
	ambiguous maxHeap   // other gates on top, by whether a peeled gate reads them, and by output
	read      []bool    // by variable
	twice     []cnf.Var // perhaps left with nothing but two definitions
	top       []gate
}

// orient returns gates in which each input is defined before it is read, or not at all. It reports whether every
// clause of a reading has found its place.
func orient(c *core.Core, k *readings) (gates []gate, all bool) {
	o := orienter{
		c: c, readings: k, holders: make([]uint8, k.formula.Len()), left: make([]uint32, c.Vars()),
		read: make([]bool, c.Vars()), top: make([]gate, 0, min(len(k.gates), c.Vars())),
	}
	o.index()
	for v := range cnf.Var(c.Vars()) {
		o.offer(v)
	}
	o.peel()
	for all = o.clausesLeft == 0; o.untie(); {
		o.peel()
	}
	slices.Reverse(o.top)
	if o.clausesLeft == 0 {
		return o.top, all
	}
	return append(o.grow(), o.top...), false
}

func (o *orienter) index() {
	o.defining.Reset(2 * len(o.left))
	for _, g := range o.gates {
		o.defining.Expect(g.output.Var().Pos())
	}
	o.defining.Arrange()
	for id, g := range o.gates {
		o.defining.Push(g.output.Var().Pos(), uint32(id))
	}
	for _, id := range o.clauses {
		o.holders[id] = min(o.holders[id]+1, 2)
	}
	o.forgetDemands()
	for id, holders := range o.holders {
		for _, l := range o.formula.Clause(uint32(id)) {
			o.left[l.Var()] += uint32(min(holders, 1))
			o.read[l.Var()] = o.read[l.Var()] || holders == 0
		}
		o.clausesLeft += int(min(holders, 1))
	}
	o.c.Ticks += int64(2*len(o.gates) + len(o.clauses) + len(o.holders))
}

// forgetDemands makes a constraint of an alias between two outputs that nothing else reads. That is how a miter with
// one output demands a difference.
func (o *orienter) forgetDemands() {
	last := func(l cnf.Lit) bool {
		ids := o.defining.Of(l.Var().Pos())
		clauses := len(o.formula.With(l)) + len(o.formula.With(l.Not()))
		return len(ids) == 2 && clauses == len(o.clausesOf(int(ids[0])))+len(o.clausesOf(int(ids[1]))) &&
			slices.ContainsFunc(ids, func(id uint32) bool { return o.gates[id].isAnd() && o.gates[id].arity > 1 })
	}
	for id, g := range o.gates {
		if g.arity == 1 && last(g.output) && last(o.inputsOf(g)[0]) {
			for _, clause := range o.clausesOf(id) {
				o.holders[clause] = 0
			}
		}
	}
}

// intact returns the most holders that a clause of the gate has, or 0 if one is peeled.
func (o *orienter) intact(id uint32) (most uint8) {
	for _, clause := range o.clausesOf(int(id)) {
		if o.holders[clause] == 0 {
			return 0
		}
		most = max(most, o.holders[clause])
	}
	return most
}

// maxReadings bounds the readings of a variable that are looked at.
const maxReadings = 32

func (o *orienter) readingsOf(v cnf.Var) []uint32 {
	ids := o.defining.Of(v.Pos())
	return ids[:min(len(ids), maxReadings)]
}

// offer queues the gate of v that is on top, if there is one.
func (o *orienter) offer(v cnf.Var) {
	if o.left[v] == 0 || o.left[v] > 2*maxSide {
		return
	}
	definitions := 0
	for _, id := range o.readingsOf(v) {
		o.c.Ticks++
		holders := o.intact(id)
		if definitions += int(min(holders, 1)); holders == 0 || len(o.clausesOf(int(id))) != int(o.left[v]) {
			continue
		}
		if holders == 1 {
			o.certain = append(o.certain, id)
		} else if key := uint64(v)<<32 | uint64(id); o.read[v] {
			o.ambiguous.push(1<<63 | key)
		} else {
			o.ambiguous.push(key)
		}
		return
	}
	if definitions > 1 {
		o.twice = append(o.twice, v)
	}
}

// peel puts off the gates that share clauses, since an input that feeds only an XOR, or only two multiplexers, looks
// like an output. Among those the numbering is the best guess.
func (o *orienter) peel() {
	for len(o.certain)+len(o.ambiguous) > 0 && !o.c.Stopped() {
		var id uint32
		if last := len(o.certain) - 1; last >= 0 {
			id, o.certain = o.certain[last], o.certain[:last]
		} else {
			id = uint32(o.ambiguous.pop())
		}
		if o.intact(id) > 0 {
			o.top = append(o.top, o.gates[id])
			o.remove(id)
		}
	}
}

func (o *orienter) remove(id uint32) {
	for _, clause := range o.clausesOf(int(id)) {
		if o.holders[clause] > 0 {
			o.holders[clause], o.clausesLeft = 0, o.clausesLeft-1
			for _, l := range o.formula.Clause(clause) {
				o.left[l.Var()]--
			}
		}
	}
	o.c.Ticks += int64(len(o.clausesOf(int(id))))
	for _, l := range o.inputsOf(o.gates[id]) {
		o.read[l.Var()] = true
		o.offer(l.Var())
	}
}
