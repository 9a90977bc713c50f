package symmetry

import (
	"math/bits"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
)

const (
	// A formula is regular if its literals fall into classes of at least this size on average.
	regularClassSize = 4
	// The colours of a formula with rows settle within a few rounds, while those of a circuit go on splitting.
	regularRounds = 5
)

// Regular reports whether a formula looks as if most of its literals had several images. It does a few rounds of
// colour refinement with hashes, straight on the formula, so it takes no memory but a few words for each literal.
// The stop flag may be nil.
func Regular(f *cnf.Formula, stop *atomic.Bool) bool {
	colours, sums := make([]uint64, 2*f.Vars), make([]uint64, 2*f.Vars)
	seen := make([]bool, 2<<bits.Len(uint(len(colours)))) // counts colours, a little low if there are many
	before := 0
	for range regularRounds {
		if !sumClauseColours(f, colours, sums, stop) {
			return false
		}
		lits, classes := 0, 0
		clear(seen)
		for l := range colours {
			if sums[l]|sums[l^1] == 0 {
				continue
			}
			lits++
			colours[l] = mix(sums[l] + mix(sums[l^1]))
			if slot := colours[l] & uint64(len(seen)-1); !seen[slot] {
				seen[slot] = true
				classes++
			}
		}
		if regularClassSize*classes > lits {
			return false
		}
		if classes <= before+before/8 {
			return true
		}
		before = classes
	}
	return false
}

// sumClauseColours gives each literal the sum of the colours of its clauses. It reports false if it was stopped.
func sumClauseColours(f *cnf.Formula, colours, sums []uint64, stop *atomic.Bool) bool {
	clear(sums)
	for _, clause := range f.All() {
		if stop != nil && stop.Load() {
			return false
		}
		sum := uint64(len(clause))
		for _, l := range clause {
			sum += colours[l]
		}
		sum = mix(sum)
		for _, l := range clause {
			sums[l] += sum
		}
	}
	return true
}
