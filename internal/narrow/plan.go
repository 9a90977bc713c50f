package narrow

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/narrow/symmetry"
)

// The size of a formula is its literal occurrences plus variableWeight for each variable. Effort scales all limits.
const (
	variableWeight = 4
	// Up to smallSize, loading a formula is negligible beside any search worth the name.
	smallSize = 60_000
	// Up to mediumSize, it is loaded if it is regular and not easy, which is far cheaper to find out.
	mediumSize = 250_000
	// Up to largeSize, it must be dense as well. The limit keeps memory to tens of megabytes.
	largeSize = 2_000_000
	// A variable in one of many interchangeable rows meets the other rows, so it has many occurrences. One in a
	// circuit has fewer than this, which dismisses large circuits without a look at their clauses.
	denseOccurrences = 12
	// maxEffort keeps the budgets within 64 bits.
	maxEffort = 1e6
)

// The ticks that a pass may spend without a yield.
const (
	symmetryTicks        = 300_000
	symmetryTicksPerSize = 10
	regularFactor        = 10
	conditionalTicks     = 100_000
)

type budget struct{ symmetry, conditional int64 }

// plan decides whether a formula is worth loading, and what the passes may spend on it.
func plan(f *cnf.Formula, effort float64, env Env) (_ budget, worthwhile bool) {
	if !(effort > 0) {
		effort = 1
	}
	effort = min(effort, maxEffort)
	size := float64(f.Literals()) + variableWeight*float64(f.Vars)
	dense := f.Literals()/denseOccurrences >= f.Vars
	if size > largeSize*effort || size > mediumSize*effort && !dense {
		return budget{}, false
	}
	regular := symmetry.Regular(f, env.Stop)
	if size > smallSize*effort && (!regular || env.Easy != nil && env.Easy()) {
		return budget{}, false
	}
	ticks := symmetryTicks + symmetryTicksPerSize*size
	if regular {
		ticks *= regularFactor
	}
	return budget{int64(effort * ticks), int64(effort * conditionalTicks)}, true
}
