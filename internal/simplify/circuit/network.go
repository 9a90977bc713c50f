package circuit

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// network is an acyclic circuit. Its variables are nodes, numbered by rising depth. Gate n defines node n, reads
// literals of earlier nodes, and has as its output the formula's literal for that node. An input is a gate of arity 0.
type network struct {
	circuit
	nodeOf     []cnf.Lit // by variable of the formula: its node, or never if it has none
	inputCount int       // the inputs are the nodes from 1 to this
}

// Node 0 is the constant false, and no variable of the formula.
const (
	never  cnf.Lit = 0
	always cnf.Lit = 1
)

// newNetwork numbers gates that orient has put in order.
func newNetwork(c *core.Core, k *circuit, gates []gate) *network {
	depth, deepest := make([]uint32, c.Vars()), uint32(1) // 0 outside the network, and 1 at an input
	inputs := 0
	for _, g := range gates {
		inputs += int(g.arity)
		below := uint32(0)
		for _, l := range k.inputsOf(g) {
			depth[l.Var()] = max(depth[l.Var()], 1)
			below = max(below, depth[l.Var()])
		}
		depth[g.output.Var()], deepest = below+1, max(deepest, below+1)
	}
	next := make([]cnf.Var, deepest+2) // by depth: its next node, as in a counting sort
	for _, d := range depth {
		next[d+1]++
	}
	next[1] = 1
	inputCount := int(next[2])
	for d := 2; d < len(next); d++ {
		next[d] += next[d-1]
	}
	n := &network{nodeOf: make([]cnf.Lit, c.Vars()), inputCount: inputCount}
	n.rows = k.rows
	n.gates, n.inputs = core.Zeroed(n.gates, int(next[deepest+1])), make([]cnf.Lit, 0, inputs)
	for v, d := range depth {
		if d > 0 {
			n.nodeOf[v], n.gates[next[d]].output = next[d].Pos(), cnf.Var(v).Pos()
			next[d]++
		}
	}
	for _, g := range gates {
		v := g.output.Var()
		n.nodeOf[v] = n.nodeOf[v].SignedAs(g.output)
		n.gates[n.nodeOf[v].Var()] = g
	}
	for node, g := range n.gates {
		n.gates[node].firstInput, n.inputs = uint32(len(n.inputs)), append(n.inputs, k.inputsOf(g)...)
	}
	for i, l := range n.inputs {
		n.inputs[i] = n.inner(l)
	}
	c.Ticks += 2 * int64(len(n.gates)+len(n.inputs))
	return n
}

// inner returns the network's literal for one of the formula's. It is constant if there is none.
func (n *network) inner(l cnf.Lit) cnf.Lit { return n.nodeOf[l.Var()].SignedAs(l) }

// outer returns the formula's literal for one of the network's that is not constant.
func (n *network) outer(l cnf.Lit) cnf.Lit { return n.gates[l.Var()].output.SignedAs(l) }

func (n *network) isGate(node cnf.Var) bool { return int(node) > n.inputCount }

// owns reports whether a clause of the formula belongs to a gate. The others are constraints.
func (n *network) owns(clause []cnf.Lit) bool {
	if len(clause) > maxArity+1 {
		return false
	}
	var top cnf.Lit
	for _, l := range clause {
		top = max(top, n.inner(l))
	}
	g, seen := n.gates[top.Var()], row{}
	inputs := n.inputsOf(g)
	if g.isAnd() && len(clause) != 2 && (top.Negative() || len(clause) != len(inputs)+1) {
		return false
	}
	for _, l := range clause {
		l, position := n.inner(l), maxTableArity
		if l != top {
			if position = slices.IndexFunc(inputs, func(in cnf.Lit) bool { return in.Var() == l.Var() }); position < 0 {
				return false
			}
			l = l.SignedAs(inputs[position])
		}
		switch {
		case g.isAnd() && l != top && l.Negative() == top.Negative():
			return false
		case l.Negative():
			seen.negated |= 1 << position
		default:
			seen.plain |= 1 << position
		}
	}
	if g.isAnd() {
		return n.isGate(top.Var()) && (top.Negative() || len(clause) == len(inputs)+1)
	}
	return slices.Contains(n.rowsOf(g), seen)
}

// constraints returns the formula's other clauses, without the literals that have no node. It also marks the nodes
// whose values matter: those in a constraint, and those that the caller may use.
func (n *network) constraints(c *core.Core) (marks []bool, constraints lemmas) {
	marks = make([]bool, len(n.gates))
	note := func(clause []cnf.Lit) {
		if c.Ticks += int64(len(clause)); !n.owns(clause) {
			for _, l := range clause {
				if l := n.inner(l); l.Var() != 0 {
					marks[l.Var()], constraints = true, append(constraints, l)
				}
			}
			constraints = append(constraints, cnf.NoLit)
		}
	}
	for a, b := range c.Binaries() {
		note([]cnf.Lit{a, b})
	}
	for _, cl := range c.Arena() {
		if !cl.Redundant() {
			note(cl.Lits())
		}
	}
	for node := cnf.Var(1); int(node) < len(marks); node++ {
		marks[node] = marks[node] || !c.Removable(n.gates[node].output.Var())
	}
	return marks, constraints
}
