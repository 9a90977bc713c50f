package core

import (
	"iter"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// removedClauses is the reconstruction stack (Järvisalo, Heule and Biere, IJCAR 2012), in names. Each entry
// is a clause, its witness and its size, so that the stack can be read from the top. It is kept in blocks, so that
// growing copies nothing.
type removedClauses [][]cnf.Lit

// Blocks double in size up to so many words.
const maxRemovedBlock = 1 << 15

// blockFor returns the top block, with room for an entry.
func (stack *removedClauses) blockFor(words int) *[]cnf.Lit {
	var top []cnf.Lit
	if len(*stack) > 0 {
		top = (*stack)[len(*stack)-1]
	}
	if words > cap(top)-len(top) {
		*stack = append(*stack, make([]cnf.Lit, 0, max(words, min(2*cap(top), maxRemovedBlock))))
	}
	return &(*stack)[len(*stack)-1]
}

func (stack *removedClauses) newestFirst() iter.Seq2[cnf.Lit, []cnf.Lit] {
	return func(yield func(witness cnf.Lit, clause []cnf.Lit) bool) {
		for _, block := range slices.Backward(*stack) {
			for top := len(block); top > 0; {
				end := top - 2
				top = end - int(block[top-1])
				if !yield(block[end], block[top:end]) {
					return
				}
			}
		}
	}
}

// Retire records an irredundant clause that is about to go although the rest does not imply it. A model that
// falsifies it is mended by making witness true. With no clause, witness is made true in any case.
func (c *Core) Retire(witness cnf.Lit, clause []cnf.Lit) {
	block := c.removed.blockFor(len(clause) + 2)
	for _, l := range clause {
		*block = append(*block, c.Name(l))
	}
	*block = append(*block, c.Name(witness), cnf.Lit(len(clause)))
}

// Model extends a complete assignment to a model of all clauses that were ever given, indexed by name.
// It reuses the memory of model.
func (c *Core) Model(model cnf.Model) cnf.Model {
	model = Resize(model, c.Names())
	for name, h := range c.names.homes {
		model[name] = h == wasTrue || h.exists() && c.Value(cnf.Var(h).Pos()) == True
	}
	for witness, clause := range c.removed.newestFirst() {
		if !model.Satisfies(clause) {
			model[witness.Var()] = !witness.Negative()
		}
	}
	return model
}

// restore puts every retired clause back. Learned clauses stay valid, since they follow from the formula
// with those clauses too.
func (c *Core) restore() {
	var lits []cnf.Lit
	for _, clause := range c.removed.newestFirst() {
		lits = lits[:0]
		for _, name := range clause {
			lits = append(lits, c.revive(name))
		}
		if len(lits) > 0 {
			c.AddNormalized(lits, Irredundant)
		}
	}
	// A variable that had no clause left must come back too, or the next import would not see a difference.
	for name, h := range c.names.homes {
		if h != wasTrue && h != wasFalse {
			c.revive(cnf.Var(name).Pos())
		}
	}
	c.removed = nil
}
