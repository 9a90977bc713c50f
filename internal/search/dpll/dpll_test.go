package dpll

import (
	"encoding/json"
	"runtime/debug"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/autarky"
	"github.com/autark-sat/autark/internal/engine/core"
)

// parts puts n copies of a formula in front of another, each over variables of its own.
func parts(n int, part clauses, last *cnf.Formula) *cnf.Formula {
	all := &cnf.Formula{}
	appendShifted := func(f *cnf.Formula) {
		shift := cnf.Lit(2 * all.Vars)
		for _, lits := range f.All() {
			shifted := make([]cnf.Lit, len(lits))
			for i, l := range lits {
				shifted[i] = l + shift
			}
			all.Add(shifted...)
		}
	}
	for range n {
		appendShifted(cnf.FromClauses(part...))
	}
	appendShifted(last)
	return all
}

var exclusiveOr = clauses{{1, 2}, {-1, -2}}

func TestFortyPartsBeforeAnUnsatisfiableCore(t *testing.T) {
	for _, part := range []clauses{exclusiveOr, {{1, -2}, {-1, 2}}, {{1, 2}}, {{-1, 2}}, {{-1, -2}}} {
		f := parts(40, part, gen.Pigeonhole(3))
		for _, mode := range pruningModes {
			result, stats := certify(t, f, Options{Autarky: mode, Branching: Index})
			assert.Equal(t, cnf.Unsat, result)
			assert.Less(t, stats.Decisions, int64(2000))
		}
		plain := New(f, Options{Branching: Index}, Env{})
		plain.Limit(Limits{Conflicts: -1, Decisions: 200_000})
		assert.Equal(t, cnf.Unknown, plain.Solve())
	}
}

func TestAVeryDeepTreeNeedsNoStack(t *testing.T) {
	const depth = 100_000
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	refutable := parts(depth, exclusiveOr, cnf.FromClauses(contradiction(1, 2)...))
	satisfiable := parts(depth, exclusiveOr, &cnf.Formula{})
	for _, mode := range modes {
		f, want := refutable, cnf.Unsat
		if mode == autarky.Off {
			f, want = satisfiable, cnf.Sat
		}
		result, stats := certify(t, f, Options{Autarky: mode, Branching: Index})
		assert.Equal(t, want, result)
		assert.GreaterOrEqual(t, stats.Tree.Depth, int64(depth))
	}
}

func TestALongTargetTakesLinearWork(t *testing.T) {
	const size = 20_000
	long := make([]int, size)
	for i := range long {
		long[i] = 3 + i
	}
	f := cnf.FromClauses([]int{-1, 2}, []int{-1, -2}, append([]int{1}, long...), append([]int{-1}, long...))
	_, stats := certify(t, f, Options{Autarky: autarky.Subclauses, Branching: Index})
	assert.EqualValues(t, 1, stats.Autarky.Strengthened)
	assert.Less(t, stats.Autarky.Ticks, int64(100*size))
}

func TestDegenerateFormulas(t *testing.T) {
	for _, o := range variants() {
		for _, test := range []struct {
			sigma clauses
			want  cnf.Result
		}{
			{nil, cnf.Sat},
			{clauses{{}}, cnf.Unsat},
			{clauses{{1, 2}, {}, {3}}, cnf.Unsat},
			{clauses{{1}, {-1}}, cnf.Unsat},
			{clauses{{1, -1}, {9, 9}}, cnf.Sat},
			{clauses{{1, 2, 1}, {-2, -2}, {2, -1}}, cnf.Unsat},
		} {
			result, stats := certify(t, cnf.FromClauses(test.sigma...), o)
			assert.Equal(t, test.want, result, "%s on %v", describe(o), test.sigma)
			assert.Zero(t, stats.Decisions)
		}
	}
}

func TestLimitsAreExactAndTheSearchGoesOnAfterThem(t *testing.T) {
	f := gen.Pigeonhole(5)
	for _, o := range variants() {
		_, whole := certify(t, f, o)
		var log textProof
		s := New(f, o, Env{Proof: &log})
		runTo := func(limits Limits) Stats {
			s.Limit(limits)
			require.Equal(t, cnf.Unknown, s.Solve())
			return s.Stats()
		}
		assert.Zero(t, runTo(Limits{Conflicts: 0, Decisions: -1}).Decisions)
		assert.EqualValues(t, 2, runTo(Limits{Conflicts: -1, Decisions: 2}).Decisions)
		assert.EqualValues(t, 7, runTo(Limits{Conflicts: 7, Decisions: -1}).Conflicts)
		assert.EqualValues(t, 10, runTo(Limits{Conflicts: 3, Decisions: -1}).Conflicts)
		s.Limit(Limits{-1, -1})
		checkAnswer(t, f, o, s, s.Solve(), log)
		assert.Equal(t, whole.Autarky, s.Stats().Autarky)
		assert.Equal(t, whole.Decisions, s.Stats().Decisions)
	}
}

