package circuit

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// untie finds a variable that has nothing left but definitions, as substitution leaves them, and keeps the first. It
// passes over one that would take from a neighbour its only gate. It reports whether it found any.
func (o *orienter) untie() bool {
	for ; len(o.twice) > 0 && o.clausesLeft > 0; o.twice = o.twice[1:] {
		v := o.twice[0]
		ids := slices.DeleteFunc(slices.Clone(o.readingsOf(v)), func(id uint32) bool { return o.intact(id) == 0 })
		var clauses []uint32
		for _, id := range ids {
			clauses = append(clauses, o.clausesOf(int(id))...)
		}
		slices.Sort(clauses)
		clauses = slices.Compact(clauses)
		o.c.Ticks += 4 + int64(len(clauses))
		if len(ids) < 2 || len(clauses) != int(o.left[v]) || slices.ContainsFunc(ids, func(id uint32) bool {
			return slices.ContainsFunc(o.inputsOf(o.gates[id]), func(l cnf.Lit) bool { return o.needs(l.Var(), clauses) })
		}) {
			continue
		}
		o.top = append(o.top, o.gates[ids[0]])
		for _, id := range ids {
			o.remove(id)
		}
		return true
	}
	return false
}

// needs reports whether v has a gate, and none without some sorted clauses.
func (o *orienter) needs(v cnf.Var, clauses []uint32) (needed bool) {
	for _, id := range o.readingsOf(v) {
		if o.c.Ticks++; o.intact(id) == 0 {
			continue
		}
		needed = slices.ContainsFunc(o.clausesOf(int(id)), func(clause uint32) bool {
			_, found := slices.BinarySearch(clauses, clause)
			return found
		})
		if !needed {
			break
		}
	}
	return needed
}
