package circuit

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// rewrite replaces the network's clauses in the formula by those of the live gates. The other gates go, and a model
// gets their values by evaluating them as they were given.
func (r *reduced) rewrite() (removed int) {
	c, given := r.c, r.given
	c.Detach()
	old := core.NewArray[core.Ref](0, c.Clauses())
	for ref, cl := range c.Arena() {
		if !cl.Redundant() && given.owns(cl.Lits()) {
			old = append(old, ref)
		}
	}
	for _, node := range r.live {
		if g := r.gates[node]; g.arity > 0 {
			for clause := range clauses(node.Pos(), r.inputsOf(g), r.rowsOf(g), &r.lits) {
				r.add(clause)
			}
		}
	}
	for node, g := range slices.Backward(given.gates) {
		switch node := cnf.Var(node); {
		case g.arity == 0 || r.alive[node]:
		case r.roots[node]:
			r.addEquivalence(node)
		default:
			for clause := range clauses(node.Pos(), given.inputsOf(g), given.rowsOf(g), &r.lits) {
				for i, l := range clause {
					clause[i] = given.outer(l)
				}
				c.Retire(clause[0], clause)
			}
			c.RemoveVar(g.output.Var())
			removed++
		}
	}
	for _, ref := range old {
		c.Discard(ref)
	}
	r.dropScaffold()
	c.Ticks += 4 * int64(len(old))
	c.Attach()
	return removed
}

func (r *reduced) addEquivalence(node cnf.Var) {
	into := r.known.find(node.Pos())
	r.add([]cnf.Lit{node.Neg(), into})
	r.add([]cnf.Lit{node.Pos(), into.Not()})
}

func (r *reduced) add(clause []cnf.Lit) {
	if clause, needed := r.outerClause(clause); needed {
		r.c.MakeRoom(len(clause))
		r.c.AddNormalized(clause, core.Irredundant)
	}
}
