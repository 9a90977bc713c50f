package narrow

import (
	"math"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/narrow/symmetry"
)

// The size of a formula is its literal occurrences plus variableWeight for each variable. Each step on the way to the
// passes has a price in ticks that grows with it. A step is taken if that is negligible beside any search worth the
// name, or if the cheaper steps before it have found a sign of symmetry. Effort scales all budgets.
const (
	variableWeight = 4
	freeTicks      = 600_000
	// The prices of symmetry.Regular, and of loading and refining the formula, for each unit of size.
	regularTicksPerSize = 2
	loadTicksPerSize    = 10
	// maxEffort keeps the budgets within 64 bits.
	maxEffort = 1e6
)

// The ticks that a pass may spend without a yield, apart from loading.
const (
	symmetryTicks    = 300_000
	regularFactor    = 10
	conditionalTicks = 100_000
)

type budget struct{ symmetry, conditional int64 }

// plan decides whether a formula is worth loading, and what the passes may spend on it. It adds its own work to ticks.
func plan(f *cnf.Formula, effort float64, env Env, ticks *int64) (_ budget, worthwhile bool) {
	if !(effort > 0) {
		effort = 1
	}
	effort = min(effort, maxEffort)
	size := float64(f.Literals()) + variableWeight*float64(f.Vars)
	free := func(ticksPerSize float64) bool { return ticksPerSize*size <= effort*freeTicks }
	if size > math.MaxInt32 || !free(regularTicksPerSize) && !mayHaveRows(f, ticks) { // the graph has 32-bit offsets
		return budget{}, false
	}
	colours := symmetry.Regular(f, env.Stop, ticks)
	regular := colours != nil
	if !free(loadTicksPerSize) && (!regular || !hardWhereSymmetric(colours, env)) {
		return budget{}, false
	}
	allowed := symmetryTicks + loadTicksPerSize*size
	if regular {
		allowed *= regularFactor
	}
	return budget{int64(effort * allowed), int64(effort * conditionalTicks)}, true
}

const (
	// A variable in one of many interchangeable rows meets the other rows, so it has many occurrences.
	denseOccurrences = 12
	// Or it is one of the choices of a wide clause. With fewer choices, symmetry saves the search little.
	wideClause = 5
	// The sizes of so many clauses lie in one cache line.
	sizesPerTick = 16
)

// mayHaveRows dismisses circuits, which are neither dense nor wide, without a look at a literal.
func mayHaveRows(f *cnf.Formula, ticks *int64) bool {
	if f.Literals()/denseOccurrences >= f.Vars {
		return true
	}
	*ticks += int64(f.Len() / sizesPerTick)
	choices := 0
	for _, clause := range f.All() {
		if len(clause) >= wideClause {
			choices += len(clause)
		}
	}
	return 3*choices >= 2*f.Vars
}
