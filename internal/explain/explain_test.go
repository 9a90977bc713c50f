package explain

import (
	"fmt"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/search/cdcl"
)

// paper is the example of Liffiton and Sakallah.
func paper() *cnf.Formula {
	return cnf.FromClauses([]int{1}, []int{-1, 2}, []int{-1, -2}, []int{-2, 3}, []int{4, 5}, []int{-4, -5})
}

func defaultExplainer() *Explainer { return New(cdcl.DefaultOptions(), nil) }

func find(t *testing.T, e *Explainer, p Problem, q Query) (cnf.Result, [][]int) {
	t.Helper()
	var sets [][]int
	result, err := e.Find(p, q, func(set []int) bool {
		sets = append(sets, set)
		return true
	})
	require.NoError(t, err)
	return result, sets
}

func sorted(sets [][]int) [][]int { return slices.SortedFunc(slices.Values(sets), slices.Compare) }

// sideBySide returns the conjunction of formulas, each over variables of its own.
func sideBySide(parts ...*cnf.Formula) *cnf.Formula {
	f := new(cnf.Formula)
	for _, part := range parts {
		first := f.Vars
		for _, clause := range part.All() {
			moved := slices.Clone(clause)
			for i := range moved {
				moved[i] += cnf.Var(first).Pos()
			}
			f.Add(moved...)
		}
		f.Vars = first + part.Vars
	}
	return f
}

func TestPaperExample(t *testing.T) {
	p := Problem{Formula: paper()}
	_, muses := find(t, defaultExplainer(), p, Query{Kind: MUS, Goal: All})
	require.Equal(t, [][]int{{1, 2, 3}}, muses)
	_, mcses := find(t, defaultExplainer(), p, Query{Kind: MCS, Goal: All})
	require.Equal(t, [][]int{{1}, {2}, {3}}, sorted(mcses))
}

func TestSetsAgainstBruteForce(t *testing.T) {
	var satisfiable, hardRefuted, manySets int
	var rotated int64
	for seed := range uint64(2500) {
		r := gen.Seeded(seed)
		p := randomProblem(r)
		table := tabulate(p)
		for _, kind := range []Kind{MUS, MCS} {
			want := table.sets(kind)
			for _, goal := range []Goal{One, All, Smallest} {
				e, q := randomExplainer(r), Query{Kind: kind, Goal: goal, Trim: Trimming(r.IntN(3))}
				result, got := find(t, e, p, q)
				where := fmt.Sprintf("seed %d, %+v", seed, q)
				require.Equal(t, table.satisfiable(), result == cnf.Sat, where)
				requireSets(t, goal, want, got, where)
				rotated += e.Stats.Rotated
			}
			manySets += min(1, len(want)/8)
		}
		if table.satisfiable() {
			satisfiable++
		} else if !table[0] {
			hardRefuted++
		}
	}
	for _, count := range []int{satisfiable, hardRefuted, manySets, int(rotated)} {
		require.Greater(t, count, 50)
	}
}

func requireSets(t *testing.T, goal Goal, want, got [][]int, where string) {
	t.Helper()
	if goal == All || len(want) == 0 {
		require.Equal(t, sorted(want), sorted(got), where)
		return
	}
	require.Len(t, got, 1, where)
	require.Contains(t, want, got[0], where)
	if goal == Smallest {
		require.Len(t, got[0], len(want[0]), where)
	}
}

// Formulas that take real search are beyond the table of subsets, but each set can still be tested.
func TestLargerSetsAreMinimal(t *testing.T) {
	queries := []Query{{Kind: MUS}, {Kind: MUS, Goal: All}, {Kind: MCS}, {Kind: MCS, Goal: All}, {MCS, Smallest, TrimAll}}
	for seed := range uint64(12) {
		r := gen.Seeded(seed)
		f := gen.Random(12, 100, 3, seed)
		for _, q := range queries {
			seen := 0
			_, err := randomExplainer(r).Find(Problem{Formula: f}, q, func(set []int) bool {
				require.True(t, qualifies(f, q.Kind, set), "seed %d, %+v", seed, q)
				for i := range set {
					require.False(t, qualifies(f, q.Kind, slices.Delete(slices.Clone(set), i, i+1)), "seed %d, %+v", seed, q)
				}
				seen++
				return seen < 5
			})
			require.NoError(t, err)
			require.Equal(t, gen.Satisfiable(f), seen == 0)
		}
	}
}

