package checker_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/checker"
)

func upTo(first, last int) (lits []int) {
	for l := first; l <= last; l++ {
		lits = append(lits, l)
	}
	return lits
}

// shapes are formulas and proofs of size n on which a simple checker does quadratic work.
var shapes = map[string]func(n int) (f formula, steps []step){
	"units": func(n int) (f formula, steps []step) {
		return formula{upTo(1, n)}.with(negation(upTo(1, n))), nil
	},
	"dead ends": func(n int) (f formula, steps []step) {
		for i := 1; i <= n; i++ {
			f, steps = append(f, []int{-i, n + i}, []int{-i, -n - i}), append(steps, step{clause: []int{-i}})
		}
		return append(f, upTo(1, n)), steps
	},
	"one literal in every lemma": func(n int) (f formula, steps []step) {
		busy := 2*n + 1
		for i := 1; i <= n; i++ {
			f = append(f, []int{busy, -i, n + i}, []int{busy, -i, -n - i})
			steps = append(steps, step{clause: []int{busy, -i}})
		}
		f = append(f, upTo(1, n), []int{-busy, busy + 1}, []int{-busy, -busy - 1})
		return f, append(steps, step{clause: []int{busy}})
	},
	"every lemma starts a long chain": func(n int) (f formula, steps []step) {
		for i := 1; i <= n; i++ {
			f = append(f, []int{-i, 2*n + 1}, []int{-i, n + i}, []int{-i, -n - i}, []int{-2*n - i, 2*n + i + 1})
			steps = append(steps, step{clause: []int{2*n + 1, -i}}, step{clause: []int{-i}})
		}
		last := 3*n + 2 // the end of the chain rules it out, which puts the chain into the core
		return append(f, append(upTo(1, n), last), []int{-last, 2*n + 1}, []int{-last, -3*n - 1}), steps
	},
	"copies": func(n int) (f formula, steps []step) {
		for i := range n {
			f = append(f, []int{1, 2})
			steps = append(steps, step{clause: []int{1, 3 + i, 2}}, step{deletion: true, clause: []int{2, 1}})
		}
		return append(f, square...), append(steps, step{clause: []int{1}})
	},
	"definitions over a long chain": func(n int) (f formula, steps []step) {
		for i := 3; i < n; i++ {
			f = append(f, []int{-i, i + 1})
			steps = append(steps, step{clause: []int{n + i, -i, -n}}, step{clause: []int{-n - i, i}})
		}
		return append(f, square...), append(steps, step{clause: []int{1}})
	},
}

func TestWorkIsLinearInEveryShape(t *testing.T) {
	const small, ratio = 6000, 4
	for name, shape := range shapes {
		visits := func(n int) int64 {
			f, steps := shape(n)
			report, err := check(f, encode(append(steps, step{}), true), checker.Options{All: true})
			require.NoError(t, err, name)
			return int64(n) + report.Stats.Visits
		}
		assert.Less(t, visits(ratio*small), 3*ratio*visits(small)/2, name)
	}
}

func TestALongFirstStepIsBinary(t *testing.T) {
	long := upTo(100_001, 130_000)
	report, err := check(append(formula{long}, square...), encode([]step{{clause: long}, {clause: []int{1}}, {}}, true),
		checker.Options{})
	require.NoError(t, err)
	assert.True(t, report.Stats.Binary)
}

// Watches of long clauses take another path, so the clauses of a formula are padded with literals that end up false.
func TestLongClauses(t *testing.T) {
	padding := upTo(101, 200)
	padded := func(clause []int) []int { return append(append(padding[:50:50], clause...), padding[50:]...) }
	var f formula
	var steps []step
	for _, clause := range pigeonhole(4) {
		f = append(f, padded(clause))
	}
	for _, s := range pigeonhole(4).refute(nil, nil) {
		steps = append(steps, step{deletion: s.deletion, clause: padded(s.clause)})
	}
	proof, cubes := encode(steps, true), &checker.Cubes{Own: []checker.Cube{cube(len(f), negation(padding)...)}}
	_, err := check(f, proof, checker.Options{Cubes: cubes})
	require.NoError(t, err)
	for i, clause := range f {
		f[i] = append(clause, 99)
		_, err = check(f, proof, checker.Options{Cubes: cubes})
		requireRejected(t, err, "does not follow")
		f[i] = clause
	}
}
