package portfolio

import (
	"bytes"
	"fmt"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/option"
	"github.com/autark-sat/autark/internal/search/cdcl"
)

// textLog is a proof in memory. It yields after each step, so that threads interleave even on tiny formulas.
type textLog struct{ bytes.Buffer }

func (l *textLog) Add(clause []cnf.Lit) {
	for _, lit := range clause {
		l.WriteString(lit.String() + " ")
	}
	l.WriteString("0\n")
	runtime.Gosched()
}

func (l *textLog) Delete(clause []cnf.Lit) {
	l.WriteString("d ")
	l.Add(clause)
}

func randomOptions(r gen.Source) cdcl.Options {
	opts := cdcl.DefaultOptions()
	option.Randomize(opts.Settings(), r.IntN)
	return opts
}

func requireModel(t *testing.T, f *cnf.Formula, m cnf.Model, context string) {
	t.Helper()
	_, falsified := m.Falsified(f)
	require.False(t, falsified, context)
}

func TestAnswersComeWithAModelOrAProof(t *testing.T) {
	var imported, factored, followed, refutations int64
	for seed := range uint64(160) {
		r := gen.Seeded(seed)
		f := gen.Scramble([]*cnf.Formula{
			gen.Pigeonhole(5), gen.Miter(4), gen.Random(70, 300, 3, seed), gen.Colouring(24, 130, 5, seed),
			gen.Structured(r, 20),
		}[seed%5], seed)
		opts, threads, log := randomOptions(r), 2+r.IntN(3), &textLog{}
		context := fmt.Sprint("seed ", seed, ", threads ", threads, option.Flags(opts.Settings()))
		p := New(threads, opts, cdcl.Env{Proof: log})
		p.AddFormula(f)
		if p.Solve() == cnf.Sat {
			requireModel(t, f, p.Model(), context)
			require.NoError(t, checker.Derivation(f, log.Bytes()), context)
		} else {
			require.NoError(t, checker.Refutation(f, log.Bytes()), context)
			refutations++
		}
		stats := p.Stats()
		imported += stats.Search.Imported
		factored += stats.Factor.Variables
		leader, follower := p.solvers[0].Stats(), p.solvers[1].Stats()
		require.LessOrEqual(t, follower.Search.EliminationRounds, leader.Search.EliminationRounds, context)
		followed += follower.Eliminate.Variables
	}
	for _, count := range []int64{imported, factored, followed, refutations} {
		require.Greater(t, count, int64(50))
	}
}

// Clauses come between the calls, and with them variables whose numbers some threads have taken for their own.
func TestIncrementalCallsAgreeWithOneSolver(t *testing.T) {
	for seed := range uint64(40) {
		r := gen.Seeded(seed)
		f := gen.Colouring(14, 50, 4, seed)
		p := New(2+r.IntN(2), randomOptions(r), cdcl.Env{})
		p.AddFormula(f)
		randomLits := func(n int) []cnf.Lit {
			return gen.Random(f.Vars, 1, n, r.Uint64()).Clause(0)
		}
		for call := range 8 {
			context := fmt.Sprint("seed ", seed, ", call ", call)
			assumptions := randomLits(1 + r.IntN(4))
			if p.Solve(assumptions...) == cnf.Sat {
				requireModel(t, f, p.Model(), context)
				require.True(t, p.Model().Holds(assumptions), context)
			} else {
				require.Subset(t, assumptions, p.Failed(), context)
				alone := cdcl.New(cdcl.DefaultOptions(), cdcl.Env{})
				alone.AddFormula(f)
				require.Equal(t, cnf.Unsat, alone.Solve(p.Failed()...), context)
			}
			clause := append(randomLits(r.IntN(3)), f.NewVar().Pos())
			f.Add(clause...)
			p.AddClause(clause...)
		}
	}
}

func TestOnlyCommonVariablesAreShared(t *testing.T) {
	p := New(2, cdcl.DefaultOptions(), cdcl.Env{})
	p.AddClause(cnf.Lits(1, 2)...)
	p.Solve()
	p.AddClause(cnf.Lits(1, 3)...)
	p.post.boxes[0].Export(cnf.Lits(1, 3), 1)
	p.post.boxes[0].Export(cnf.Lits(1, 2), 1)
	require.Equal(t, [][]cnf.Lit{cnf.Lits(1, 2)}, drain(&p.post.boxes[1]))
	require.Empty(t, drain(&p.post.boxes[0]))
}

func drain(m *mailbox) (clauses [][]cnf.Lit) {
	m.Import(func(clause []cnf.Lit, _ int) { clauses = append(clauses, slices.Clone(clause)) })
	return clauses
}

