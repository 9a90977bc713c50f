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

// Colours has a hash for each literal, which is the same for all its images.
type Colours []uint64

// Shared returns how many of some literals have the colour of another literal.
func (colours Colours) Shared(lits []cnf.Lit) (shared int) {
	bearers := map[uint64]int{}
	for _, l := range lits {
		bearers[colours[l]] = 0
	}
	for _, colour := range colours {
		if n, wanted := bearers[colour]; wanted && n < 2 {
			bearers[colour]++
		}
	}
	for _, l := range lits {
		shared += bearers[colours[l]] - 1
	}
	return shared
}

// Regular returns the colours of a formula if most of its literals seem to have several images, and else nil. It does
// a few rounds of colour refinement with hashes, straight on the formula, so it takes a few words for each literal.
// It adds its work to ticks. The stop flag may be nil.
func Regular(f *cnf.Formula, stop *atomic.Bool, ticks *int64) Colours {
	colours, sums := make([]uint64, 2*f.Vars), make([]uint64, 2*f.Vars)
	seen := make([]bool, 2<<bits.Len(uint(len(colours)))) // counts colours, a little low if there are many
	before := 0
	for range regularRounds {
		if !sumClauseColours(f, colours, sums, stop) {
			return nil
		}
		*ticks += int64(f.Literals()+len(colours)) / 2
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
			return nil
		}
		if classes <= before+before/8 {
			return colours
		}
		before = classes
	}
	return nil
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
