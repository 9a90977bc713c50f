// Package cube spreads one formula over several machines: it splits the formula into cubes, shares them out as
// shards, and merges the shards' outputs.
package cube

import (
	"container/heap"
	"slices"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
)

// SplitStats counts the work of Split.
type SplitStats struct {
	Cubes          int64 `json:"cubes"`
	Refuted        int64 `json:"refuted"`   // cubes that lookahead has shown to hold no model
	Depth          int64 `json:"depth"`     // literals in the longest cube
	Weighings      int64 `json:"weighings"` // passes over all clauses
	Lookaheads     int64 `json:"lookaheads"`
	FailedLiterals int64 `json:"failed_literals"`
	Propagations   int64 `json:"propagations"`
}

// Split returns so many cubes, of which exactly one holds under any assignment. There are fewer if lookahead
// settles them all, or if stop, which may be nil, is set. Neighbours in the list share most of their literals.
//
// The cubes are all the leaves of a binary tree of decisions, refuted ones included. So they cover the formula by
// their form alone, and no answer depends on what lookahead has concluded.
func Split(f *cnf.Formula, cubes int, stop *atomic.Bool) ([][]cnf.Lit, SplitStats) {
	var stats SplitStats
	look, root := newLookahead(f, stop, &stats), &node{}
	open := leaves{root}
	for count := 1; count < cubes && len(open) > 0 && !look.c.Stopped(); {
		leaf := open[0]
		heap.Remove(&open, 0)
		if leaf.split(look) {
			heap.Push(&open, leaf.children[0])
			heap.Push(&open, leaf.children[1])
			count++
		} else if leaf.refuted {
			stats.Refuted++
		}
	}
	list := root.cubes()
	if stats.Refuted == int64(len(list)) { // a tree with no model left is of no use
		list, stats.Refuted = [][]cnf.Lit{nil}, 1
	}
	for _, cube := range list {
		stats.Depth = max(stats.Depth, int64(len(cube)))
	}
	stats.Cubes, stats.Propagations = int64(len(list)), look.c.Propagations
	return list, stats
}

// node is a cube in the tree of decisions.
type node struct {
	parent   *node
	children []*node // none or two
	decision cnf.Lit
	implied  []cnf.Lit // negations of the literals that failed here
	depth    int
	assigned int // variables that the decisions down to here have fixed
	refuted  bool
}

// split gives a leaf its children, unless lookahead refutes it or leaves no clause open.
func (n *node) split(look *lookahead) bool {
	if n.refuted = !look.enter(n.known()); n.refuted {
		return false
	}
	best, implied, consistent := look.choose()
	if n.refuted = !consistent; n.refuted || best.lit == cnf.NoLit {
		return false
	}
	n.implied = implied
	for side, decision := range []cnf.Lit{best.lit, best.lit.Not()} {
		child := &node{parent: n, decision: decision, depth: n.depth + 1, assigned: best.assigned[side]}
		n.children = append(n.children, child)
	}
	return true
}

// known returns the decisions down to n, each with what lookahead has found it to imply.
func (n *node) known() (lits []cnf.Lit) {
	for ; n != nil; n = n.parent {
		for _, l := range slices.Backward(n.implied) {
			lits = append(lits, l)
		}
		if n.parent != nil {
			lits = append(lits, n.decision)
		}
	}
	slices.Reverse(lits)
	return lits
}

// cubes returns the decisions down to each leaf of the tree, from left to right.
func (n *node) cubes() (cubes [][]cnf.Lit) {
	var path []cnf.Lit
	for stack := []*node{n}; len(stack) > 0; {
		n, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if n.parent != nil {
			path = append(path[:n.depth-1], n.decision)
		}
		if len(n.children) == 0 {
			cubes = append(cubes, slices.Clone(path))
		} else {
			stack = append(stack, n.children[1], n.children[0])
		}
	}
	return cubes
}

// ease guesses how easy a cube is, as decisions times assigned variables: the cut-off measure of cube and conquer
// (Heule, Kullmann, Wieringa and Biere, HVC 2011).
func (n *node) ease() int64 { return int64(n.depth) * int64(n.assigned) }

// leaves is a heap with the hardest cube on top. Always splitting that one keeps the cubes balanced.
type leaves []*node

func (h *leaves) Len() int           { return len(*h) }
func (h *leaves) Less(i, j int) bool { return (*h)[i].ease() < (*h)[j].ease() }
func (h *leaves) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }

func (h *leaves) Push(x any) {
	if leaf, ok := x.(*node); ok {
		*h = append(*h, leaf)
	}
}

func (h *leaves) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
