package cnf

import (
	"encoding/binary"
	"iter"
	"math/bits"
)

// Clauses is a formula for those who only read it in order. A clause is valid until the next is yielded.
type Clauses interface {
	Size() Size
	All() iter.Seq2[int, []Lit]
}

// Size is how large a formula is.
type Size struct{ Vars, Clauses, Literals int }

// Size returns the three counts of f.
func (f *Formula) Size() Size { return Size{f.Vars, f.Len(), f.Literals()} }

// packed is a formula in varints: for each clause its length, and the XOR of each literal with the one before.
type packed struct {
	size  Size
	bytes []byte
}

// Pack returns the clauses in about two fifths of the memory, and leaves f with only its variables.
func (f *Formula) Pack() Clauses {
	widest := bits.Len(uint(2*f.Vars))/7 + 1
	bytes := make([]byte, 0, f.Len()+widest*f.Literals()+f.Literals()/64)
	var previous Lit
	for _, clause := range f.All() {
		bytes = binary.AppendUvarint(bytes, uint64(len(clause)))
		for _, l := range clause {
			bytes, previous = binary.AppendUvarint(bytes, uint64(l^previous)), l
		}
	}
	p := &packed{f.Size(), bytes}
	*f = Formula{Vars: f.Vars}
	return p
}

func (p *packed) Size() Size { return p.size }

func (p *packed) All() iter.Seq2[int, []Lit] {
	return func(yield func(int, []Lit) bool) {
		var clause []Lit
		var previous Lit
		rest := p.bytes
		next := func() uint64 {
			n, width := binary.Uvarint(rest)
			rest = rest[width:]
			return n
		}
		for i := range p.size.Clauses {
			clause = clause[:0]
			for range next() {
				previous ^= Lit(next())
				clause = append(clause, previous)
			}
			if !yield(i, clause) {
				return
			}
		}
	}
}