func TestAFullMailboxStillTakesUnits(t *testing.T) {
	p := newPost(2, &commonVars{3}, nil)
	for range mailboxWords {
		p.boxes[0].Export(cnf.Lits(1, 2), 1)
	}
	p.boxes[0].Export(cnf.Lits(3), 0)
	got := drain(&p.boxes[1])
	require.LessOrEqual(t, len(got), mailboxWords/4+1)
	require.Equal(t, cnf.Lits(3), got[len(got)-1])
}

func TestAClauseLeavesTheProofWithItsLastHolder(t *testing.T) {
	out, common := &textLog{}, &commonVars{3}
	shared := newSharedLog(out, 2, common)
	a, b, p := threadLog{shared: shared}, threadLog{shared: shared}, newPost(2, common, shared)

	shared.take(cnf.Lits(1, 2, 3))
	a.Delete(cnf.Lits(3, 2, 1))
	a.Add(cnf.Lits(1, 2))
	p.boxes[0].Export(cnf.Lits(1, 2), 1)
	a.Delete(cnf.Lits(1, 2))
	a.Add(cnf.Lits(4, 1))
	b.Add(cnf.Lits(-4, 1))
	require.Equal(t, "1 2 0\n4 1 0\n-5 1 0\n", out.String())

	out.Reset()
	drain(&p.boxes[1])
	b.Delete(cnf.Lits(1, 2, 3))
	b.Add(nil)
	a.Add(cnf.Lits(2))
	require.Equal(t, "d 1 2 0\nd 1 2 3 0\n0\n", out.String())
}

func TestOneThreadIsThePlainSolver(t *testing.T) {
	f := gen.Pigeonhole(6)
	p, s := New(1, cdcl.DefaultOptions(), cdcl.Env{}), cdcl.New(cdcl.DefaultOptions(), cdcl.Env{})
	p.AddFormula(f)
	s.AddFormula(f)
	require.Equal(t, s.Solve(), p.Solve())
	require.Equal(t, s.Stats(), p.Stats())
}

func TestLimitsCountAllThreadsTogether(t *testing.T) {
	p := New(3, cdcl.DefaultOptions(), cdcl.Env{})
	p.AddFormula(gen.Random(400, 1800, 3, 1))
	p.Limit(cdcl.Limits{Conflicts: 100, Decisions: -1})
	require.Equal(t, cnf.Unknown, p.Solve())
	require.EqualValues(t, 100, p.Stats().Conflicts)

	before := p.Stats().Decisions
	p.Limit(cdcl.Limits{Conflicts: -1, Decisions: 2})
	require.Equal(t, cnf.Unknown, p.Solve())
	require.Equal(t, before+2, p.Stats().Decisions)
}

// endless is a portfolio at work on a formula that it cannot solve. Its first thread calls event as it starts.
func endless(stop *atomic.Bool, event func()) *Portfolio {
	p := New(3, cdcl.DefaultOptions(), cdcl.Env{Stop: stop, Progress: func(cdcl.Progress) { event() }})
	p.AddFormula(gen.Random(2000, 10000, 3, 1))
	return p
}

func TestTheStopFlagReachesEveryThread(t *testing.T) {
	var stop atomic.Bool
	require.Equal(t, cnf.Unknown, endless(&stop, func() { stop.Store(true) }).Solve())
}

func TestAnAnswerLeavesTheCallersStopFlagAlone(t *testing.T) {
	var stop atomic.Bool
	p := New(2, cdcl.DefaultOptions(), cdcl.Env{Stop: &stop})
	p.AddFormula(gen.Pigeonhole(3))
	require.Equal(t, cnf.Unsat, p.Solve())
	require.False(t, stop.Load())
}

func TestAPanicReachesTheCaller(t *testing.T) {
	full := core.CapacityError("clauses")
	require.PanicsWithValue(t, full, func() { endless(nil, func() { panic(full) }).Solve() })

	defer func() { require.Contains(t, fmt.Sprint(recover()), "portfolio_test.go", "a bug keeps its stack") }()
	endless(nil, func() { _ = cnf.FromClauses().Clause(0) }).Solve()
}

func TestThreadsDifferButKeepTheUsersChoices(t *testing.T) {
	opts, seen := cdcl.DefaultOptions(), map[cdcl.Options]bool{}
	for thread := range 64 {
		own := diversify(opts, thread, 64)
		own.Seed = 0
		seen[own] = true
	}
	require.Len(t, seen, 64)

	opts.Mode, opts.InitialPhase = cdcl.Stable, cdcl.PhaseFalse
	for thread := range 6 {
		own := diversify(opts, thread, 6)
		own.Seed = opts.Seed
		require.Equal(t, opts, own)
	}
}
