package checker_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/checker"
)

// scratchFiles hands out two files in turn, which checks that follow each other may share.
func scratchFiles(t *testing.T) func() (*os.File, error) {
	t.Helper()
	var files [2]*os.File
	for i := range files {
		file, err := os.CreateTemp(t.TempDir(), "")
		require.NoError(t, err)
		t.Cleanup(func() { assert.NoError(t, file.Close()) })
		files[i] = file
	}
	return func() (*os.File, error) {
		files[0], files[1] = files[1], files[0]
		return files[0], nil
	}
}

// cramped returns a limit under which a window holds a few lemmas at most.
func cramped(rng *rand.Rand) int64 { return 1 + rng.Int64N(6000) }

func textOf(t *testing.T, report checker.Report) []byte {
	t.Helper()
	var out bytes.Buffer
	require.NoError(t, report.LRAT.Write(&out, false))
	return out.Bytes()
}

func TestRandomProofsInManyWindows(t *testing.T) {
	rng, scratch := rand.New(rand.NewPCG(3, 4)), scratchFiles(t)
	var windows, rejected int64
	for round := range 900 {
		kind := round % 3
		s, memory := randomSample(rng, kind), cramped(rng)
		proof := encode(s.steps, round%2 == 0)
		describe := []any{"memory %d, formula %v, proof\n%s", memory, s.formula, encode(s.steps, false)}
		_, err := check(s.formula, proof, checker.Options{All: true, Memory: memory})
		require.Equal(t, s.valid, err == nil, describe...)

		options := checker.Options{Core: true, LRAT: kind == 0, Memory: memory}
		if round%30 < 3 {
			options.Scratch = scratch
		}
		report, err := check(s.formula, proof, options)
		if err != nil {
			require.False(t, s.valid, describe...)
			rejected++
			continue
		}
		windows += report.Stats.Windows - 1
		require.False(t, subset(s.formula, report.Core).satisfiable(sampleVars), describe...)
		if options.LRAT {
			again, err := check(s.formula, textOf(t, report), checker.Options{Core: true})
			require.NoError(t, err, describe...)
			require.Subset(t, report.Core, again.Core, describe...)
		}
	}
	assert.Greater(t, min(windows, rejected), int64(100))
}

func TestAWrongLemmaInAnyWindowIsRejected(t *testing.T) {
	f := pigeonhole(4)
	steps := f.refute(nil, nil)
	f = f[:len(f)-1]
	for _, memory := range []int64{1, 3000, 20_000} {
		for end := 1; end <= len(steps); end += 7 {
			_, err := check(f, encode(append(steps[:end:end], step{clause: []int{1}}, step{clause: []int{-1}}, step{}), true),
				checker.Options{Memory: memory})
			requireRejected(t, err, "does not follow")
		}
	}
}

// requireLeanForm wants what Lean does: no gap in the IDs, no new variable, and each hint but the last a new unit.
func requireLeanForm(t *testing.T, f formula, lrat []byte) {
	t.Helper()
	clauses, vars := slices.Clone(f), f.cnf().Vars
	for line := range strings.Lines(string(lrat)) {
		var numbers []int
		if strings.Contains(line, "d") {
			continue
		}
		for word := range strings.FieldsSeq(line) {
			n, err := strconv.Atoi(word)
			require.NoError(t, err)
			numbers = append(numbers, n)
		}
		end, isTrue := slices.Index(numbers, 0), map[int]bool{}
		require.Equal(t, len(clauses)+1, numbers[0])
		for _, l := range numbers[1:end] {
			require.LessOrEqual(t, max(l, -l), vars)
			isTrue[-l] = true
		}
		hints := numbers[end+1 : len(numbers)-1]
		for i, hint := range hints {
			open := slices.DeleteFunc(slices.Clone(clauses[hint-1]), func(l int) bool { return isTrue[-l] })
			require.Len(t, open, min(1, len(hints)-1-i), line)
			for _, l := range open {
				require.False(t, isTrue[l], line)
				isTrue[l] = true
			}
		}
		clauses = append(clauses, numbers[1:end])
	}
	require.Empty(t, clauses[len(clauses)-1])
}

func TestElaboratedProofsSuitLean(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for round := range 60 {
		var f formula
		for f.satisfiable(sampleVars) {
			f = append(f, randomLiterals(rng, sampleVars, min(3, 1+rng.IntN(20))))
		}
		var steps []step
		for range 20 {
			if clause := randomLiterals(rng, sampleVars, 1+rng.IntN(3)); f.implies(clause) {
				steps = append(steps, step{clause: clause})
			}
		}
		options := checker.Options{LRAT: true, Memory: int64(round%2) * cramped(rng)}
		report, err := check(f, encode(f.refute(steps, nil), true), options)
		require.NoError(t, err)
		requireLeanForm(t, f, textOf(t, report))
	}
}

func TestAFailedScratchFileIsNoVerdict(t *testing.T) {
	full, f := errors.New("the disk is full"), pigeonhole(4)
	options := checker.Options{Core: true, Memory: 1, Scratch: func() (*os.File, error) { return nil, full }}
	for _, proof := range proofsOfPigeonhole(t, 4) {
		_, err := check(f, proof, options)
		require.ErrorIs(t, err, full)
	}
}

// Each lemma has a variable of its own, and is deleted at once.
func TestMemoryFollowsTheClausesAlive(t *testing.T) {
	const lemmas, first = 150_000, 10
	for name, form := range map[string]struct{ step, end string }{
		"DRAT": {"%[1]d 1 2 0\nd %[1]d 1 2 0\n", "1 0\n0\n"},
		"DSR":  {"%[1]d 1 %[1]d %[1]d 3 4 4 3 0\nd %[1]d 1 0\n", "1 0\n0\n"},
		"LRAT": {"%[1]d %[1]d 1 2 3 4 5 6 7 0 1 0\n%[1]d d %[1]d 0\n", "5 1 0 1 3 0\n6 0 5 2 4 0\n"},
	} {
		var proof bytes.Buffer
		for i := range lemmas {
			fmt.Fprintf(&proof, form.step, first+i)
		}
		var before, after runtime.MemStats
		measure := func(stats *runtime.MemStats) io.Reader {
			return readerFunc(func([]byte) (int, error) {
				runtime.GC()
				runtime.ReadMemStats(stats)
				return 0, io.EOF
			})
		}
		stream := io.MultiReader(measure(&before), &proof, measure(&after), strings.NewReader(form.end))
		_, err := checker.Check(square.cnf(), stream, checker.Options{Memory: 1 << 20})
		require.NoError(t, err, name)
		assert.Less(t, int64(after.HeapAlloc-before.HeapAlloc), int64(2<<20), name)
		runtime.KeepAlive(&proof)
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }
