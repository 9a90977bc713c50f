package gen

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/autark-sat/autark/internal/cnf"
)

func modelsRowByRow(f *cnf.Formula) (models []cnf.Model) {
	for row := range 1 << f.Vars {
		m := make(cnf.Model, f.Vars)
		for v := range m {
			m[v] = row>>v&1 == 1
		}
		if _, falsified := m.Falsified(f); !falsified {
			models = append(models, m)
		}
	}
	return models
}

func TestOracleAgreesWithPlainEvaluation(t *testing.T) {
	for seed := range uint64(500) {
		r := Seeded(seed)
		f := Structured(r, 1+int(seed%10))
		want := modelsRowByRow(f)
		require.Equal(t, want, Models(f))
		require.Equal(t, len(want), CountModels(f))
		require.Equal(t, len(want) > 0, Satisfiable(f))
		l := cnf.Var(r.IntN(f.Vars)).Lit(coin(r))
		require.Equal(t, slices.ContainsFunc(want, func(m cnf.Model) bool { return m.True(l) }), Satisfiable(f, l))
	}
	assert.Equal(t, 1, CountModels(&cnf.Formula{}))
	assert.False(t, Satisfiable(cnf.FromClauses([]int{})))
}

func TestFamiliesHaveTheirAnswers(t *testing.T) {
	assert.False(t, Satisfiable(Pigeonhole(3)))
	assert.Equal(t, 6, CountModels(Pigeons(3, 3)))
	assert.False(t, Satisfiable(Parity(6, 1)))
	assert.False(t, Satisfiable(Miter(2)))
	assert.False(t, Satisfiable(Colouring(4, 99, 3, 1)))
	assert.True(t, Satisfiable(Colouring(4, 5, 3, 1)))
	assert.Equal(t, 32-4, CountModels(Random(5, 1, 3, 1)))
}

// propagate extends the values of the first variables over a circuit whose gates are in topological order.
func propagate(f *cnf.Formula, m cnf.Model) cnf.Model {
	for len(m) < f.Vars {
		out := cnf.Var(len(m))
		m = append(m, false)
		for _, clause := range f.All() {
			if slices.Max(clause) == out.Pos() && !m.Satisfies(clause) {
				m[out] = true
			}
		}
	}
	return m
}

func TestMultiplierMultiplies(t *testing.T) {
	const width = 4
	b := newBuilder()
	product := b.multiply(b.inputs(width), b.inputs(width))
	for row := range 1 << (2 * width) {
		m := make(cnf.Model, 2*width)
		for v := range m {
			m[v] = row>>v&1 == 1
		}
		m = propagate(b.Formula, m)
		for i, l := range product {
			require.Equal(t, (row%(1<<width))*(row>>width)>>i&1 == 1, m.True(l))
		}
	}
}

func TestCircuitHasItsHiddenModelAndNoConstantOne(t *testing.T) {
	c := plantCircuit(20000, Seeded(1))
	f, hidden := c.Formula, c.hidden
	assert.InDelta(t, 20000, f.Len(), 5)
	_, falsified := hidden.Falsified(f)
	assert.False(t, falsified)
	for _, value := range []bool{false, true} {
		_, falsified = slices.Repeat(cnf.Model{value}, f.Vars).Falsified(f)
		assert.True(t, falsified)
	}
	assert.Equal(t, f, Circuit(20000, 1))
	assert.NotEqual(t, f, Circuit(20000, 2))
}

func TestScrambleKeepsTheNumberOfModels(t *testing.T) {
	for seed := range uint64(100) {
		f := Random(10, 30, 3, seed)
		scrambled := Scramble(f, seed)
		require.NotEqual(t, f, scrambled)
		require.Equal(t, CountModels(f), CountModels(scrambled))
	}
}

func TestStructuredGivesBothAnswers(t *testing.T) {
	sat := 0
	for seed := range uint64(1000) {
		if Satisfiable(Structured(Seeded(seed), 14)) {
			sat++
		}
	}
	assert.InDelta(t, 500, sat, 200)
}

func TestStructuredKeepsItsLimitUnderAnyChoices(t *testing.T) {
	formulas := rapid.Custom(func(t *rapid.T) *cnf.Formula {
		return Structured(SourceFunc(func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "choice") }), 9)
	})
	for seed := range 200 {
		require.LessOrEqual(t, formulas.Example(seed).Vars, 9)
	}
}
