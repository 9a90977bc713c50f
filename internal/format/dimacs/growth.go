package dimacs

import "github.com/autark-sat/autark/internal/cnf"

// grown returns a copy of a full array with room for more. It aims at the expected length in steps of eight, so that
// the discarded copies add up to a seventh of the last. Since a header may lie, no step is above sixteen.
func grown[T any](full []T, expected int) []T {
	const step, least = 8, 1 << 10
	have := max(len(full), least)
	capacity := 2 * have
	if expected > len(full) {
		for capacity = expected; capacity > 2*step*have; {
			capacity /= step
		}
		capacity = max(capacity, len(full)+len(full)/4)
	}
	return append(make([]T, 0, min(capacity, cnf.MaxWords)), full...)
}

// expectedLiterals extrapolates from the clauses so far, or returns 0 if the header is no guide. It errs upward: room
// that is never used costs less than one more copy. Files often start with their shortest clauses.
func expectedLiterals(lits, clauses, claimed int) int {
	const leastLength, margin = 3, 1.125
	if clauses >= claimed {
		return 0
	}
	length := max(float64(lits)/float64(clauses+1), leastLength)
	return int(min(float64(lits)+margin*length*float64(claimed-clauses), maxClauses))
}
