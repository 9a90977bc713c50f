package checker_test

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
)

// square has all four clauses over two variables.
var square = formula{{1, 2}, {-1, 2}, {1, -2}, {-1, -2}}

func check(f formula, certificate []byte, options checker.Options) (checker.Report, error) {
	return checker.Check(f.cnf(), bytes.NewReader(certificate), options)
}

func requireRejected(t *testing.T, err error, why string) {
	t.Helper()
	var rejection *checker.Rejection
	require.ErrorAs(t, err, &rejection)
	require.Contains(t, rejection.Error(), why)
}

func subset(f formula, indices []int) formula {
	var core formula
	for _, i := range indices {
		core = append(core, f[i])
	}
	return core
}

func lratOf(t testing.TB, f formula, proof []byte, binary bool) []byte {
	t.Helper()
	report, err := check(f, proof, checker.Options{LRAT: true})
	require.NoError(t, err)
	var out bytes.Buffer
	require.NoError(t, report.LRAT.Write(&out, binary))
	return out.Bytes()
}

func TestCertificates(t *testing.T) {
	longComment := "c " + strings.Repeat("x", 200_000)
	xor := formula{{1, 2}, {-1, -2}}
	guarded := formula{{1, 2, 3}, {-1, 2, 3}, {1, -2, 3}, {-1, -2, 3}, {-3}}
	for _, c := range []struct {
		name        string
		formula     formula
		certificate string
		format      checker.Format // if verified
		rejection   string
	}{
		{"DRAT", square, "1 0\nd 1 2 0\n0\n", checker.DRAT, ""},
		{"DRAT in a solver's output", square, "\ufeffc hi\r\n+1\t0\r\nc x\n0\ns UNSATISFIABLE\nc bye", checker.DRAT, ""},
		{"DRAT after the answer", square, "s UNSATISFIABLE\n1 0 2 0 0", checker.DRAT, ""},
		{"binary DRAT", square, "d\x06\x00a\x02\x00a\x00", checker.DRAT, ""},
		{"binary DRAT that starts like LRAT", formula{{5}, {-5}}, "a\x0a\x00a\x00", checker.DRAT, ""},
		{"definition", square, "3 -1 0\n-3 1 0\n3 0\n0\n", checker.DRAT, ""},
		{"deleted unit", guarded, "d -3 0\n1 0\n0\n", checker.DRAT, ""},
		{"empty input clause", formula{{1}, {}}, "0\n", checker.DRAT, ""},
		{"repeats and tautologies", formula{{1, 1}, {2, -2}, {-1, -1}}, "0\n", checker.DRAT, ""},
		{"one of two copies deleted", append(formula{{2, 1}}, square...), "d 1 2 0\n1 0\n0\n", checker.DRAT, ""},
		{"deleted clause", square, "d 2 1 0\n1 0\n0\n", "", "line 2: (1) does not follow"},
		{"deleted unit, then its negation", formula{{1}, {2, 3}}, "d 1 0\n-1 0\n0\n", "", "line 2: (-1) does not follow"},
		{"deleted reason, then a pure literal", formula{{1}, {-1, 2}}, "d -1 2 0\n-2 0\n0\n", "",
			"line 2: (-2) does not follow"},
		{"bare empty clause", square, "0\n", "", "line 1: the empty clause does not follow"},
		{"no empty clause", square, "1 0\n", "", "without the empty clause"},
		{"nothing", formula{{1}, {-1}}, "", "", "is empty"},
		{"long comment", formula{{1}, {-1}}, longComment + " 0\n", "", "is empty"},
		{"cut", square, "1 0\n2", "", "line 2: the certificate is cut"},
		{"cut binary", square, "a\x02\x00a\x82", "", "step 2: the certificate is cut"},
		{"bad byte", square, "a\x02\x00x\x00", "", "step 2: expected 'a' or 'd'"},
		{"rubbish after the end", square, "1 0\n0\nfoo\n", "", `line 3: expected a number, found "foo"`},
		{"glued", square, "1-2 0\n0\n", "", "expected a blank"},
		{"minus zero", square, "1 0\n-0\n", "", "-0 is not a number"},
		{"binary minus zero", square, "a\x02\x00a\x01", "", "-0 is not a number"},
		{"overflow", square, "18446744073709551617 0\n0\n", "", "too large"},
		{"large variable", square, "4294967297 0\n0\n", "", "above the limit"},
		{"answer alone", square, "s UNSATISFIABLE\n", "", "holds no proof"},
		{"Glucose's header", square, "c x\no proof DRUP\n1 0\n0\n", checker.DRAT, ""},
		{"PicoSAT's header", square, "%RUPD32 2 4   \n1 0\n0\n", checker.DRAT, ""},
		{"wrong after a header", formula{{-1, 2}, {-1, -2}}, "o proof DRUP\n1 0\n0\n", "", "line 2: (1) does not follow"},
		{"end mark", square, "1 0\n0\n%\nfoo", checker.DRAT, ""},
		{"end mark too early", square, "1 0\n%\n0\n", "", "without the empty clause"},
		{"binary DRAT in a solver's output", square, "c hi\nc\na\x02\x00\nc x\na\x00\ns UNSATISFIABLE\nc bye\n",
			checker.DRAT, ""},
		{"binary DRAT that stays like LRAT", square, strings.Repeat("a\x64\x00d\x64\x00", 200) + "a\x02\x00a\x00",
			checker.DRAT, ""},
		{"FRAT", square, "o 1 1 2 0\n", "", "FRAT"},
		{"binary FRAT", square, "o\x01\x02\x04\x00", "", "FRAT"},
		{"VeriPB", square, "pseudo-Boolean proof version 2.0\n", "", "VeriPB"},

		{"DPR", append(formula{{3, 4}, {-3, -4}}, square...), "3 3 -4 0\n1 0\n0\n", checker.DPR, ""},
		{"witness with both signs", xor, "1 1 -1 0\n2 0\n0\n", "", "does not follow"},
		{"witness with two images", formula{{1, 2}, {1, -2}}, "-1 -1 2 -2 0\n0\n", "", "two values"},
		{"witness maps twice", formula{{1, 2}, {1, -2}}, "-1 -1 -1 2 3 -2 3 0\n0\n", "", "two values"},
		{"witness sets and maps", pigeonhole(2), "-1 -1 3 -1 1 3 3 1 2 4 4 2 0\n0\n", checker.DSR, ""},
		{"half a pair", xor, "1 1 1 2 0\n0\n", "", "maps 2 to nothing"},
		{"one symmetry used twice", xor, "1 1 -2 0\n2 2 -1 0\n0\n", "",
			"line 2: (2) does not follow: its witness fails on the clause (1)"},

		{"LRAT", square, "5 1 0 1 3 0\n5 d 1 3 0\n9000000000 0 5 2 4 0\n", checker.LRAT, ""},
		{"LRAT that starts with a deletion", append(formula{{3}}, square...), "5 d 1 0\n6 1 0 2 4 0\n7 0 6 3 5 0\n",
			checker.LRAT, ""},
		{"binary LRAT", square, "a\x0a\x02\x00\x02\x06\x00a\x0c\x00\x0a\x04\x08\x00", checker.LRAT, ""},
		{"binary LRAT whose hint spells d", append(slices.Repeat(formula{{1}}, 49), []int{}), "a\x66\x00d\x00",
			checker.LRAT, ""},
		{"RAT case left out but satisfied", square, "5 3 -1 0 0\n6 -3 1 0 0\n7 1 0 1 3 0\n8 0 7 2 4 0\n", checker.LRAT, ""},
		{"no hints", square, "5 0 0\n", "", "line 1: clause 5, the empty clause, does not follow"},
		{"unit without hints", square, "5 1 0 0\n6 0 5 2 4 0\n", "", "no RAT case for 2"},
		{"RAT case twice", formula{{-1, 2}, {-1, 3}, {2}, {-3}}, "5 1 0 -1 3 -1 3 0\n6 0 5 2 4 0\n", "", "no RAT case for 2"},
		{"RAT case for a stranger", formula{{-1}, {2}}, "3 1 0 -2 2 0\n4 0 3 1 0\n", "", "case for 2"},
		{"RAT case without conflict", formula{{-1}}, "2 1 0 -1 0\n3 0 2 1 0\n", "", "case for 1 ends without"},
		{"hint not unit", square, "5 0 1 2 3 4 0\n", "", "hint 1 is neither"},
		{"deleted hint", square, "4 d 1 0\n5 1 0 1 3 0\n6 0 5 2 4 0\n", "", "hint 1, which is not a live"},
		{"its own hint", square, "5 0 5 0\n", "", "hint 5, which is not a live"},
		{"ID in use", square, "4 1 0 1 3 0\n", "", "ID that is in use"},
		{"LRAT cut in the hints", square, "5 1 0 1 3 0\n6 0 5 2 4", "", "is cut"},
		{"LRAT without the end", square, "5 1 0 1 3 0\n", "", "without the empty clause"},

		{"model", xor, "c x\nbanner 1 2\ns SATISFIABLE\nv 1\nv -2 7 0\n", checker.Model, ""},
		{"MiniSat's model", xor, "SAT\n-1 2 0\n", checker.Model, ""},
		{"partial model", formula{{1, 2}, {3, -3}}, "v 1 0", checker.Model, ""},
		{"model of nothing", nil, "s SATISFIABLE\nv 0\n", checker.Model, ""},
		{"Z3's model", xor, "sat\n1 -2 \n(:time 0.01)\n", checker.Model, ""},
		{"Z3's v line", xor, "s SATISFIABLE\nv 1 -2 ", checker.Model, ""},
		{"Z3's wrong model", xor, "sat\n1 2 \n", "", "clause 2"},
		{"two open models", formula{{1}, {2}}, "sat\n1\nsat\n2\n", "", "clause 2"},
		{"all models", xor, "s SATISFIABLE\nv 1 -2 0\ns SATISFIABLE\nv -1 2 0\ns UNSATISFIABLE\n", checker.Model, ""},
		{"all of no models", xor, "s SATISFIABLE\ns UNSATISFIABLE\n", "", "says UNSATISFIABLE"},
		{"model after steps", xor, "1 2 3 0\ns SATISFIABLE\nv 1 -2 0\n", checker.Model, ""},
		{"model after binary steps", xor, "a\x02\x04\x06\x00\ns SATISFIABLE\nv 1 -2 0\n", checker.Model, ""},
		{"wrong model after steps", xor, "1 2 3 0\ns SATISFIABLE\nv 1 2 0\n", "", "clause 2"},
		{"wrong model", xor, "v 1 2 0\n", "", "does not satisfy clause 2: (-1 -2)"},
		{"wrong second model", xor, "v 1 -2 0\nv -1 -2 0\n", "", "line 2: the model does not satisfy clause 1"},
		{"too partial", xor, "v 1 0\n", "", "clause 2"},
		{"both signs", square, "v 1 -1 2 -2 0\n", "", "both 1 and -1"},
		{"cut model", xor, "s SATISFIABLE\nv 1", "", "no closing 0"},
		{"no model", nil, "s SATISFIABLE\n", "", "neither a proof nor a model"},
		{"model in a comment", xor, "s SATISFIABLE\n" + longComment + " v 1 -2 0\n", "", "neither a proof nor a model"},
		{"model against the answer", xor, "v 1 -2 0\ns UNSATISFIABLE\n", "", "says UNSATISFIABLE"},
	} {
		t.Run(c.name, func(t *testing.T) {
			for _, reader := range []func(io.Reader) io.Reader{iotest.DataErrReader, iotest.HalfReader, iotest.OneByteReader} {
				report, err := checker.Check(c.formula.cnf(), reader(strings.NewReader(c.certificate)), checker.Options{})
				if c.rejection != "" {
					requireRejected(t, err, c.rejection)
					continue
				}
				require.NoError(t, err)
				assert.Equal(t, c.format, report.Stats.Format)
			}
		})
	}
}

