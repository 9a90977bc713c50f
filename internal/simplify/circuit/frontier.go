package circuit

import (
	"math"
	"math/bits"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// frontier makes the decisions of a search in a circuit. It holds the assigned gates whose inputs do not yet force
// their value, and decides the most active of their inputs. When it is empty, any values of the open inputs complete
// a model, so the search never leaves the cones of its question.
type frontier struct {
	c       *core.Core
	circuit // by the solver's variables

	activity  []float32
	increment float32

	heap    maxHeap  // the activity of the best input, and the gate
	keys    []uint64 // by gate: its entry in the heap, or 0; other entries are stale
	scanned int      // the literals before this trail position have been looked at
	settled []settledGate
}

// settledGate has left the frontier because of the assignments up to a level.
type settledGate struct {
	v     cnf.Var
	level uint32
}

const (
	decay        = 0.95
	maxIncrement = 1e20 // leaves room for the conflicts until the next restart
)

func (f *frontier) reset() {
	*f = frontier{
		c: f.c, circuit: circuit{f.gates[:0], f.inputs[:0], f.rows}, increment: 1,
		activity: f.activity[:0], heap: f.heap[:0], keys: f.keys[:0], settled: f.settled[:0],
	}
}

func (f *frontier) grow() {
	f.activity, f.keys = core.Resize(f.activity, f.c.Vars()), core.Resize(f.keys, f.c.Vars())
}

// next returns the literal to decide, or NoLit if all is justified. The trail must be propagated.
func (f *frontier) next() cnf.Lit {
	c := f.c
	// A node that is fixed on level 0 is constant, and needs no reason.
	for _, l := range c.Trail()[max(f.scanned, c.LevelEnd(0)):] {
		f.consider(l.Var())
	}
	f.scanned = len(c.Trail())
	for len(f.heap) > 0 {
		c.Ticks++
		key := f.heap[0]
		v := cnf.Var(key)
		if f.keys[v] == key {
			if c.Value(v.Pos()) != core.Open {
				if l := f.choose(v); l != cnf.NoLit {
					return l
				}
				f.settled = append(f.settled, settledGate{v, c.Level()})
			}
			f.keys[v] = 0
		}
		f.heap.pop()
	}
	return cnf.NoLit
}

// consider reports whether an assigned gate is on the frontier, and if so puts it there.
func (f *frontier) consider(v cnf.Var) bool {
	l := f.choose(v)
	if l == cnf.NoLit {
		return false
	}
	if key := uint64(math.Float32bits(f.activity[l.Var()]))<<32 | uint64(v); key != f.keys[v] {
		f.c.Ticks++
		f.keys[v] = key
		f.heap.push(key)
	}
	return true
}

// choose returns the most active literal that would help to justify an assigned gate, or NoLit if it needs none.
func (f *frontier) choose(v cnf.Var) cnf.Lit {
	c, g := f.c, f.gates[v]
	value, best := c.Value(v.Pos()) == core.True, cnf.NoLit
	if !g.isAnd() {
		return f.chooseRow(g, value)
	}
	if value {
		return best
	}
	for _, l := range f.inputsOf(g) {
		switch c.Value(l) {
		case core.False:
			return cnf.NoLit
		case core.Open:
			best = f.better(best, l.Not())
		case core.True:
		}
	}
	return best
}

func (f *frontier) better(best, l cnf.Lit) cnf.Lit {
	if best == cnf.NoLit || f.activity[l.Var()] > f.activity[best.Var()] {
		return l
	}
	return best
}

// chooseRow works toward a clause that would give the gate its value.
func (f *frontier) chooseRow(g gate, value bool) cnf.Lit {
	inputs, best := f.inputsOf(g), cnf.NoLit
	var isTrue, isFalse uint16
	for i, l := range inputs {
		switch f.c.Value(l) {
		case core.True:
			isTrue |= 1 << i
		case core.False:
			isFalse |= 1 << i
		case core.Open:
			best = l // if the value is out of reach, any decision leads to the conflict
		}
	}
	f.c.Ticks += 1 + int64(g.rowCount/8)
	var wanted row
	for _, r := range f.rowsOf(g) {
		if r.sets() == value && r.plain&isTrue|r.negated&isFalse == 0 {
			open := r.held() &^ (isTrue | isFalse)
			if open == 0 {
				return cnf.NoLit
			}
			open &^= wanted.held()
			wanted, best = row{wanted.plain | r.plain&open, wanted.negated | r.negated&open}, cnf.NoLit
		}
	}
	for m := wanted.held(); m != 0; m &= m - 1 {
		i := bits.TrailingZeros16(m)
		best = f.better(best, wanted.signed(inputs[i], i).Not())
	}
	return best
}

// rewind follows a backtrack.
func (f *frontier) rewind() {
	c := f.c
	if f.scanned = min(f.scanned, len(c.Trail())); c.Level() == 0 {
		for _, key := range f.heap {
			f.keys[cnf.Var(key)] = 0
		}
		f.heap, f.settled = f.heap[:0], f.settled[:0]
	}
	kept := len(f.settled)
	for kept > 0 && f.settled[kept-1].level > c.Level() {
		kept--
	}
	unsettled := f.settled[kept:]
	f.settled = f.settled[:kept]
	c.Ticks += int64(len(unsettled) / 2)
	for _, s := range unsettled {
		if c.Value(s.v.Pos()) != core.Open && !f.consider(s.v) {
			f.settled = append(f.settled, settledGate{s.v, c.Level()})
		}
	}
}

// bump is that of VSIDS.
func (f *frontier) bump(lits []cnf.Lit) {
	for _, l := range lits {
		f.activity[l.Var()] += f.increment
	}
	f.increment /= decay
}

// rescale must run on level 0, where no key is in use.
func (f *frontier) rescale() {
	if f.increment > maxIncrement {
		for v := range f.activity {
			f.activity[v] /= f.increment
		}
		f.increment = 1
		f.c.Ticks += int64(len(f.activity) / 16)
	}
}
