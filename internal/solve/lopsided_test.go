package solve

import (
	"bytes"
	"fmt"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/simplify/counting"
)

func TestLongClausesAndBusyLiteralsTakeLinearWork(t *testing.T) {
	for _, family := range gen.Lopsided {
		t.Run(family.Name, func(t *testing.T) {
			work := func(n int, out io.Writer) (ticks, proofBytes int64) {
				answer := mustRun(t, Problem{File: fileOf(family.Make(n, 1))}, Env{Proof: &Proof{Out: out, Binary: true}})
				require.Equal(t, family.Answer, answer.Result)
				return answer.Stats.Search.Ticks, answer.Stats.Proof.Bytes
			}
			var log bytes.Buffer
			ticks, size := work(500, &log)
			require.NoError(t, checker.Refutation(family.Make(500, 1), log.Bytes()))
			moreTicks, moreSize := work(5000, io.Discard)
			assert.Less(t, moreTicks, 15*ticks)
			assert.Less(t, moreSize, 25*size, "the numbers grow longer too")
		})
	}
}

func TestNoVariableIsAddedPastTheLimit(t *testing.T) {
	for _, threads := range []int64{1, 2} {
		added := func(spare int) int64 {
			file := fileOf(gen.Pigeonhole(7))
			kept := make([]cnf.Var, file.Formula.Vars)
			for v := range kept {
				kept[v] = cnf.Var(v)
			}
			file.Numbering = cnf.Sparse(kept, cnf.MaxVariable-spare)
			settings := DefaultSettings()
			settings.Threads, settings.Search.EliminateInterval = threads, 10
			settings.Search.Passes.Counting = counting.Options{} // it would need no search
			var log bytes.Buffer
			answer, err := Run(Problem{File: file}, settings, Env{Proof: &Proof{Out: &log}})
			require.NoError(t, err)
			assert.NotContains(t, log.String(), fmt.Sprint(cnf.MaxVariable+1))
			return answer.Stats.Search.Factor.Variables
		}
		assert.Greater(t, added(1000), int64(2))
		assert.LessOrEqual(t, added(2), int64(2))
	}
}

func TestSymmetryBesideTheRealProblemIsLeftAlone(t *testing.T) {
	const rigid, choices = 220, 10_000
	f := gen.Random(rigid, 5*rigid, 3, 1)
	hub, all, none := f.NewVar().Pos(), []cnf.Lit{}, []cnf.Lit{}
	for range choices {
		l := f.NewVar().Pos()
		f.Add(l.Not(), hub)
		all, none = append(all, l), append(none, l.Not())
	}
	f.Add(all...)
	f.Add(none...)
	stats := mustRun(t, Problem{File: fileOf(gen.Scramble(f, 1))}, Env{}).Stats.Narrow
	assert.Positive(t, stats.Ticks)
	assert.Zero(t, stats.Symmetry)
}

func TestCountingGoesFirstWhereSymmetryIsDear(t *testing.T) {
	f := gen.Pigeonhole(126)
	require.Greater(t, f.Literals(), countFirstLiterals)
	answer := mustRun(t, Problem{File: fileOf(f)}, Env{})
	assert.Equal(t, cnf.Unsat, answer.Result)
	assert.Zero(t, answer.Stats.Narrow.Symmetry)
}
