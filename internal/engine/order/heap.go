package order

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// Heap is the exponential VSIDS order of MiniSat. It holds every free variable, and may hold others.
type Heap struct {
	entries   []entry
	slots     []uint32  // by variable: one more than its index in entries, or 0
	scores    []float64 // by variable
	increment float64
}

// entry repeats the score, which saves an indirection in each comparison.
type entry struct {
	score float64
	v     cnf.Var
}

const (
	decay    = 0.95
	maxScore = 1e150 // far enough from overflow for any one bump
)

// Grow adds variables until there are n. Later ones rank a little higher, as in the queue.
func (h *Heap) Grow(n int) {
	first := len(h.scores)
	h.increment = max(h.increment, 1)
	h.scores, h.slots = core.Resize(h.scores, n), core.Resize(h.slots, n)
	for v := first; v < n; v++ {
		h.scores[v] = 1 - 1/float64(v+1)
	}
}

// Refill puts exactly the free variables on the heap.
func (h *Heap) Refill(c *core.Core) {
	clear(h.slots)
	h.entries = slices.Grow(h.entries[:0], c.ActiveVars())
	for v := cnf.Var(len(h.scores)); v > 0; v-- {
		if c.Free(v - 1) {
			h.Insert(v - 1)
		}
	}
}

// Score returns the activity of v.
func (h *Heap) Score(v cnf.Var) float64 { return h.scores[v] }

// Insert puts v on the heap, unless it is there.
func (h *Heap) Insert(v cnf.Var) {
	if h.slots[v] == 0 {
		h.push(v)
	}
}

func (h *Heap) push(v cnf.Var) {
	h.entries = append(h.entries, entry{})
	h.siftUp(uint32(len(h.entries)-1), entry{h.scores[v], v})
}

// Release tells the heap that the variables of lits are about to be unassigned.
func (h *Heap) Release(lits []cnf.Lit) {
	for _, l := range lits {
		h.Insert(l.Var())
	}
}

// Next returns the most active free variable. There must be one.
func (h *Heap) Next(c *core.Core) cnf.Var {
	for !c.Free(h.entries[0].v) {
		h.pop()
	}
	return h.entries[0].v
}

// Bump raises the variables of lits, and lets all scores decay.
func (h *Heap) Bump(lits []cnf.Lit) {
	for _, l := range lits {
		h.Raise(l.Var(), h.increment)
	}
	if h.increment /= decay; h.increment > maxScore {
		h.Rescale()
	}
}

// Raise adds to the score of v.
func (h *Heap) Raise(v cnf.Var, amount float64) {
	h.scores[v] += amount
	if slot := h.slots[v]; slot != 0 {
		h.siftUp(slot-1, entry{h.scores[v], v})
	}
}

// Rescale divides all scores so that the next bump adds 1.
func (h *Heap) Rescale() {
	for v := range h.scores {
		h.scores[v] /= h.increment
	}
	for i := range h.entries {
		h.entries[i].score = h.scores[h.entries[i].v]
	}
	h.increment = 1
}

// Renumber keeps the scores of the variables that remain. Refill must follow.
func (h *Heap) Renumber(r core.Renumbering) {
	h.scores, h.slots, h.entries = core.Renumbered(r, h.scores), core.Zeroed(h.slots, len(r)), h.entries[:0]
}

func (h *Heap) siftUp(i uint32, e entry) {
	entries, slots := h.entries, h.slots
	for i > 0 {
		parent := entries[(i-1)/2]
		if parent.score >= e.score {
			break
		}
		entries[i], slots[parent.v] = parent, i+1
		i = (i - 1) / 2
	}
	entries[i], slots[e.v] = e, i+1
}

// pop sinks the hole at the top to a leaf, which needs no unpredictable branch, and fills it with the last
// entry, which seldom rises far.
func (h *Heap) pop() {
	entries, slots := h.entries, h.slots
	last := uint32(len(entries) - 1)
	slots[entries[0].v] = 0
	h.entries = entries[:last]
	hole := uint32(0)
	for child := uint32(1); child < last; child = 2*hole + 1 {
		var right uint32
		if entries[child+1].score > entries[child].score {
			right = 1
		}
		if child += right; child == last {
			break
		}
		entries[hole], slots[entries[child].v] = entries[child], hole+1
		hole = child
	}
	if last > 0 {
		h.siftUp(hole, entries[last])
	}
}
