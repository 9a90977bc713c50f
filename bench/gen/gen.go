// Package gen makes formulas for tests and benchmarks, and decides tiny ones by truth table.
// The same arguments and seed always give the same formula.
package gen

import (
	"math/rand/v2"

	"github.com/autark-sat/autark/internal/cnf"
)

// Source supplies random choices. A *rand.Rand is one, and SourceFunc lets a property-testing library be one.
type Source interface {
	// IntN returns a number from 0 to n-1.
	IntN(n int) int
}

// SourceFunc makes a Source of a function.
type SourceFunc func(n int) int

// IntN calls f.
func (f SourceFunc) IntN(n int) int { return f(n) }

// Seeded returns the stream of choices for a seed.
func Seeded(seed uint64) *rand.Rand {
	return rand.New(rand.NewPCG(seed, 0x9e3779b97f4a7c15)) // any constant selects a stream; this is 2^64/phi
}

func coin(r Source) bool { return r.IntN(2) == 1 }

func between(r Source, low, high int) int { return low + r.IntN(high-low+1) }

func pick[T any](r Source, from []T) T { return from[r.IntN(len(from))] }

func negateIf(l cnf.Lit, negate bool) cnf.Lit {
	if negate {
		return l.Not()
	}
	return l
}

// signed returns one of the literals, or its negation.
func signed(r Source, from []cnf.Lit) cnf.Lit { return negateIf(pick(r, from), coin(r)) }

func shuffle[T any](r Source, s []T) {
	for i := len(s) - 1; i > 0; i-- {
		j := r.IntN(i + 1)
		s[i], s[j] = s[j], s[i]
	}
}
