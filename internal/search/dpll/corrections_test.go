package dpll

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/autarky"
)

// The corrections are numbered as in docs/dpll.md.

// inBothVariants solves with the lowest variable first, certifies the answer, and passes on the statistics.
func inBothVariants(t *testing.T, sigma clauses, want cnf.Result, check func(stats Stats)) {
	t.Helper()
	for _, mode := range pruningModes {
		result, stats := certify(t, cnf.FromClauses(sigma...), Options{Autarky: mode, Branching: Index})
		assert.Equal(t, want, result, "mode %d", mode)
		check(stats)
	}
}

// contradiction is the four clauses over x and y, which no propagation refutes.
func contradiction(x, y int) clauses { return clauses{{x, y}, {x, -y}, {-x, y}, {-x, -y}} }

// Correction 1.
func TestAnAutarkyMeansUnsatisfiable(t *testing.T) {
	sigma := append(clauses{{1, -2, -3}}, contradiction(2, 3)...)
	inBothVariants(t, sigma, cnf.Unsat, func(stats Stats) { assert.EqualValues(t, 1, stats.Autarky.Prunes) })
}

// Correction 2: a clause with ¬l always implies itself, so Property 8 as printed would cut every second branch.
func TestTargetsAreTestedWithoutTheRefutedLiteral(t *testing.T) {
	sigma := clauses{{-1, 2}, {-1, -2}}
	assert.Equal(t, clauses{{2}, {-2}}, missing(sigma, nil, []int{1}))
	inBothVariants(t, sigma, cnf.Sat, func(stats Stats) { assert.EqualValues(t, 1, stats.Autarky.Tests) })
}

// Correction 3: the autarky 2 has level 0, but the refutation of 2 used level 1.
func TestAJumpStopsAtTheLevelOfTheRefutation(t *testing.T) {
	sigma := clauses{{-2, 3}, {3, 4}, {3, -4}, {-1, -3, 5}, {-1, -3, -5}}
	inBothVariants(t, sigma, cnf.Sat, func(stats Stats) { assert.Positive(t, stats.Autarky.Prunes) })
}

// The converse: the refutation of 2 has level 0, but its target (3) is implied only on level 1.
func TestAJumpStopsAtTheLevelOfTheAutarky(t *testing.T) {
	sigma := clauses{{-2, 3}, {-1, 3, 4}, {-1, 3, -4}, {-3, 5}, {-3, -5}}
	inBothVariants(t, sigma, cnf.Sat, func(stats Stats) { assert.Positive(t, stats.Autarky.Prunes) })
}

// After a cut, the refutation rests on whatever implied the targets. Here the cut of ¬3 needs level 1 for its
// target (5), so the cut of ¬2 that follows must not pass that level.
func TestARefutationInheritsTheLevelsOfItsCuts(t *testing.T) {
	common := clauses{
		{-3, 5}, {-8, -5, 7}, {-8, -5, -7}, // 3 fails under 8
		{-2, 8}, {8, 9}, {8, -9}, {-2, 10}, {10, 9}, {10, -9}, // 2 is an autarky of level 0
		{-8, -10, 11, 12}, // but no node below it is
	}
	for _, implyTarget := range []clauses{
		{{-1, 5, 6}, {-1, 5, -6}},         // on level 1
		{{-1, -8, 5, 6}, {-1, -8, 5, -6}}, // on level 2, with the help of level 1
	} {
		inBothVariants(t, append(implyTarget, common...), cnf.Sat, func(stats Stats) {
			assert.Positive(t, stats.Autarky.Prunes)
		})
	}
}

// The cut of ¬3 has the target (5) on level 1. The cut of ¬2 starts from a new node, and the cut of ¬1 that this
// node allows discards level 1. The proof still needs the lemma (5).
func TestALemmaOutlivesItsLevelWithTheRefutationThatUsesIt(t *testing.T) {
	sigma := clauses{
		{-3, 5}, {-5, 8}, {-5, -8}, {-1, 5, 6}, {-1, 5, -6}, {-3, 9, 10}, {-2, 9, 10, 11}, {-2, 9, 10, -11},
	}
	for _, split := range contradiction(6, 7) {
		sigma = append(sigma, append(split, 5))
	}
	for _, split := range contradiction(11, 12) {
		sigma = append(sigma, append(split, 9, 10))
	}
	result, stats := certify(t, cnf.FromClauses(sigma...), Options{Autarky: autarky.Check, Branching: Index})
	assert.Equal(t, cnf.Unsat, result)
	assert.EqualValues(t, 3, stats.Autarky.Prunes)
	assert.EqualValues(t, 1, stats.Tree.DeepPrunes)
}

// Correction 4, first half.
func TestKeptSubclausesAreTargets(t *testing.T) {
	s, n := between(clauses{{-1, 2, 3}}, nil, nil)
	s.db.keep(cnf.Lits(-1, 4, 5), 0)
	n.extend(cnf.Lits(1))
	n.list(n.lits, s.pruner.parent)
	assert.Equal(t, []target{{cnf.Lits(2, 3), unproved}, {cnf.Lits(4, 5), unproved}}, n.targets)
}

// Correction 4, second half: 1 satisfies the only clause with ¬2, and the jump from 2 passes level 1 all the same.
func TestAJumpPassesOverSatisfiedClauses(t *testing.T) {
	sigma := append(clauses{{1, -2, 3}, {2, 3}}, contradiction(4, 5)...)
	inBothVariants(t, sigma, cnf.Unsat, func(stats Stats) {
		assert.EqualValues(t, 1, stats.Autarky.Prunes)
		assert.EqualValues(t, 1, stats.Autarky.LevelsSkipped)
	})
}

// Correction 5.
func TestALocalAutarkyCountsWhatTheDecisionPropagated(t *testing.T) {
	sigma := append(clauses{{1, 2}, {-1, -2}}, contradiction(3, 4)...)
	assert.False(t, impliedByPropagation(sigma, nil, []int{1}), "Algorithm 2 fails")
	inBothVariants(t, sigma, cnf.Unsat, func(stats Stats) { assert.EqualValues(t, 1, stats.Tree.LocalPrunes) })
}

// Properties 2 and 9: neither 1 nor {1, 2} is an autarky, but {1, 2, 3} is. The refutation uses the level of 1.
func TestALocalAutarkySpansLevels(t *testing.T) {
	sigma := append(clauses{{-1, 2}, {-2, 3, 4}, {-2, 5, 6}, {5, 6, 7}, {5, 6, -7}}, contradiction(5, 6)[1:]...)
	assert.False(t, impliedByPropagation(sigma, nil, []int{1}))
	assert.False(t, impliedByPropagation(sigma, nil, []int{1, 2}))
	inBothVariants(t, sigma, cnf.Unsat, func(stats Stats) { assert.EqualValues(t, 1, stats.Tree.DeepPrunes) })
}
