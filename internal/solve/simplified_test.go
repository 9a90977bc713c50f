package solve

import (
	"cmp"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/option"
)

func TestTheSimplifiedFormulaKeepsTheAnswer(t *testing.T) {
	const vars = 30
	random, shrunk := rand.New(rand.NewPCG(2, 0)), map[cnf.Result]int{}
	literal := func() cnf.Lit { return cnf.Lit(random.IntN(2 * vars)) }
	for trial := range 400 {
		f := &cnf.Formula{Vars: vars}
		for range 130 {
			f.Add(literal(), literal(), literal())
		}
		want := mustRun(t, Problem{File: fileOf(f)}, Env{}).Result

		problem, settings := Problem{File: fileOf(f), Simplify: true}, DefaultSettings()
		option.Randomize(settings.SearchOptions(), random.IntN)
		settings.Limits.Conflicts, settings.Threads = random.Int64N(12), 1+random.Int64N(2)
		for range trial % 3 {
			problem.Assumptions = append(problem.Assumptions, literal())
		}
		answer, err := Run(problem, settings, Env{})
		require.NoError(t, err)
		simplified := cmp.Or(answer.Simplified, f)
		require.Equal(t, want, mustRun(t, Problem{File: fileOf(simplified)}, Env{}).Result, "trial %d", trial)
		if answer.Result == cnf.Unknown && simplified.Len() < f.Len() {
			shrunk[want]++
		}
	}
	require.Positive(t, shrunk[cnf.Sat])
	require.Positive(t, shrunk[cnf.Unsat])
}
