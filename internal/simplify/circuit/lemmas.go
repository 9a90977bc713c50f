package circuit

import (
	"iter"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// lemmas is a list of clauses, each ended by NoLit. As a proof.Log it holds back the proof of a small solver, most of
// which proves nothing of use.
type lemmas []cnf.Lit

func (b *lemmas) Add(clause []cnf.Lit) { *b = append(append(*b, clause...), cnf.NoLit) }
func (b *lemmas) Delete([]cnf.Lit)     {}

func (b lemmas) all() iter.Seq[[]cnf.Lit] {
	return func(yield func([]cnf.Lit) bool) {
		for len(b) > 0 {
			end := slices.Index(b, cnf.NoLit)
			if !yield(b[:end]) {
				return
			}
			b = b[end+1:]
		}
	}
}
