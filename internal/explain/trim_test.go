package explain

import (
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/search/cdcl"
)

var algorithms = []Algorithm{Auto, Sifter, Scraper}

func requireAutarky(t *testing.T, e *Explainer, f *cnf.Formula, want []bool, seed uint64) {
	t.Helper()
	for _, algorithm := range algorithms {
		a, err := e.MaximumAutarky(f, algorithm)
		require.NoError(t, err)
		require.Equal(t, want, a.Satisfied, "seed %d, %s", seed, algorithm.Setting().Value)
	}
}

func TestPaperAutarky(t *testing.T) {
	requireAutarky(t, defaultExplainer(), paper(), []bool{false, false, false, true, true, true}, 0)
}

func TestAutarkyAgainstBruteForce(t *testing.T) {
	partial := 0
	for seed := range uint64(2500) {
		r := gen.Seeded(seed)
		f := randomFormula(r, r.IntN(14))
		if seed%3 == 0 {
			f = gen.Structured(r, maxVars)
		}
		want := autarkClauses(f)
		requireAutarky(t, randomExplainer(r), f, want, seed)
		if slices.Contains(want, true) && slices.Contains(want, false) {
			partial++
		}
	}
	require.Greater(t, partial, 200)
}

// A minimally unsatisfiable part is lean, and a satisfiable one is autark even with kernel literals added.
func TestPlantedAutarky(t *testing.T) {
	for seed := range uint64(40) {
		r := gen.Seeded(seed)
		kernel := sideBySide(gen.Pigeonhole(3+r.IntN(2)), gen.Pigeonhole(2))
		both := sideBySide(kernel, gen.Circuit(150, seed))
		f, want := new(cnf.Formula), make([]bool, both.Len())
		for i, clause := range both.All() {
			if want[i] = i >= kernel.Len(); want[i] && r.IntN(3) == 0 {
				clause = append(slices.Clone(clause), cnf.Lit(r.IntN(2*kernel.Vars)))
			}
			f.Add(clause...)
		}
		requireAutarky(t, randomExplainer(r), f, want, seed)
	}
}

func TestStoppedAutarkyIsTheBestSoFar(t *testing.T) {
	stop := new(atomic.Bool)
	stop.Store(true)
	for _, algorithm := range algorithms {
		a, err := New(cdcl.DefaultOptions(), stop).MaximumAutarky(paper(), algorithm)
		require.ErrorIs(t, err, ErrStopped)
		require.Equal(t, cnf.Lits(3), a.Lits, "the pure literal")
	}
}

func TestCheckRejectsWhatIsNoAutarky(t *testing.T) {
	for _, lits := range [][]int{{4}, {1}, {3, -3}} {
		set := make([]bool, 2*paper().Vars)
		for _, l := range cnf.Lits(lits...) {
			set[l] = true
		}
		_, err := checkAutarky(paper(), set)
		require.Error(t, err, lits)
	}
}
