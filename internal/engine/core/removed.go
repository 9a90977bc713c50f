package core

import (
	"encoding/binary"
	"iter"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// removedClauses is the reconstruction stack (Järvisalo, Heule and Biere, IJCAR 2012), in names. It can outgrow the
// formula, so it is packed into varints, which are read from the top: for each entry the size, the witness, and the
// XOR of each literal with that. It is kept in blocks, so that growing copies nothing.
type removedClauses struct {
	blocks [][]byte
	clause []cnf.Lit
}

// Blocks double in size up to so many bytes.
const maxRemovedBlock = 1 << 16

func (stack *removedClauses) push(witness cnf.Lit, clause []cnf.Lit) {
	block := stack.blockFor(binary.MaxVarintLen32 * (len(clause) + 2))
	for _, l := range slices.Backward(clause) {
		*block = binary.AppendUvarint(*block, uint64(l^witness))
	}
	*block = binary.AppendUvarint(binary.AppendUvarint(*block, uint64(witness)), uint64(len(clause)))
}

// blockFor returns the top block, with room for an entry.
func (stack *removedClauses) blockFor(bytes int) *[]byte {
	var top []byte
	if len(stack.blocks) > 0 {
		top = stack.blocks[len(stack.blocks)-1]
	}
	if bytes > cap(top)-len(top) {
		stack.blocks = append(stack.blocks, make([]byte, 0, max(bytes, min(2*cap(top), maxRemovedBlock))))
	}
	return &stack.blocks[len(stack.blocks)-1]
}

// newestFirst yields each clause in memory that the next one takes over.
func (stack *removedClauses) newestFirst() iter.Seq2[cnf.Lit, []cnf.Lit] {
	return func(yield func(witness cnf.Lit, clause []cnf.Lit) bool) {
		for _, block := range slices.Backward(stack.blocks) {
			for rest := varints(block); len(rest) > 0; {
				size, witness := rest.pop(), cnf.Lit(rest.pop())
				stack.clause = stack.clause[:0]
				for range size {
					stack.clause = append(stack.clause, cnf.Lit(rest.pop())^witness)
				}
				if !yield(witness, stack.clause) {
					return
				}
			}
		}
	}
}

type varints []byte

// pop takes off the last number. Its last byte holds the highest bits, and is the only one without the top bit.
func (s *varints) pop() uint32 {
	bytes, first := *s, len(*s)-1
	n := uint32(bytes[first])
	for ; first > 0 && bytes[first-1] >= 0x80; first-- {
		n = n<<7 | uint32(bytes[first-1]&0x7f)
	}
	*s = bytes[:first]
	return n
}