func TestRandomProofsAgainstTheRules(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var valid, ofSatisfiable, rat, witnessed int64
	for round := range 1500 {
		kind, binary := round%3, round%2 == 0
		s := randomSample(rng, kind)
		proof := encode(s.steps, binary)
		describe := []any{"formula %v, proof\n%s", s.formula, encode(s.steps, false)}
		require.Equal(t, s.valid, checker.Refutation(s.formula.cnf(), proof) == nil, describe...)

		report, err := check(s.formula, proof, checker.Options{Core: true})
		if s.formula.satisfiable(sampleVars) {
			ofSatisfiable++
		}
		if err != nil {
			require.False(t, s.valid, describe...)
			continue
		}
		valid, rat, witnessed = valid+1, rat+report.Stats.RAT, witnessed+report.Stats.Witnessed
		require.False(t, subset(s.formula, report.Core).satisfiable(sampleVars), describe...)
		if kind == 0 {
			again, err := check(s.formula, lratOf(t, s.formula, lratOf(t, s.formula, proof, binary), !binary),
				checker.Options{Core: true})
			require.NoError(t, err, describe...)
			require.Subset(t, report.Core, again.Core)
			require.False(t, subset(s.formula, again.Core).satisfiable(sampleVars), describe...)
		}
	}
	assert.Greater(t, min(valid, ofSatisfiable), int64(200))
	assert.Greater(t, min(rat, witnessed), int64(20))
}

