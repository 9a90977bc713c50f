package gen

import "github.com/autark-sat/autark/internal/cnf"

// The shape of Circuit. Inputs arrive often enough that a constraint can be met close to where it stands. Outputs
// come in groups, since a lone one is met by propagation without search. The number of groups is fixed, so that
// size tests a solver's data structures while the number of conflicts stays about the same.
const (
	circuitWindow = 200 // a gate reads from this many latest signals
	gatesPerInput = 4   // on average
	outputGroups  = 16
	groupOutputs  = 48
)

// Circuit is a deep random circuit of AND, XOR and if-then-else gates with about the given number of clauses.
// Some outputs are fixed to their values under a hidden random input, so it is satisfiable.
func Circuit(clauses int, seed uint64) *cnf.Formula {
	return plantCircuit(clauses, Seeded(seed)).Formula
}

// planted is a circuit with the value of each variable under the hidden input.
type planted struct {
	builder
	r       Source
	signals []cnf.Lit
	hidden  cnf.Model
}

func plantCircuit(clauses int, r Source) *planted {
	c := &planted{builder: newBuilder(), r: r}
	for range circuitWindow {
		c.record(c.fresh(), coin(r))
	}
	for group := 1; group <= outputGroups; group++ {
		for c.Len()+groupOutputs < clauses/outputGroups*group {
			c.extend()
		}
		for _, out := range c.signals[len(c.signals)-groupOutputs:] {
			c.Add(out.Var().Lit(c.hidden.True(out)))
		}
	}
	return c
}

func (c *planted) extend() {
	if c.r.IntN(gatesPerInput+1) == 0 {
		c.record(c.fresh(), coin(c.r))
	} else if g := randomGate(c.r, c.signals[len(c.signals)-circuitWindow:]); !g.degenerate() {
		c.record(c.encode(g), g.evaluate(c.hidden))
	}
}

func (c *planted) record(signal cnf.Lit, value bool) {
	c.signals, c.hidden = append(c.signals, signal), append(c.hidden, value)
}
