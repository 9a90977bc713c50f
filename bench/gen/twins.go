package gen

import "github.com/autark-sat/autark/internal/cnf"

// Twins is the miter of a deep random circuit and its copy, with about the given number of clauses. Each has its own
// inputs, which are tied by equivalences. It is unsatisfiable: trivially for structural hashing, and out of reach for
// plain search.
func Twins(clauses int, seed uint64) *cnf.Formula {
	b, r := newBuilder(), Seeded(seed)
	var signals []cnf.Lit
	twin := map[cnf.Var]cnf.Lit{}
	copied := func(l cnf.Lit) cnf.Lit { return twin[l.Var()].SignedAs(l) }
	add := func(signal, other cnf.Lit) { signals, twin[signal.Var()] = append(signals, signal), other }
	for len(signals) < 2*circuitWindow || b.Len() < clauses {
		if len(signals) < circuitWindow || r.IntN(gatesPerInput+1) == 0 {
			input, other := b.fresh(), b.fresh()
			b.parity(false, input, other)
			add(input, other)
		} else if g := randomGate(r, signals[len(signals)-circuitWindow:]); !g.degenerate() {
			add(b.encode(g), b.encode(gate{g.kind, copied(g.x), copied(g.y), copied(g.z)}))
		}
	}
	var differences []cnf.Lit
	for _, out := range signals[len(signals)-groupOutputs:] {
		differences = append(differences, b.xor(out, copied(out)))
	}
	b.Add(differences...)
	return b.Formula
}
