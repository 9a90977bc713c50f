package circuit

import (
	"iter"
	"math/bits"

	"github.com/autark-sat/autark/internal/cnf"
)

// circuit is a list of gates. Each is a total function of its inputs, and its clauses are in the formula.
type circuit struct {
	gates  []gate
	inputs []cnf.Lit
	rows   []row
}

// gate is the AND of its inputs, unless it has rows.
type gate struct {
	output     cnf.Lit
	firstInput uint32
	firstRow   uint32
	arity      uint8
	rowCount   uint8
}

// row is a clause of a gate. It has a bit for each input that it holds, by sign, and one for the output.
type row struct{ plain, negated uint16 }

const (
	maxArity      = 100
	maxTableArity = 8 // of a gate with rows; the truth table fills one word
	outputBit     = 1 << maxTableArity
)

func (g gate) isAnd() bool { return g.rowCount == 0 }

func (g gate) isAnd2() bool { return g.rowCount == 0 && g.arity == 2 }

func (k *circuit) inputsOf(g gate) []cnf.Lit { return k.inputs[g.firstInput:][:g.arity] }

func (k *circuit) rowsOf(g gate) []row { return k.rows[g.firstRow:][:g.rowCount] }

// newGate stores the inputs and rows of a gate, and does not list it.
func (k *circuit) newGate(output cnf.Lit, inputs []cnf.Lit, rows []row) gate {
	g := gate{
		output: output, firstInput: uint32(len(k.inputs)), firstRow: uint32(len(k.rows)),
		arity: uint8(len(inputs)), rowCount: uint8(len(rows)),
	}
	k.inputs, k.rows = append(k.inputs, inputs...), append(k.rows, rows...)
	return g
}

// reversed returns the gate in which the output has changed places with an input whose change always changes it.
func (k *circuit) reversed(g gate, input int) gate {
	r := k.newGate(k.inputsOf(g)[input], k.inputsOf(g), k.rowsOf(g))
	k.inputsOf(r)[input] = g.output
	swap := func(m uint16) uint16 {
		differ := (m>>input ^ m>>maxTableArity) & 1
		return m ^ differ<<input ^ differ<<maxTableArity
	}
	for i, old := range k.rowsOf(r) {
		k.rowsOf(r)[i] = row{swap(old.plain), swap(old.negated)}
	}
	return r
}

// clauses yields the clauses of a gate with the given output and inputs, in a buffer that the loop may overwrite.
// The output comes first in each.
func clauses(output cnf.Lit, inputs []cnf.Lit, rows []row, buffer *[]cnf.Lit) iter.Seq[[]cnf.Lit] {
	return func(yield func([]cnf.Lit) bool) {
		if len(rows) == 0 {
			for _, l := range inputs {
				if *buffer = append((*buffer)[:0], output.Not(), l); !yield(*buffer) {
					return
				}
			}
			*buffer = append((*buffer)[:0], output)
			for _, l := range inputs {
				*buffer = append(*buffer, l.Not())
			}
			yield(*buffer)
		}
		for _, r := range rows {
			if *buffer = r.appendTo((*buffer)[:0], output, inputs); !yield(*buffer) {
				return
			}
		}
	}
}

func (r row) appendTo(clause []cnf.Lit, output cnf.Lit, inputs []cnf.Lit) []cnf.Lit {
	clause = append(clause, r.signed(output, maxTableArity))
	for m := r.held(); m != 0; m &= m - 1 {
		i := bits.TrailingZeros16(m)
		clause = append(clause, r.signed(inputs[i], i))
	}
	return clause
}

// held has a bit for each input in the clause.
func (r row) held() uint16 { return (r.plain | r.negated) &^ outputBit }

// signed returns l, which stands at a position of the gate, as the clause holds it.
func (r row) signed(l cnf.Lit, position int) cnf.Lit { return l ^ cnf.Lit(r.negated>>position&1) }

// sets reports whether the clause makes the output true, rather than false, once its other literals are false.
func (r row) sets() bool { return r.plain&outputBit != 0 }
