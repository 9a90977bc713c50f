package checker_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
)

func cube(clauses int, lits ...int) checker.Cube {
	return checker.Cube{Lits: cnf.Lits(lits...), Clauses: clauses}
}

func TestCubeCertificates(t *testing.T) {
	xor, late := formula{{1, 2}, {-1, -2}}, formula{{1, 2}, {-1, -2}, {3}, {-3}}
	guarded := formula{{1, 2, 3}, {-1, 2, 3}, {1, -2, 3}, {-1, -2, 3}}
	type cubes = []checker.Cube
	for _, c := range []struct {
		name        string
		formula     formula
		own, others cubes
		certificate string
		rejection   string
	}{
		{"lemma", guarded, cubes{cube(4, -3, 4)}, nil, "1 3 0\n3 0\nd 1 3 0\n", ""},
		{"propagation at the end", guarded, cubes{cube(4, -3)}, nil, "1 3 0\n", ""},
		{"LRAT", guarded, cubes{cube(4, -3, 4)}, nil, "5 1 3 0 1 3 0\n6 3 0 5 2 4 0\n", ""},
		{"no cube", xor, nil, cubes{cube(2, 1)}, "", ""},
		{"contradictory cube", xor, cubes{cube(2, 1, -1)}, nil, "", ""},
		{"empty clause", square, cubes{cube(4, 3), cube(4)}, nil, "1 0\n0\n", ""},
		{"open cube", guarded, cubes{cube(4, -3), cube(4, 3)}, nil, "1 3 0\n3 0\n", "not refute the cube (3)"},
		{"open empty cube", xor, cubes{cube(2)}, nil, "", "without the empty clause"},
		{"open cube in LRAT", guarded, cubes{cube(4, -3)}, nil, "5 1 3 0 1 3 0\n", "not refute the cube (-3)"},
		{"pivot", formula{{2, 3}}, cubes{cube(1, 1)}, nil, "-1 0\n", "may not discard"},
		{"pivot in LRAT", formula{{2, 3}}, cubes{cube(1, 1)}, nil, "2 -1 0 0\n", "may not discard"},
		{"unused pivot of another shard", guarded, cubes{cube(4, -3)}, cubes{cube(4, 9)}, "9 0\n1 3 0\n", "may not discard"},
		{"witness sets", xor, cubes{cube(2, -2)}, nil, "-1 -1 2 0\n", "may not discard"},
		{"witness maps", formula{{1, 2}, {3, 4}}, nil, cubes{cube(2, 3)}, "1 1 1 3 4 4 3 0\n", "may not discard"},
		{"clauses after the cube", late, cubes{cube(2, 1), cube(4)}, nil, "0\n", "empty clause does not follow"},
		{"clauses after it in LRAT", late, cubes{cube(2, 1), cube(4)}, nil, "5 0 3 4 0\n", "not a live clause"},
		{"clauses after a closed cube", late, cubes{cube(2, 1, 2), cube(4)}, nil, "-1 -2 0\n0\n", ""},
		{"pivot in a clause to come", late[:3], cubes{cube(2, 1, 2), cube(3)}, nil, "-3 0\n-1 -2 0\n0\n", "may not discard"},
		{"ID of a clause to come", late, cubes{cube(2, 1, 2), cube(4)}, nil, "3 -1 -2 0 2 0\n", "in use"},
		{"model", late, cubes{cube(2, 1), cube(4)}, nil, "v 1 -2 0\n", ""},
		{"model of another cube", xor, cubes{cube(2, 1)}, cubes{cube(2, -1)}, "v -1 2 0\n", "satisfies no cube"},
		{"model of too few clauses", late, cubes{cube(2, 1), cube(4)}, nil, "v -1 2 0\n", "satisfies no cube"},
	} {
		t.Run(c.name, func(t *testing.T) {
			cubes := &checker.Cubes{All: slices.Concat(c.own, c.others), Own: c.own}
			if _, err := check(c.formula, []byte(c.certificate), checker.Options{Cubes: cubes}); c.rejection == "" {
				require.NoError(t, err)
			} else {
				requireRejected(t, err, c.rejection)
			}
		})
	}
}

