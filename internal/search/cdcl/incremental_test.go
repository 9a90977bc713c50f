package cdcl

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
)

func randomLits(r *rand.Rand, vars, n int) []cnf.Lit {
	lits := make([]cnf.Lit, n)
	for i := range lits {
		lits[i] = cnf.Lit(r.IntN(2 * vars))
	}
	return lits
}

func solveFresh(f *cnf.Formula, units []cnf.Lit) cnf.Result {
	opts := DefaultOptions()
	opts.Plain = true
	s := New(opts, Env{})
	s.AddFormula(f)
	for _, l := range units {
		s.AddClause(l)
	}
	return s.Solve()
}

func TestCallSequencesAgreeWithAFreshSolver(t *testing.T) {
	results, sums := map[cnf.Result]int{}, tally{}
	for seed := range uint64(500) {
		r := gen.Seeded(seed)
		whole, opts := medium(r), randomOptions(r)
		func() {
			defer reportSeed(t, seed, opts)
			s, f := New(opts, Env{}), &cnf.Formula{Vars: whole.Vars}
			for _, l := range randomLits(r, f.Vars, r.IntN(10)) {
				s.Freeze(l.Var())
			}
			for given, call := 0, 1; call <= 8; call++ {
				for ; given < whole.Len()*min(call+14, 20)/20; given++ {
					f.Add(whole.Clause(given)...)
					s.AddClause(whole.Clause(given)...)
				}
				f.NewVar()
				extra := randomLits(r, f.Vars, 2+r.IntN(3))
				f.Add(extra...)
				s.AddClause(extra...)
				results[solveAndCompare(t, s, f, randomLits(r, f.Vars, r.IntN(5)))]++
			}
			sums.add(s.Stats())
		}()
	}
	assert.Greater(t, min(results[cnf.Sat], results[cnf.Unsat]), 500)
	removals := []string{"eliminate.variables", "substitute.variables", "factor.variables", "search.renumberings"}
	for _, name := range removals {
		assert.Positive(t, sums[name], name)
	}
}

func solveAndCompare(t *testing.T, s *Solver, f *cnf.Formula, assumptions []cnf.Lit) cnf.Result {
	t.Helper()
	result := s.Solve(assumptions...)
	if result == cnf.Sat {
		requireModel(t, f, s.Model())
		for _, l := range assumptions {
			require.True(t, s.Model().True(l))
		}
		return result
	}
	require.Subset(t, assumptions, s.Failed())
	require.Equal(t, solveFresh(f, s.Failed()), result)
	return result
}

type bounded struct {
	lits       []cnf.Lit
	bound      int
	constraint *AtMost
}

func (b bounded) holds(m cnf.Model) bool {
	return len(slices.DeleteFunc(slices.Clone(b.lits), func(l cnf.Lit) bool { return !m.True(l) })) <= b.bound
}

func TestAtMostAgreesWithTruthTables(t *testing.T) {
	results := map[cnf.Result]int{}
	for seed := range uint64(3000) {
		r := gen.Seeded(seed)
		f, opts := gen.Random(10, 15+r.IntN(20), 3, seed), randomOptions(r)
		func() {
			defer reportSeed(t, seed, opts)
			s, models := New(opts, Env{}), gen.Models(f)
			s.AddFormula(f)
			var all []bounded
			for range 6 {
				if i := r.IntN(len(all) + 1); i < len(all) {
					all[i].bound--
					all[i].constraint.Tighten(all[i].bound)
				} else if r.IntN(3) > 0 {
					lits := randomLits(r, f.Vars, 2+r.IntN(10))
					all = append(all, bounded{lits, len(lits) / 2, s.AddAtMost(lits, len(lits)/2)})
				}
				fits := func(m cnf.Model, assumptions []cnf.Lit) bool {
					return !slices.ContainsFunc(all, func(b bounded) bool { return !b.holds(m) }) &&
						!slices.ContainsFunc(assumptions, func(l cnf.Lit) bool { return !m.True(l) })
				}
				assumptions := randomLits(r, f.Vars, r.IntN(3))
				result := s.Solve(assumptions...)
				if results[result]++; result == cnf.Sat {
					requireModel(t, f, s.Model())
					require.True(t, fits(s.Model(), assumptions))
				} else {
					require.False(t, slices.ContainsFunc(models, func(m cnf.Model) bool { return fits(m, s.Failed()) }))
				}
			}
		}()
	}
	assert.Greater(t, min(results[cnf.Sat], results[cnf.Unsat]), 2000)
}