// stoppingProof sets the stop flag at each lemma.
type stoppingProof struct {
	textProof
	stop atomic.Bool
}

func (p *stoppingProof) Add(lits []cnf.Lit) {
	p.textProof.Add(lits)
	p.stop.Store(true)
}

func TestStop(t *testing.T) {
	f := gen.Pigeonhole(4)
	for _, o := range variants() {
		var log stoppingProof
		s := New(f, o, Env{Proof: &log, Stop: &log.stop})
		log.stop.Store(true)
		assert.Equal(t, cnf.Unknown, s.Solve())
		assert.Zero(t, s.Stats().Decisions)

		result, calls := cnf.Unknown, 0
		for ; result == cnf.Unknown; calls++ {
			log.stop.Store(false)
			result = s.Solve()
		}
		assert.Greater(t, calls, 5, "writing the proof can be stopped")
		checkAnswer(t, f, o, s, result, log.textProof)

		log.stop.Store(true)
		s = New(f, o, Env{Stop: &log.stop})
		log.stop.Store(false)
		assert.Equal(t, cnf.Unknown, s.Solve(), "a formula that was not loaded has no answer")
	}
}

func TestBranching(t *testing.T) {
	f := cnf.FromClauses(clauses{{2, 3, 4}, {2, 3, -4}, {2, -3, 4}, {-5, 6}, {-5, -6}, {5, 7}, {-5, 8}}...)
	l, branches := New(f, Options{Branching: Index}, Env{}).brancher.next()
	assert.Equal(t, 1, l.Dimacs())
	assert.False(t, branches, "no clause has the variable")
	l, branches = New(f, Options{Branching: MOMS}, Env{}).brancher.next()
	assert.Equal(t, -5, l.Dimacs())
	assert.True(t, branches)

	// After its first conflict VSIDS keeps to the contradiction, and leaves the other parts alone.
	f = parts(10, exclusiveOr, cnf.FromClauses(contradiction(1, 2)...))
	_, stats := certify(t, f, Options{Branching: VSIDS})
	assert.EqualValues(t, 10+1+10, stats.Decisions)
}

func TestTheSeedAloneDecidesTheSearch(t *testing.T) {
	f := gen.Random(50, 230, 3, 1)
	for _, branching := range []Branching{MOMS, VSIDS} {
		run := func(seed int64) Stats {
			_, stats := certify(t, f, Options{Autarky: autarky.Subclauses, Branching: branching, Seed: seed})
			return stats
		}
		first := run(1)
		assert.Equal(t, first, run(1))
		assert.NotEqual(t, first, run(2))
	}
}

func TestASubclauseLivesAsLongAsItsLevel(t *testing.T) {
	// Refuting 4 shows that level 1 implies (5), and level 2 implies (6 7).
	sigma := clauses{
		{-4, 5}, {-1, 5, 8}, {-1, 5, -8}, {-4, 6, 7}, {-2, 6, 7, 9}, {-2, 6, 7, -9}, {-4, 10}, {-4, -10}, {3, 11},
	}
	s := New(cnf.FromClauses(sigma...), Options{Autarky: autarky.Subclauses}, Env{})
	s.decideAll(1, 2, 3, 4)
	s.propagate()
	s.backtrack()
	require.EqualValues(t, 2, s.Stats().Autarky.Subclauses)
	for _, want := range []struct{ level, kept int }{{3, 2}, {2, 2}, {1, 1}, {0, 0}} {
		s.undo(uint32(want.level))
		s.propagate()
		s.db.settle()
		assert.Len(t, s.db.vacant, 2-want.kept)
		assert.Equal(t, want.level >= 1, s.c.Value(cnf.FromDimacs(5)) == core.True)
	}
}

func TestDroppedSubclausesAreCollected(t *testing.T) {
	f, o := gen.Random(36, 400, 4, 1), Options{Autarky: autarky.Subclauses, Branching: Index}
	var log textProof
	s := New(f, o, Env{Proof: &log})
	checkAnswer(t, f, o, s, s.Solve(), log)
	s.c.Verify()
	assert.Greater(t, s.Stats().Autarky.Subclauses, int64(2*len(s.db.clauses)), "places are reused")
	assert.False(t, s.c.Wasteful())
}

func TestStatsHaveTheKeysOfTheDefaultEngine(t *testing.T) {
	text, err := json.Marshal(Stats{})
	require.NoError(t, err)
	for _, key := range []string{
		`"conflicts":`, `"decisions":`, `"propagations":`, `"autarky":{"tests":`, `"prunes":`, `"subclauses":`,
		`"levels_skipped":`, `"subsumption":{"strengthened":`,
	} {
		assert.Contains(t, string(text), key)
	}
}
