package counting

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// tier is a set of clauses.
type tier = [][]cnf.Lit

const (
	// tierRatio is the factor in length between one tier of demands and the next.
	tierRatio = 3
	// maxHelping is the longest clause that is taken for part of an encoding.
	maxHelping = 8
)

// demands returns the clauses that may ask for a literal of an at-most constraint, in tiers. The clauses of encodings
// go last: they tend to be shorter, and their helper variables are in long clauses with both signs. Most binary
// clauses are the constraints themselves, so one counts only if each literal is in a long clause or in no other.
func (a *attempt) demands() []tier {
	var clauses []uint32
	for i := range uint32(a.f.Len()) {
		if clause := a.f.Clause(i); !a.inCounter(clause) && (len(clause) == 2 || !a.subsumed(clause)) {
			clauses = append(clauses, i)
		}
	}
	wholes := a.unfold(clauses)
	const inLong = 1 << 31
	for _, i := range clauses {
		for _, l := range a.f.Clause(i) {
			if len(a.f.Clause(i)) > 2 {
				a.tally[l] |= inLong
			} else {
				a.tally[l]++
			}
		}
	}
	a.c.Ticks += int64(a.f.Len() / 4)
	var plain, helping tier
	isHelper := func(l cnf.Lit) bool { return a.tally[l.Not()] >= inLong }
	for _, i := range clauses {
		switch clause := a.f.Clause(i); {
		case slices.ContainsFunc(clause, func(l cnf.Lit) bool { return a.tally[l] > 1 && a.tally[l] < inLong }):
		case len(clause) <= maxHelping && slices.ContainsFunc(clause, isHelper):
			helping = append(helping, clause)
		default:
			plain = append(plain, clause)
		}
	}
	clear(a.tally)
	if longest(wholes) > tierRatio*longest(plain) {
		plain, wholes = wholes, plain
	}
	if all := slices.Concat(tiers(plain), tiers(wholes), tiers(helping)); len(all) > 0 {
		return all
	}
	return []tier{nil}
}

func tiers(clauses tier) (all []tier) {
	for len(clauses) > 0 {
		most := longest(clauses)
		long := func(clause []cnf.Lit) bool { return tierRatio*len(clause) > most }
		all = append(all, slices.DeleteFunc(slices.Clone(clauses), func(clause []cnf.Lit) bool { return !long(clause) }))
		clauses = slices.DeleteFunc(clauses, long)
	}
	return all
}

func longest(clauses tier) (most int) {
	for _, clause := range clauses {
		most = max(most, len(clause))
	}
	return most
}
