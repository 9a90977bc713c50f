package circuit

import (
	"math/bits"
	"math/rand/v2"

	"github.com/autark-sat/autark/internal/cnf"
)

// word is the value of a signal under 256 patterns. As a struct it stays in registers, which an array would not.
type word struct{ a, b, c, d uint64 }

const wordBits = 256

var (
	allOnes = word{}.not()

	// columns are the inputs of a truth table.
	columns = [maxTableArity]word{
		repeated(0xAAAAAAAAAAAAAAAA), repeated(0xCCCCCCCCCCCCCCCC), repeated(0xF0F0F0F0F0F0F0F0),
		repeated(0xFF00FF00FF00FF00), repeated(0xFFFF0000FFFF0000), repeated(0xFFFFFFFF00000000),
		{b: ^uint64(0), d: ^uint64(0)}, {c: ^uint64(0), d: ^uint64(0)},
	}
)

func repeated(x uint64) word { return word{x, x, x, x} }

func randomWord(r *rand.PCG) word { return word{r.Uint64(), r.Uint64(), r.Uint64(), r.Uint64()} }

// lowBits returns the word in which the first n patterns are true.
func lowBits(n int) word {
	part := func(from int) uint64 { return 1<<max(n-from, 0) - 1 }
	return word{part(0), part(64), part(128), part(192)}
}

// bit returns the word in which only one pattern is true.
func bit(pattern int) word { return lowBits(pattern + 1).xor(lowBits(pattern)) }

// first returns the bit of the first pattern that is true. There must be one.
func (w word) first() word {
	pattern := 0
	for w.and(bit(pattern)).isZero() {
		pattern++
	}
	return bit(pattern)
}

func (w word) and(x word) word { return word{w.a & x.a, w.b & x.b, w.c & x.c, w.d & x.d} }
func (w word) or(x word) word  { return word{w.a | x.a, w.b | x.b, w.c | x.c, w.d | x.d} }
func (w word) xor(x word) word { return word{w.a ^ x.a, w.b ^ x.b, w.c ^ x.c, w.d ^ x.d} }
func (w word) not() word       { return word{^w.a, ^w.b, ^w.c, ^w.d} }
func (w word) isZero() bool    { return w.a|w.b|w.c|w.d == 0 }

func (w word) count() int {
	return bits.OnesCount64(w.a) + bits.OnesCount64(w.b) + bits.OnesCount64(w.c) + bits.OnesCount64(w.d)
}

// signedAs returns w, negated if l is negative.
func (w word) signedAs(l cnf.Lit) word { return w.xor(repeated(-uint64(l & 1))) }

// evaluate returns the output of a gate, given the words of all variables.
func evaluate(inputs []cnf.Lit, rows []row, words []word) word {
	if len(rows) == 0 {
		out := allOnes
		for _, l := range inputs {
			out = out.and(words[l.Var()].signedAs(l))
		}
		return out
	}
	var out word
	for _, r := range rows {
		if r.sets() {
			out = out.or(r.fires(inputs, words))
		}
	}
	return out
}

// fires has the patterns under which all inputs of the clause are false.
func (r row) fires(inputs []cnf.Lit, words []word) word {
	out := allOnes
	for m := r.held(); m != 0; m &= m - 1 {
		i := bits.TrailingZeros16(m)
		out = out.and(words[inputs[i].Var()].signedAs(r.signed(inputs[i], i).Not()))
	}
	return out
}

// columnLits are the literals under which evaluate finds the columns.
var columnLits = cnf.Lits(1, 2, 3, 4, 5, 6, 7, 8)