// cubeSample is a proof for cubes among the clauses. Now and then it takes a step that only a whole formula allows.
type cubeSample struct {
	sample
	cubes    [][]int
	prefixes []int
}

func randomCubeSample(rng *rand.Rand, kind int) (s cubeSample) {
	const cubeVars = 3 // these are all that cubes and the clauses between them have
	for range 10 + rng.IntN(14) {
		s.formula = append(s.formula, randomLiterals(rng, sampleVars-1, min(3, 2+rng.IntN(5))))
	}
	frozen := map[int]bool{}
	for i := range 1 + rng.IntN(3) {
		lits := randomLiterals(rng, cubeVars, 1+rng.IntN(cubeVars))
		if s.cubes = append(s.cubes, lits); i > 0 && rng.IntN(2) == 0 {
			s.formula = append(s.formula, randomLiterals(rng, cubeVars, 2))
			lits = slices.Concat(lits, s.formula[len(s.formula)-1])
		}
		s.prefixes = append(s.prefixes, len(s.formula))
		for _, l := range lits {
			frozen[l], frozen[-l] = true, true
		}
	}
	var f formula
	s.valid = true
	for i, loaded, cheats := 0, 0, rng.IntN(2) == 0; i < len(s.cubes); i, loaded = i+1, s.prefixes[i] {
		f = append(f, s.formula[loaded:s.prefixes[i]]...)
		for range 10 {
			next := randomAddition(rng, sampleVars, kind)
			touched := slices.Concat(next.clause[:1], next.set, slices.Collect(maps.Keys(next.image)),
				slices.Collect(maps.Values(next.image)))
			if f.allows(next) && (cheats || !slices.ContainsFunc(touched, func(l int) bool { return frozen[l] })) {
				s.steps, f, s.valid = append(s.steps, next), append(f, next.clause), s.valid && !cheats
			}
		}
		goal := negation(s.cubes[i])
		if f.with(s.cubes[i]).satisfiable(sampleVars) {
			s.steps, s.valid = append(s.steps, step{clause: goal}), false
		} else {
			s.steps = f.refute(s.steps, goal)
		}
		f = append(f, goal)
	}
	return s
}

func negation(lits []int) (opposite []int) {
	for _, l := range lits {
		opposite = append(opposite, -l)
	}
	return opposite
}

func (f formula) with(units []int) formula {
	return slices.AppendSeq(slices.Clone(f), slices.Chunk(units, 1))
}

func TestRandomCubeProofs(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	var verified, rejected int
	for round := range 1200 {
		kind := round % 3
		s, cubes := randomCubeSample(rng, kind), new(checker.Cubes)
		for i, lits := range s.cubes {
			cubes.Own = append(cubes.Own, cube(s.prefixes[i], lits...))
		}
		options := checker.Options{Cubes: cubes, Core: true, LRAT: kind == 0, Memory: int64(round%2) * cramped(rng)}
		describe := []any{"formula %v, cubes %v, proof\n%s", s.formula, cubes.Own, encode(s.steps, false)}
		report, err := check(s.formula, encode(s.steps, false), options)
		if err != nil {
			require.False(t, s.valid, describe...)
			rejected++
			continue
		}
		verified++
		for i, lits := range s.cubes {
			before, _ := slices.BinarySearch(report.Core, s.prefixes[i])
			require.False(t, subset(s.formula, report.Core[:before]).with(lits).satisfiable(sampleVars), describe...)
		}
		if options.LRAT {
			_, err = check(s.formula, textOf(t, report), checker.Options{Cubes: cubes})
			require.NoError(t, err, describe...)
		}
	}
	assert.Greater(t, min(verified, rejected), 200)
}
