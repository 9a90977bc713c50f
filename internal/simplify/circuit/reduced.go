package circuit

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// reduced is a network under the merges that are proved so far. A node gives way only to an earlier one, so there
// is never a cycle. The formula stays as it is meanwhile, and only the proof learns of each merge.
type reduced struct {
	c *core.Core
	circuit
	given *network
	known classes

	constraints lemmas    // over nodes
	roots       []bool    // by node: a constraint or the caller needs it
	alive       []bool    // by node: it is live, or the constant
	live        []cnf.Var // rising: the nodes that the roots depended on at the last prune

	scaffold lemmas // in the proof until the formula is rewritten
	lits     []cnf.Lit
	named    []cnf.Lit
}

func newReduced(c *core.Core, given *network) *reduced {
	r := &reduced{c: c, given: given, known: newClasses(len(given.gates))}
	r.roots, r.constraints = given.constraints(c)
	r.circuit = circuit{slices.Clone(given.gates), slices.Clone(given.inputs), slices.Clip(given.rows)}
	r.prune()
	return r
}

func (r *reduced) merged(node cnf.Var) bool { return r.known[node].Var() != node }

// pinned marks the representative of each root.
func (r *reduced) pinned() []bool {
	marks := make([]bool, len(r.gates))
	for node, root := range r.roots {
		if root {
			marks[r.known.find(cnf.Var(node).Pos()).Var()] = true
		}
	}
	return marks
}

// prune lists the live nodes anew.
func (r *reduced) prune() {
	needed := r.pinned()
	r.alive, needed[0] = needed, true
	r.live = r.live[:0]
	for node := cnf.Var(len(needed)) - 1; node > 0; node-- {
		if needed[node] {
			r.live = append(r.live, node)
			for _, l := range r.inputsOf(r.gates[node]) {
				needed[r.known.find(l).Var()] = true
			}
		}
	}
	slices.Reverse(r.live)
	r.c.Ticks += int64(len(r.gates)/8 + len(r.live))
}

// merge records that a node equals a literal of an earlier one, which propagation must show.
func (r *reduced) merge(node cnf.Var, into cnf.Lit) {
	r.known.merge(node.Pos(), into)
	r.note([]cnf.Lit{node.Neg(), into})
	r.note([]cnf.Lit{node.Pos(), into.Not()})
}

// note puts a clause over nodes into the proof, as part of the scaffold.
func (r *reduced) note(clause []cnf.Lit) {
	if !r.c.Logging() {
		return
	}
	if named, needed := r.outerClause(clause); needed {
		r.c.LogAdd(named)
		r.scaffold.Add(named)
	}
}

func (r *reduced) dropScaffold() {
	for clause := range r.scaffold.all() {
		r.c.LogDelete(clause)
	}
	r.scaffold = nil
}

func (r *reduced) logAdd(clause []cnf.Lit) {
	if named, needed := r.outerClause(clause); needed {
		r.c.LogAdd(named)
	}
}

func (r *reduced) logDelete(clause []cnf.Lit) {
	if named, needed := r.outerClause(clause); needed {
		r.c.LogDelete(named)
	}
}

// outerClause returns a clause over nodes in the formula's literals, unless it is true as it stands.
func (r *reduced) outerClause(clause []cnf.Lit) ([]cnf.Lit, bool) {
	r.named = r.named[:0]
	for _, l := range clause {
		if l == always {
			return nil, false
		} else if l != never {
			r.named = append(r.named, r.given.outer(l))
		}
	}
	return r.c.Normalize(r.named)
}

// rewire makes a gate read representatives, and an AND its sorted, distinct and open inputs. It returns the literal
// that this shows the node to equal, or else NoLit.
func (r *reduced) rewire(node cnf.Var) cnf.Lit {
	g := &r.gates[node]
	inputs, changed := r.inputsOf(*g), false
	for i, l := range inputs {
		inputs[i] = r.known.find(l)
		changed = changed || inputs[i] != l
	}
	r.c.Ticks += 1 + int64(len(inputs)/2)
	if !g.isAnd() {
		if changed {
			r.restate(node)
		}
		return cnf.NoLit
	}
	slices.Sort(inputs)
	if inputs = slices.Compact(inputs); inputs[0] == always && len(inputs) > 1 {
		inputs = slices.Delete(inputs, 0, 1)
	}
	shrunk := len(inputs) < int(g.arity)
	g.arity = uint8(len(inputs))
	for i, l := range inputs {
		if l == never || i > 0 && l == inputs[i-1].Not() {
			return never
		}
	}
	if len(inputs) == 1 {
		return inputs[0]
	}
	if shrunk {
		r.restate(node)
	}
	return cnf.NoLit
}

// restate puts a rewired gate into the proof. Where two inputs have become one, its clauses propagate more than the
// formula's do.
func (r *reduced) restate(node cnf.Var) {
	if g := r.gates[node]; r.c.Logging() {
		for clause := range clauses(node.Pos(), r.inputsOf(g), r.rowsOf(g), &r.lits) {
			r.note(clause)
		}
	}
}
