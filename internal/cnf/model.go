package cnf

import "slices"

// Result is the answer of a search.
type Result uint8

// A search that was stopped, or reached a limit, answers Unknown.
const (
	Unknown Result = iota
	Sat
	Unsat
)

func (r Result) String() string { return [...]string{"UNKNOWN", "SAT", "UNSAT"}[r] }

// Model is a total assignment, indexed by variable. Variables past its end are false.
type Model []bool

// True reports whether l holds in m.
func (m Model) True(l Lit) bool {
	return (int(l.Var()) < len(m) && m[l.Var()]) != l.Negative()
}

// Satisfies reports whether a literal of the clause holds in m.
func (m Model) Satisfies(clause []Lit) bool { return slices.ContainsFunc(clause, m.True) }

// Holds reports whether every literal of a cube holds in m.
func (m Model) Holds(cube []Lit) bool {
	return !slices.ContainsFunc(cube, func(l Lit) bool { return !m.True(l) })
}

// Falsified returns the index of the first clause of f that m does not satisfy, if there is one.
func (m Model) Falsified(f Clauses) (index int, found bool) {
	for i, clause := range f.All() {
		if !m.Satisfies(clause) {
			return i, true
		}
	}
	return 0, false
}
