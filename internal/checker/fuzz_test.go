package checker_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/checker"
)

// fuzzProofs mutates some of the proofs of proofsOfPigeonhole. None may refute the formula with one clause less, and
// one that is accepted for the whole formula must use all of it and survive trimming.
func fuzzProofs(f *testing.F, seeds ...int) {
	const holes = 3
	proofs, whole := proofsOfPigeonhole(f, holes), pigeonhole(holes)
	for _, seed := range seeds {
		f.Add(proofs[seed], uint8(seed))
	}
	f.Fuzz(func(t *testing.T, proof []byte, dropped uint8) {
		satisfiable := slices.Clone(whole)
		satisfiable[int(dropped)%len(whole)] = []int{99}
		options := checker.Options{Core: true, Memory: int64(dropped%3) * 2000} // one window, or many
		_, err := check(satisfiable, proof, options)
		require.Error(t, err)

		report, err := check(whole, proof, options)
		if err != nil {
			return
		}
		require.Len(t, report.Core, len(whole))
		if report.Stats.Format == checker.DRAT || report.Stats.Format == checker.LRAT {
			_, err = check(whole, lratOf(t, whole, proof, dropped%2 == 0), checker.Options{})
			require.NoError(t, err)
		}
	})
}

func FuzzTextProof(f *testing.F)   { fuzzProofs(f, 0, 2) }
func FuzzBinaryProof(f *testing.F) { fuzzProofs(f, 1, 3) }
func FuzzLRAT(f *testing.F)        { fuzzProofs(f, 4, 5) }

func FuzzModel(f *testing.F) {
	f.Add([]byte("c x\ns SATISFIABLE\nv 1 2\nv 0\n"))
	f.Add([]byte("SAT\n-1 2 0\n"))
	f.Fuzz(func(t *testing.T, output []byte) {
		if report, err := check(square, output, checker.Options{}); err == nil {
			require.NotEqual(t, checker.Model, report.Stats.Format)
		}
	})
}
