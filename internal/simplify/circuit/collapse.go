package circuit

import (
	"math/bits"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// collapser makes one gate of the ANDs between a node and a cut.
type collapser struct {
	net    *reduced
	covers *covers

	nodes  []cnf.Var    // the leaves, and then the ANDs in order
	ands   [][2]cnf.Lit // their inputs, by index in nodes
	inputs []cnf.Lit
	clause []cnf.Lit
}

// collapse reports whether the cut differs from the node's inputs.
func (k *collapser) collapse(node cnf.Var, leaves []cnf.Var) bool {
	k.nodes, k.ands, k.inputs = append(k.nodes[:0], leaves...), k.ands[:0], k.inputs[:0]
	if k.visit(node); len(k.ands) == 1 {
		return false
	}
	var tables [maxCut + maxVolume]uint64
	for i, leaf := range leaves {
		tables[i], k.inputs = columns[i].a, append(k.inputs, leaf.Pos())
	}
	for i, and := range k.ands {
		tables[len(leaves)+i] = (tables[and[0].Var()] ^ -uint64(and[0]&1)) & (tables[and[1].Var()] ^ -uint64(and[1]&1))
	}
	rows := k.covers.of(tables[len(k.nodes)-1])
	if k.net.c.Ticks += 4 * int64(len(rows)); k.net.c.Logging() {
		for _, r := range rows {
			k.prove(node, r, k.net.note)
		}
	}
	k.net.gates[node] = k.net.newGate(k.net.gates[node].output, k.inputs, rows)
	return true
}

// visit returns the index of a node. It recurses no deeper than maxVolume.
func (k *collapser) visit(node cnf.Var) cnf.Var {
	if i := slices.Index(k.nodes, node); i >= 0 {
		return cnf.Var(i)
	}
	var and [2]cnf.Lit
	for i, l := range k.net.inputsOf(k.net.gates[node]) {
		and[i] = k.visit(l.Var()).Pos().SignedAs(l)
	}
	k.nodes, k.ands = append(k.nodes, node), append(k.ands, and)
	return cnf.Var(len(k.nodes) - 1)
}

// prove splits on the leaves that a clause lacks, until propagation from the leaves gives the node its value.
func (k *collapser) prove(node cnf.Var, r row, add func([]cnf.Lit)) {
	split := k.undetermined(r)
	cases := [...]row{{r.plain | split, r.negated}, {r.plain, r.negated | split}}
	if split != 0 {
		k.prove(node, cases[0], k.net.logAdd)
		k.prove(node, cases[1], k.net.logAdd)
	}
	add(k.spell(node, r))
	if split != 0 {
		k.net.logDelete(k.spell(node, cases[0]))
		k.net.logDelete(k.spell(node, cases[1]))
	}
}

func (k *collapser) spell(node cnf.Var, r row) []cnf.Lit {
	k.clause = r.appendTo(k.clause[:0], node.Pos(), k.inputs)
	return k.clause
}

// undetermined makes the leaves of a clause false. If that leaves the node open, it returns the bit of a leaf that
// the node waits for, and else 0.
func (k *collapser) undetermined(r row) uint16 {
	var isTrue [2 * (maxCut + maxVolume)]bool // by literal
	var waitsFor [maxCut + maxVolume]uint16
	for i := range cnf.Var(len(k.inputs)) {
		isTrue[i.Pos()], isTrue[i.Neg()], waitsFor[i] = r.negated>>i&1 != 0, r.plain>>i&1 != 0, 1<<i&^r.held()
	}
	for i, and := range k.ands {
		out := cnf.Var(len(k.inputs) + i)
		isTrue[out.Pos()], isTrue[out.Neg()] = isTrue[and[0]] && isTrue[and[1]], isTrue[and[0].Not()] || isTrue[and[1].Not()]
		if !isTrue[out.Neg()] {
			waitsFor[out] = waitsFor[and[0].Var()] | waitsFor[and[1].Var()]
		}
	}
	if open := waitsFor[len(k.nodes)-1]; open != 0 {
		return 1 << bits.TrailingZeros16(open)
	}
	return 0
}
