package gen

import "github.com/autark-sat/autark/internal/cnf"

// The shape of Circuit. Inputs arrive often enough that a constraint can be met close to where it stands,
// so the search grows with the size of the circuit and not with its depth.
const (
	circuitWindow  = 200  // a gate reads from this many latest signals
	gatesPerInput  = 8    // on average
	gatesPerOutput = 1000 // a constrained output follows this many gates
)

// Circuit is a deep random circuit of AND, XOR and if-then-else gates with at least the given number of clauses.
// Some outputs are fixed to their values under a hidden random input, so it is satisfiable.
func Circuit(clauses int, seed uint64) *cnf.Formula {
	f, _ := plantedCircuit(clauses, Seeded(seed))
	return f
}

func plantedCircuit(clauses int, r Source) (*cnf.Formula, cnf.Model) {
	b := newBuilder()
	var signals []cnf.Lit
	var hidden cnf.Model
	for gates := 0; b.Len() < clauses; {
		if len(signals) < circuitWindow || r.IntN(gatesPerInput+1) == 0 {
			signals, hidden = append(signals, b.fresh()), append(hidden, coin(r))
			continue
		}
		g := randomGate(r, signals[len(signals)-circuitWindow:])
		if g.degenerate() {
			continue
		}
		out := b.encode(g)
		signals, hidden = append(signals, out), append(hidden, g.evaluate(hidden))
		if gates++; gates%gatesPerOutput == 0 {
			b.Add(out.Var().Lit(hidden.True(out)))
		}
	}
	return b.Formula, hidden
}