// proofsOfPigeonhole returns a proof in each format.
func proofsOfPigeonhole(t testing.TB, holes int) [][]byte {
	t.Helper()
	f := pigeonhole(holes)
	drat, dsr := f.refute(nil, nil), pigeonholeDSR(holes)
	drat = drat[:len(drat)-2] // it is to end in the empty clause
	text := encode(drat, false)
	return [][]byte{text, encode(drat, true), encode(dsr, false), encode(dsr, true), lratOf(t, f, text, false),
		lratOf(t, f, text, true)}
}

// Pigeonhole formulas are minimally unsatisfiable.
func TestDroppingAnyClauseVoidsTheProof(t *testing.T) {
	f := pigeonhole(4)
	for _, proof := range proofsOfPigeonhole(t, 4) {
		report, err := check(f, proof, checker.Options{Core: true})
		require.NoError(t, err)
		assert.Len(t, report.Core, len(f))
		for i := range f {
			dropped := slices.Clone(f)
			dropped[i] = []int{99} // the others keep their IDs
			_, err := check(dropped, proof, checker.Options{})
			requireRejected(t, err, "")
		}
	}
}

func TestEveryCutIsRejected(t *testing.T) {
	f := pigeonhole(3)
	for _, proof := range proofsOfPigeonhole(t, 3) {
		for length := range len(bytes.TrimSuffix(proof, []byte("\n"))) {
			_, err := check(f, proof[:length], checker.Options{})
			requireRejected(t, err, "")
		}
		broken := io.MultiReader(bytes.NewReader(proof), iotest.ErrReader(errors.New("bad checksum")))
		_, err := checker.Check(f.cnf(), broken, checker.Options{})
		requireRejected(t, err, "bad checksum")
	}
}

