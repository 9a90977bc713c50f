package counting

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// tier is a set of clauses, by their numbers for attempt.clause.
type tier = []uint32

// clause returns a clause of the snapshot, or past those an unfolded one.
func (a *attempt) clause(i uint32) []cnf.Lit {
	if int(i) < a.f.Len() {
		return a.f.Clause(i)
	}
	return a.wholes[int(i)-a.f.Len()]
}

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
	clauses := make(tier, 0, a.f.Len())
	for i := range uint32(a.f.Len()) {
		if clause := a.f.Clause(i); !a.inCounter(clause) && (len(clause) == 2 || !a.subsumed(clause)) {
			clauses = append(clauses, i)
		}
	}
	a.wholes = a.unfold(clauses)
	wholes := make(tier, len(a.wholes))
	for i := range wholes {
		wholes[i] = uint32(a.f.Len() + i)
	}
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
			helping = append(helping, i)
		default:
			plain = append(plain, i)
		}
	}
	clear(a.tally)
	if a.longest(wholes) > tierRatio*a.longest(plain) {
		plain, wholes = wholes, plain
	}
	if all := slices.Concat(a.tiers(plain), a.tiers(wholes), a.tiers(helping)); len(all) > 0 {
		return all
	}
	return []tier{nil}
}

func (a *attempt) tiers(clauses tier) (all []tier) {
	for len(clauses) > 0 {
		most := a.longest(clauses)
		long := func(i uint32) bool { return tierRatio*len(a.clause(i)) > most }
		all = append(all, slices.DeleteFunc(slices.Clone(clauses), func(i uint32) bool { return !long(i) }))
		clauses = slices.DeleteFunc(clauses, long)
	}
	return all
}

func (a *attempt) longest(clauses tier) (most int) {
	for _, i := range clauses {
		most = max(most, len(a.clause(i)))
	}
	return most
}
