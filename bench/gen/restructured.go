package gen

import "github.com/autark-sat/autark/internal/cnf"

// Restructured is the miter of a random circuit and a copy in which every gate is built another way, out of ANDs. So
// hashing finds nothing, and sweeping everything. It is unsatisfiable, unless some gates of the copy are mutated.
type Restructured struct {
	Inputs    int // at least 3
	Gates     int
	Mutations int
}

// A chain is long enough that random patterns seldom make it true, and that its ends are far apart.
const (
	chainLength   = 16
	gatesPerChain = 30
)

// pair is a signal of the circuit, and that of the copy.
type pair [2]cnf.Lit

// Formula returns the miter for a seed.
func (m Restructured) Formula(seed uint64) *cnf.Formula {
	b, r := newBuilder(), Seeded(seed)
	var signals []cnf.Lit
	twin, read := map[cnf.Var]cnf.Lit{}, map[cnf.Var]bool{}
	copied := func(l cnf.Lit) cnf.Lit {
		read[l.Var()] = true
		return twin[l.Var()].SignedAs(l)
	}
	add := func(p pair) { signals, twin[p[0].Var()] = append(signals, p[0]), p[1] }
	for _, input := range b.inputs(m.Inputs) {
		add(pair{input, input})
	}
	for left, mutations := m.Gates, m.Mutations; left > 0; {
		g := randomGate(r, signals[max(0, len(signals)-circuitWindow):])
		switch {
		case g.degenerate():
			continue
		case r.IntN(gatesPerChain) == 0:
			add(b.chain(r, signals[:m.Inputs]))
		default:
			other := gate{g.kind, copied(g.x), copied(g.y), twin[g.z.Var()].SignedAs(g.z)}
			if r.IntN(left) < mutations {
				other.y, mutations = other.y.Not(), mutations-1
			}
			add(pair{b.encode(g), b.rebuild(other)})
		}
		left--
	}
	var differences []cnf.Lit
	for _, out := range signals[m.Inputs:] {
		if !read[out.Var()] {
			differences = append(differences, b.xor(out, copied(out)))
		}
	}
	b.Add(differences...)
	return b.Formula
}

// chain returns a conjunction of inputs, and one that says its first operand again at the end.
func (b builder) chain(r Source, inputs []cnf.Lit) pair {
	first := signed(r, inputs)
	end := first
	for i := range cnf.Var(min(chainLength, len(inputs)-1)) {
		end = b.and(end, negateIf(inputs[int(first.Var()+1+i)%len(inputs)], coin(r)))
	}
	return pair{end, b.and(end, first)}
}

func (b builder) rebuild(g gate) cnf.Lit {
	switch g.kind {
	case andGate:
		return b.and(g.x, b.or(g.x.Not(), g.y))
	case xorGate:
		return b.and(b.or(g.x, g.y), b.and(g.x, g.y).Not())
	default:
		return b.or(b.and(g.x, g.y), b.and(g.x.Not(), g.z))
	}
}