func TestTamperedWitnessesAreRejected(t *testing.T) {
	const holes = 5
	for name, tamper := range map[string]func(s *step){
		"no pairs":    func(s *step) { s.image = nil },
		"wrong sign":  func(s *step) { s.set[0] = -s.set[0] },
		"one way":     func(s *step) { delete(s.image, s.set[0]+1) },
		"wrong image": func(s *step) { s.image[s.set[0]+1] *= -1 },
	} {
		for i := range 2 * (holes - 1) {
			steps := pigeonholeDSR(holes)
			tamper(&steps[i])
			_, err := check(pigeonhole(holes), encode(steps, false), checker.Options{})
			require.ErrorContains(t, err, "its witness fails", "%s in step %d", name, i+1)
		}
	}
}

func TestUnusedStepsAreCheckedOnRequest(t *testing.T) {
	f, proof := append(formula{{3, 4}, {3, -4}}, square...), []byte("-3 5 0\n1 0\n0\n")
	_, err := check(f, proof, checker.Options{})
	require.NoError(t, err)
	_, err = check(f, proof, checker.Options{All: true})
	requireRejected(t, err, "line 1: (-3 5) does not follow")

	require.NoError(t, checker.Derivation(f[:2].cnf(), []byte("3 0\n")))
	requireRejected(t, checker.Derivation(f[:2].cnf(), []byte("-3 5 0\n")), "line 1")
	requireRejected(t, checker.Refutation(f[:2].cnf(), []byte("3 0\n")), "without the empty clause")
}

