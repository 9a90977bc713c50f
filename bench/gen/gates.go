package gen

import (
	"math/bits"

	"github.com/autark-sat/autark/internal/cnf"
)

// builder adds the Tseitin encodings of gates to a formula. A gate returns its output, a new variable.
type builder struct{ *cnf.Formula }

func newBuilder() builder { return builder{&cnf.Formula{}} }

func (b builder) fresh() cnf.Lit { return b.NewVar().Pos() }

func (b builder) inputs(n int) []cnf.Lit {
	lits := make([]cnf.Lit, n)
	for i := range lits {
		lits[i] = b.fresh()
	}
	return lits
}

func (b builder) and(x, y cnf.Lit) cnf.Lit {
	out := b.fresh()
	b.Add(out.Not(), x)
	b.Add(out.Not(), y)
	b.Add(out, x.Not(), y.Not())
	return out
}

func (b builder) or(x, y cnf.Lit) cnf.Lit { return b.and(x.Not(), y.Not()).Not() }

func (b builder) xor(x, y cnf.Lit) cnf.Lit {
	out := b.fresh()
	b.parity(false, out, x, y)
	return out
}

func (b builder) ite(condition, then, otherwise cnf.Lit) cnf.Lit {
	out := b.fresh()
	b.Add(out.Not(), condition.Not(), then)
	b.Add(out, condition.Not(), then.Not())
	b.Add(out.Not(), condition, otherwise)
	b.Add(out, condition, otherwise.Not())
	return out
}

// parity demands an odd, or else an even, number of true literals, with a clause against each other assignment.
func (b builder) parity(odd bool, lits ...cnf.Lit) {
	for row := range uint(1) << len(lits) {
		if (bits.OnesCount(row)%2 == 1) != odd {
			b.forbid(row, lits)
		}
	}
}

func (b builder) atMostOne(lits []cnf.Lit) {
	for i, x := range lits {
		for _, y := range lits[:i] {
			b.Add(y.Not(), x.Not())
		}
	}
}

type gateKind uint8

const (
	andGate gateKind = iota
	xorGate
	iteGate
)

// gate is a gate that is chosen but not yet encoded. Only an iteGate reads z.
type gate struct {
	kind    gateKind
	x, y, z cnf.Lit
}

// randomGate draws a gate over the signals. Half of all gates are conjunctions.
func randomGate(r Source, signals []cnf.Lit) gate {
	kind := pick(r, []gateKind{andGate, andGate, xorGate, iteGate})
	return gate{kind, signed(r, signals), signed(r, signals), signed(r, signals)}
}

func (b builder) encode(g gate) cnf.Lit {
	switch g.kind {
	case andGate:
		return b.and(g.x, g.y)
	case xorGate:
		return b.xor(g.x, g.y)
	default:
		return b.ite(g.x, g.y, g.z)
	}
}

func (g gate) evaluate(m cnf.Model) bool {
	x, y := m.True(g.x), m.True(g.y)
	switch g.kind {
	case andGate:
		return x && y
	case xorGate:
		return x != y
	default:
		return x && y || !x && m.True(g.z)
	}
}

// degenerate reports whether two operands share a variable.
func (g gate) degenerate() bool {
	return g.x.Var() == g.y.Var() || g.x.Var() == g.z.Var() || g.y.Var() == g.z.Var()
}
