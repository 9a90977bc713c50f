package circuit

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// window is the gates between two nodes and a cut below both. Local changes to a circuit leave its signals equal
// over such a cut, whatever the values there, and the proof of that is small however deep the circuit is.
type window struct {
	net    *reduced
	prover *prover
	random *rand.PCG

	marks  []windowMark // by node
	heap   maxHeap
	gates  []cnf.Var // falling
	leaves []cnf.Var
	words  []word // by node
}

type windowMark struct {
	sides  uint8 // a bit for each root that reaches the node
	shared uint8 // the fewest gates on a way down to it that both roots reach
}

const bothSides = 3

func newWindow(net *reduced, words []word) *window {
	return &window{
		net: net, prover: newProver(net, true), random: rand.NewPCG(2, 0),
		marks: make([]windowMark, len(net.gates)), words: words,
	}
}

// span is the extent of a window: so many gates, with so many layers of those that both roots reach.
type span struct {
	gates  int
	shared uint8
}

// proves reports whether a node equals a literal over a cut. The proof then has the equivalence until the next call.
func (w *window) proves(node cnf.Var, other cnf.Lit, extent span, conflicts int64) bool {
	w.open(node, other.Var(), extent)
	if !w.agree(node, other) {
		return false
	}
	p := w.prover
	p.reset()
	for _, leaf := range w.leaves {
		p.addInput(leaf)
	}
	for _, g := range slices.Backward(w.gates) {
		p.addGate(g)
	}
	return p.differ(node, other, conflicts, w.net.c.Allow(math.MaxInt32)) == cnf.Unsat
}

// open descends from the latest node, so that it knows who reaches a node when it gets there.
func (w *window) open(a, b cnf.Var, extent span) {
	w.gates, w.leaves = w.gates[:0], w.leaves[:0]
	w.reach(a, windowMark{sides: 1})
	w.reach(b, windowMark{sides: 2})
	for len(w.heap) > 0 {
		node := cnf.Var(w.heap.pop())
		mark, g := w.marks[node], w.net.gates[node]
		if w.marks[node] = (windowMark{}); mark.sides == bothSides && node != b {
			mark.shared++
		}
		if g.arity == 0 || mark.shared > extent.shared || len(w.gates) >= extent.gates {
			w.leaves = append(w.leaves, node)
			continue
		}
		w.gates = append(w.gates, node)
		for _, l := range w.net.inputsOf(g) {
			w.reach(l.Var(), mark)
		}
	}
	w.net.c.Ticks += 2 * int64(len(w.gates)+len(w.leaves))
}

func (w *window) reach(node cnf.Var, from windowMark) {
	switch mark := &w.marks[node]; {
	case node == 0:
	case mark.sides == 0:
		*mark = from
		w.heap.push(uint64(node))
	default:
		mark.sides, mark.shared = mark.sides|from.sides, min(mark.shared, from.shared)
	}
}

// agree simulates the window, which rules out most false pairs at a small part of the cost of a search.
func (w *window) agree(node cnf.Var, other cnf.Lit) bool {
	for _, leaf := range w.leaves {
		w.words[leaf] = randomWord(w.random)
	}
	for _, node := range slices.Backward(w.gates) {
		g := w.net.gates[node]
		w.words[node] = evaluate(w.net.inputsOf(g), w.net.rowsOf(g), w.words)
	}
	return w.words[node] == w.words[other.Var()].signedAs(other)
}
