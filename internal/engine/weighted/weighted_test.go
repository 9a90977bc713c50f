package weighted

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// planted returns random clauses, some with a variable twice, that hold if all variables are true.
func planted(random *rand.Rand, vars int) *cnf.Formula {
	f := &cnf.Formula{Vars: vars}
	lit := func(value bool) cnf.Lit { return cnf.Var(random.IntN(vars)).Lit(value) }
	for range 5 * vars {
		f.Add(lit(true), lit(random.IntN(3) == 0), lit(random.IntN(3) == 0))
	}
	return f
}

func coreFor(f *cnf.Formula) *core.Core {
	c := core.New(nil, nil)
	c.NewVars(f.Vars)
	return c
}

func TestEveryRuleKeepsItsScoresAndFindsAModel(t *testing.T) {
	for r := range ruleCount {
		random := rand.New(rand.NewPCG(1, uint64(r)))
		f := planted(random, 200)
		c := coreFor(f)
		c.StoreUnit(cnf.Var(7).Pos())
		clauses, open := c.SnapshotOf(f)
		require.True(t, open)
		weight, step := r.stepper()
		w := newWalker(c, clauses, f.Vars, random, weight)
		for steps := 0; len(w.broken) > 0; steps++ {
			require.Less(t, steps, 100_000)
			if step(w); r == addAndSmooth && steps == 20 {
				new(smoother).smooth(w)
			}
			if steps%10 == 0 {
				requireScores(t, w)
			}
		}
		_, falsified := w.model().Falsified(f)
		assert.False(t, falsified)
	}
}

func requireScores(t *testing.T, w *walker) {
	t.Helper()
	scores := make([]int32, len(w.vars))
	for i, state := range w.clauses {
		var satisfiers []cnf.Var
		for _, l := range w.formula.Clause(uint32(i)) {
			if w.vars[l.Var()].value != l.Negative() {
				satisfiers = append(satisfiers, l.Var())
			}
		}
		for _, l := range w.formula.Clause(uint32(i)) {
			if len(satisfiers) == 0 {
				scores[l.Var()] += state.weight
			} else if len(satisfiers) == 1 && satisfiers[0] == l.Var() {
				scores[l.Var()] -= state.weight
			}
		}
	}
	for v, state := range w.vars {
		require.Equal(t, scores[v], state.score)
		require.True(t, state.listed || state.score <= 0)
	}
}

func TestAFormulaWithoutAModelGetsASmallShare(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	f := planted(random, 50)
	for _, clause := range [][]int{{1, 2}, {1, -2}, {-1, 2}, {-1, -2}} {
		f.Add(cnf.Lits(clause...)...)
	}
	const searchTicks = 200_000_000
	c, s, stats := coreFor(f), New(f, 8, 1_000_000), Stats{}
	for s.Next() < searchTicks {
		require.Nil(t, s.Turn(c, random, s.Next(), &stats))
	}
	assert.Greater(t, stats.Turns, int64(ruleCount))
	assert.Less(t, stats.Ticks, int64(searchTicks/40))
}
