package counting

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// tierRatio is the factor in length between one tier of demands and the next.
const tierRatio = 3

// demands returns the clauses that may ask for a literal of an at-most constraint, in tiers. The clauses of encodings
// go last: they tend to be shorter, and their helper variables are in long clauses with both signs. Most binary
// clauses are the constraints themselves, so one counts only if each literal is in a long clause or in no other.
func (a *attempt) demands() [][]uint32 {
	var clauses []uint32
	const inLong = 1 << 31
	for i := range uint32(a.f.Len()) {
		clause := a.f.Clause(i)
		if a.inCounter(clause) || len(clause) > 2 && a.subsumed(clause) {
			continue
		}
		clauses = append(clauses, i)
		for _, l := range clause {
			if len(clause) > 2 {
				a.tally[l] |= inLong
			} else {
				a.tally[l]++
			}
		}
	}
	a.c.Ticks += int64(a.f.Len() / 4)
	var plain, helping []uint32
	for _, i := range clauses {
		switch clause := a.f.Clause(i); {
		case slices.ContainsFunc(clause, func(l cnf.Lit) bool { return a.tally[l] > 1 && a.tally[l] < inLong }):
		case slices.ContainsFunc(clause, func(l cnf.Lit) bool { return a.tally[l.Not()] >= inLong }):
			helping = append(helping, i)
		default:
			plain = append(plain, i)
		}
	}
	clear(a.tally)
	if tiers := append(a.tiers(plain), a.tiers(helping)...); len(tiers) > 0 {
		return tiers
	}
	return [][]uint32{nil}
}

func (a *attempt) tiers(clauses []uint32) (tiers [][]uint32) {
	size := func(i uint32) int { return len(a.f.Clause(i)) }
	for len(clauses) > 0 {
		longest := size(slices.MaxFunc(clauses, func(i, j uint32) int { return size(i) - size(j) }))
		long := func(i uint32) bool { return tierRatio*size(i) > longest }
		tiers = append(tiers, slices.DeleteFunc(slices.Clone(clauses), func(i uint32) bool { return !long(i) }))
		clauses = slices.DeleteFunc(clauses, long)
	}
	return tiers
}
