package enumerate_test

import (
	"fmt"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/option"
	"github.com/autark-sat/autark/internal/search/cdcl"
	"github.com/autark-sat/autark/internal/search/enumerate"
)

func project(model cnf.Model, projection []cnf.Var) string {
	var lits []cnf.Lit
	for _, v := range projection {
		lits = append(lits, v.Lit(model.True(v.Pos())))
	}
	return fmt.Sprint(lits)
}

func holds(model cnf.Model, q enumerate.Query) bool {
	for _, l := range q.Assumptions {
		if !model.True(l) {
			return false
		}
	}
	_, falsified := model.Falsified(q.Formula)
	return !falsified
}

// bruteForce returns the projections of all models over so many variables.
func bruteForce(q enumerate.Query, vars int) map[string]bool {
	projections, model := map[string]bool{}, make(cnf.Model, vars)
	for row := range 1 << vars {
		for v := range model {
			model[v] = row>>v&1 == 1
		}
		if holds(model, q) {
			projections[project(model, q.Projection)] = true
		}
	}
	return projections
}

func TestModelsAgreeWithBruteForce(t *testing.T) {
	several := 0
	for seed := range uint64(1500) {
		r := gen.Seeded(seed)
		q := enumerate.Query{Formula: gen.Structured(r, 9)}
		vars, everything := q.Formula.Vars+1+r.IntN(2), r.IntN(3) == 0
		for v := range cnf.Var(vars) {
			if everything || r.IntN(2) == 0 {
				q.Projection = append(q.Projection, v)
			}
		}
		for range r.IntN(3) {
			q.Assumptions = append(q.Assumptions, cnf.Lit(r.IntN(2*vars)))
		}
		options := cdcl.DefaultOptions()
		option.Randomize(options.Settings(), r.IntN)

		got := map[string]bool{}
		end := enumerate.Models(cdcl.New(options, cdcl.Env{}), q, func(model cnf.Model) bool {
			key := project(model, q.Projection)
			require.True(t, holds(model, q), "seed %d: %s is no model", seed, key)
			require.False(t, got[key], "seed %d: %s comes twice", seed, key)
			got[key] = true
			return true
		})
		require.Equal(t, cnf.Unsat, end, "seed %d", seed)
		require.Equal(t, bruteForce(q, vars), got, "seed %d", seed)
		if len(got) > 4 {
			several++
		}
	}
	require.Greater(t, several, 100)
}

func TestModelsEndEarly(t *testing.T) {
	q := enumerate.Query{Formula: cnf.FromClauses([]int{1, 2}), Projection: []cnf.Var{0, 1, 2, 3}, Stop: new(atomic.Bool)}
	run := func(visit func(count int) bool) (end cnf.Result, count int) {
		end = enumerate.Models(cdcl.New(cdcl.DefaultOptions(), cdcl.Env{}), q, func(cnf.Model) bool {
			count++
			return visit(count)
		})
		return end, count
	}

	end, count := run(func(count int) bool { return count < 5 })
	require.Equal(t, cnf.Sat, end)
	require.Equal(t, 5, count)

	end, count = run(func(count int) bool {
		q.Stop.Store(count == 2)
		return true
	})
	require.Equal(t, cnf.Unknown, end)
	require.Equal(t, 2, count)
}
