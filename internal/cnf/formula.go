package cnf

import (
	"iter"
	"math"
)

const (
	// MaxLiterals is the number of literal occurrences that one Formula can hold.
	MaxLiterals = math.MaxUint32
	// MaxWords is the room that one solver has for clauses, in words of 32 bits.
	MaxWords = math.MaxInt32
	// ClauseWords is what a clause takes of that room, beside a word for each literal.
	ClauseWords = 3
)

// Formula is a list of clauses in two pointer-free arrays. Clauses stay as given: they may be empty,
// tautological, duplicated or repeat a literal. The zero value is the empty formula.
type Formula struct {
	// Vars exceeds every variable in a clause. It may be raised to declare unused ones.
	Vars int

	lits []Lit
	ends []uint32 // clause i is lits[ends[i-1]:ends[i]]
}

// FromClauses builds a formula from clauses of signed numbers.
func FromClauses(clauses ...[]int) *Formula {
	f := &Formula{}
	for _, clause := range clauses {
		f.Add(Lits(clause...)...)
	}
	return f
}

// WithRoom returns an empty formula that can take so many clauses and literals without moving.
func WithRoom(clauses, lits int) *Formula {
	return &Formula{lits: make([]Lit, 0, lits), ends: make([]uint32, 0, clauses)}
}

// FromArrays builds a formula around arrays, which it takes over: clause i is lits[ends[i-1]:ends[i]].
func FromArrays(vars int, lits []Lit, ends []uint32) *Formula {
	return &Formula{Vars: vars, lits: lits, ends: ends}
}

// Add appends a copy of a clause.
func (f *Formula) Add(clause ...Lit) {
	for _, l := range clause {
		f.Vars = max(f.Vars, int(l.Var())+1)
	}
	f.lits = append(f.lits, clause...)
	f.ends = append(f.ends, uint32(len(f.lits)))
}

// NewVar declares one more variable and returns it.
func (f *Formula) NewVar() Var {
	f.Vars++
	return Var(f.Vars - 1)
}

// Len returns the number of clauses.
func (f *Formula) Len() int { return len(f.ends) }

// Literals returns the number of literal occurrences.
func (f *Formula) Literals() int { return len(f.lits) }

// Clause returns clause i, counted from 0. The slice aliases the formula.
func (f *Formula) Clause(i int) []Lit {
	start, end := uint32(0), f.ends[i]
	if i > 0 {
		start = f.ends[i-1]
	}
	return f.lits[start:end:end]
}

// All yields each clause with its index.
func (f *Formula) All() iter.Seq2[int, []Lit] {
	return func(yield func(int, []Lit) bool) {
		start := uint32(0)
		for i, end := range f.ends {
			if !yield(i, f.lits[start:end:end]) {
				return
			}
			start = end
		}
	}
}