func TestDerivations(t *testing.T) {
	options := checker.Options{Derivation: true}
	for proof, refutes := range map[string]bool{
		"": false, "1 2 3 0\ns UNKNOWN\n": false, "5 1 0 1 3 0\n": false, "1 0\n0\n": true,
		"1 2 3 0\n3 -": false, "a\x02\x00a": false, "5 1 0 1 3 0\n6 0 5": false,
	} {
		report, err := check(square, []byte(proof), options)
		require.NoError(t, err, proof)
		assert.Equal(t, refutes, report.Refuted, proof)
	}
	for _, proof := range []string{"-2 0\n", "-2 0\n3", "3 -2 0 1 0\n", "-2 0\ns SATISFIABLE\nv 1 2 0\n", "0\n"} {
		_, err := check(square[:2], []byte(proof), options)
		requireRejected(t, err, "does not follow")
	}
}

func TestWhatExtendsAProjectionIsNotTrusted(t *testing.T) {
	f := formula{{1, 2}, {-1, 3}, {2, -3, 4}}
	checkWith := func(output string, extension ...int) error {
		extend := func([]cnf.Lit) ([]cnf.Lit, bool) { return cnf.Lits(extension...), extension != nil }
		projection := &checker.Projection{Vars: []cnf.Var{0, 1}, Extend: extend}
		_, err := check(f, []byte(output), checker.Options{Projection: projection})
		return err
	}
	require.NoError(t, checkWith("v 1 -2 0", 1, -2, 3, 4))
	requireRejected(t, checkWith("v 1 -2 0"), "does not extend")
	requireRejected(t, checkWith("v 1 -2 0", 1, -2, 3, -4), "clause 3")
	requireRejected(t, checkWith("v 1 -2 0", 1, 2, 3), "both")
	requireRejected(t, checkWith("v 1 0", 1, 2, 3), "clause 2")
}

func TestLRATOutput(t *testing.T) {
	f := formula{{3, 4}, {1, 2, 2}, {-1, 2}, {1, -2}, {-1, -2}}
	assert.Equal(t, "6 1 2 0 2 0\n6 d 1 2 0\n7 1 0 6 4 0\n7 d 4 6 0\n8 2 0 7 3 0\n8 d 3 0\n9 0 7 8 5 0\n",
		string(lratOf(t, f, []byte("3 4 5 0\n1 0\n0\n"), false)))

	_, err := check(pigeonhole(3), encode(pigeonholeDSR(3), true), checker.Options{LRAT: true})
	require.ErrorIs(t, err, checker.ErrWitnessInLRAT)
	_, err = check(nil, []byte("v 0"), checker.Options{LRAT: true})
	require.ErrorIs(t, err, checker.ErrNoProof)

	report, err := check(square, []byte("1 0\n0\n"), checker.Options{LRAT: true})
	require.NoError(t, err)
	closed, pipe := io.Pipe()
	require.NoError(t, closed.Close())
	require.ErrorIs(t, report.LRAT.Write(pipe, true), io.ErrClosedPipe)
}

func TestMemoryFollowsTheVariablesThatOccur(t *testing.T) {
	const big = 1<<30 - 1
	f := formula{{big, 2}, {-big, 2}, {big, -2}, {-big, -2}}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	lrat := lratOf(t, f, encode([]step{{clause: []int{big - 1, 2}}, {clause: []int{big}}, {}}, true), false)
	_, err := check(f, lrat, checker.Options{})
	require.NoError(t, err)
	_, err = check(f[:1], []byte("v 1073741823 -1073741822 0"), checker.Options{})
	require.NoError(t, err)
	runtime.ReadMemStats(&after)
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(1<<20))
}

func TestStopInEitherPass(t *testing.T) {
	f := pigeonhole(6)
	proof := encode(f.refute(nil, nil), true)
	for _, backward := range []bool{false, true} {
		var stop atomic.Bool
		_, err := check(f, proof, checker.Options{Stop: &stop, Progress: func(p checker.Progress) {
			assert.False(t, stop.Load())
			stop.Store(p.Backward == backward)
		}})
		require.ErrorIs(t, err, checker.ErrStopped)
	}
}