// qualifies reports whether some clauses are unsatisfiable, for MUS, or a correction set, for MCS.
func qualifies(f *cnf.Formula, kind Kind, set []int) bool {
	part := &cnf.Formula{Vars: f.Vars}
	for i, clause := range f.All() {
		if slices.Contains(set, i+1) == (kind == MUS) {
			part.Add(clause...)
		}
	}
	return gen.Satisfiable(part) == (kind == MCS)
}

func TestAllMUSesStreamWhenMCSesAreTooMany(t *testing.T) {
	const parts = 40 // 3^40 MCSes
	f := sideBySide(slices.Repeat([]*cnf.Formula{paper()}, parts)...)
	stop := new(atomic.Bool)
	seen := map[int]bool{}
	result, err := New(cdcl.DefaultOptions(), stop).Find(Problem{Formula: f}, Query{Kind: MUS, Goal: All},
		func(set []int) bool {
			require.Equal(t, []int{set[0], set[0] + 1, set[0] + 2}, set)
			require.False(t, seen[set[0]])
			seen[set[0]] = true
			stop.Store(len(seen) == parts)
			return true
		})
	require.ErrorIs(t, err, ErrStopped)
	require.Equal(t, cnf.Unsat, result)
}

func TestAllMUSesStreamBesideAHardPart(t *testing.T) {
	easy := slices.Repeat([]*cnf.Formula{paper()}, 20)
	f := sideBySide(append(easy, gen.Pigeonhole(14))...)
	e, left := defaultExplainer(), len(easy)
	_, err := e.Find(Problem{Formula: f}, Query{MUS, All, TrimEasy}, func(set []int) bool {
		require.Len(t, set, 3)
		left--
		return left > 0
	})
	require.NoError(t, err)
	require.Zero(t, left)
}

func TestAllMUSesWhenMCSesAreFew(t *testing.T) {
	const copies = 10 // of each of three clauses
	f := new(cnf.Formula)
	for range copies {
		for i := range 3 {
			f.Add(paper().Clause(i)...)
		}
	}
	e := defaultExplainer()
	_, sets := find(t, e, Problem{Formula: f}, Query{Kind: MUS, Goal: All})
	require.Len(t, sets, copies*copies*copies)
	require.Len(t, slices.CompactFunc(sorted(sets), slices.Equal), len(sets))
	require.Less(t, e.Stats.Calls, int64(100), "most come from hitting sets")
}

func TestSmallestMCSOfOverlappingCores(t *testing.T) {
	// With only "pigeon p has a hole" removable, the cores overlap and the totalizers' bounds must rise.
	const pigeons, holes = 8, 3
	p := Problem{Formula: gen.Pigeons(pigeons, holes)}
	for i, clause := range p.Formula.All() {
		p.Groups = append(p.Groups, 0)
		if !clause[0].Negative() {
			p.Groups[i] = uint32(i + 1)
		}
	}
	_, mcses := find(t, defaultExplainer(), p, Query{Kind: MCS, Goal: Smallest})
	require.Len(t, mcses[0], pigeons-holes)
	_, muses := find(t, defaultExplainer(), p, Query{Kind: MUS, Goal: Smallest})
	require.Len(t, muses[0], holes+1)
}

func TestStoppedSearchReportsNothingUnproved(t *testing.T) {
	stop := new(atomic.Bool)
	stop.Store(true)
	for _, kind := range []Kind{MUS, MCS} {
		for _, goal := range []Goal{One, All, Smallest} {
			q := Query{Kind: kind, Goal: goal}
			result, err := New(cdcl.DefaultOptions(), stop).Find(Problem{Formula: paper()}, q, func(set []int) bool {
				require.Fail(t, "a set without a search", "%+v: %v", q, set)
				return true
			})
			require.ErrorIs(t, err, ErrStopped)
			require.Equal(t, cnf.Unknown, result)
		}
	}
}
