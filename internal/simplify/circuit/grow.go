package circuit

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// grow returns, in order, the gates that peeling has left and that can be reached from the inputs. A variable takes
// the first of its gates to have all inputs, and one that shares no clause if it has such a gate.
func (o *orienter) grow() (bottom []gate) {
	const certain = 2 // in best, where 1 is for a gate that shares clauses, and 0 for none
	best, known := make([]uint8, len(o.left)), make([]bool, len(o.left))
	for id, g := range o.gates {
		if holders := o.intact(uint32(id)); holders > 0 {
			best[g.output.Var()] = max(best[g.output.Var()], certain+1-holders)
		}
	}
	var readers core.Lists[uint32]
	readers.Reset(2 * len(o.left))
	missing := make([]uint8, len(o.gates)) // by gate: its inputs that are not known
	for id, g := range o.gates {
		if holders := o.intact(uint32(id)); holders > 0 && best[g.output.Var()] == certain+1-holders {
			missing[id] = g.arity
			for _, l := range o.inputsOf(g) {
				readers.Push(l.Var().Pos(), uint32(id))
			}
		}
	}
	var queue []cnf.Var
	for _, input := range o.likeliestInputs(best, &readers) {
		if !known[input] {
			known[input], queue = true, append(queue, input)
		}
		for ; len(queue) > 0; queue = queue[1:] {
			for _, id := range readers.Of(queue[0].Pos()) {
				v := o.gates[id].output.Var()
				if missing[id]--; missing[id] == 0 && !known[v] {
					known[v], queue, bottom = true, append(queue, v), append(bottom, o.gates[id])
				}
			}
		}
	}
	o.c.Ticks += 3 * int64(len(o.clauses)+len(o.gates))
	return bottom
}

// likeliestInputs sorts the variables by how certain their gates are, and then by their numbers if those follow the
// gates, or else by their readers.
func (o *orienter) likeliestInputs(best []uint8, readers *core.Lists[uint32]) (vars []cnf.Var) {
	along, against := 0, 0
	for id, g := range o.gates {
		if o.intact(uint32(id)) == 1 && slices.Max(o.inputsOf(g)) < g.output {
			along++
		} else if o.intact(uint32(id)) == 1 {
			against++
		}
	}
	for v := range cnf.Var(len(best)) {
		if readers.Len(v.Pos()) > 0 {
			vars = append(vars, v)
		}
	}
	slices.SortStableFunc(vars, func(a, b cnf.Var) int {
		if best[a] != best[b] || along >= 10*against {
			return cmp.Compare(best[a], best[b])
		}
		return cmp.Compare(readers.Len(b.Pos()), readers.Len(a.Pos()))
	})
	o.c.Ticks += 4 * int64(len(vars))
	return vars
}
