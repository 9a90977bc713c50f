package fuzz

import (
	"math/rand/v2"
	"slices"

	"pgregory.net/rapid"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/option"
	"github.com/autark-sat/autark/internal/search/dpll"
	"github.com/autark-sat/autark/internal/solve"
)

// chooser makes choices that rapid can shrink towards 0.
type chooser struct{ *rapid.T }

// IntN builds its number of fair bits, since rapid's own integers favour the ends of their range.
func (c chooser) IntN(n int) int {
	const precision = 7
	fraction := 0
	for range precision {
		if fraction <<= 1; rapid.Bool().Draw(c.T, "bit") {
			fraction++
		}
	}
	return n * fraction >> precision
}

func oneOf[T any](c chooser, choices ...T) T { return choices[c.IntN(len(choices))] }

// uses fill in the input of a trial and what is asked about it. Repeating one makes it likelier.
var uses = []func(chooser, *rand.Rand, *trial){
	general, general, general, general, general, symmetric, symmetric, symmetric, tree,
	cubes, incremental, incremental, models,
}

func drawTrial(rt *rapid.T) trial {
	c, seed := chooser{rt}, uint64(0)
	for range 6 {
		seed = seed<<7 | uint64(c.IntN(1<<7))
	}
	t := newTrial(nil, noProof)
	t.binary = oneOf(c, false, true)
	option.Randomize(t.settings.SearchOptions(), c.IntN)
	if c.IntN(8) == 7 {
		t.settings.Threads = oneOf[int64](c, 2, 3, 4)
	}
	oneOf(c, uses...)(c, gen.Seeded(seed), &t)
	if c.IntN(8) == 7 && t.proof != noProof {
		t.stopAt, t.resume = int64(1+c.IntN(128)), t.incremental && oneOf(c, false, true)
	}
	return t
}

func drawFormula(c chooser, r *rand.Rand, families []family) *cnf.Formula {
	f := oneOf(c, families...)(r, c.IntN(maxSize+1))
	for range oneOf(c, 0, 0, 1, 2) {
		f = twin(r, f)
	}
	if oneOf(c, false, true) {
		f = gen.Scramble(f, r.Uint64())
	}
	return f
}

func general(c chooser, r *rand.Rand, t *trial) {
	t.lines = linesOf(drawFormula(c, r, generalFamilies))
	t.proof = oneOf(c, drat, drat, drat, lrat, lrat, dsr, noProof)
}

func symmetric(c chooser, r *rand.Rand, t *trial) {
	t.lines = linesOf(drawFormula(c, r, symmetricFamilies))
	t.proof = oneOf(c, dsr, dsr, dsr, drat, noProof)
}

// tree keeps the defaults of the options that DPLL does not have.
func tree(c chooser, r *rand.Rand, t *trial) {
	general(c, r, t)
	s := newTrial(nil, noProof).settings
	s.Search.Seed, s.Search.Hook.Mode = t.settings.Search.Seed, t.settings.Search.Hook.Mode
	s.Engine, s.Branching = solve.DPLL, oneOf(c, dpll.MOMS, dpll.VSIDS, dpll.Index)
	t.settings = s
}

func cubes(c chooser, r *rand.Rand, t *trial) {
	incremental(c, r, t)
	t.incremental, t.proof = false, noProof
}

// incremental has cubes among the clauses. The solver has a proof only for cubes over frozen variables after all
// clauses.
func incremental(c chooser, r *rand.Rand, t *trial) {
	f := drawFormula(c, r, slices.Concat(generalFamilies, symmetricFamilies))
	t.lines, t.proof, t.incremental, t.freeze = linesOf(f), oneOf(c, noProof, drat), true, true
	late := 0
	if t.proof == noProof {
		t.freeze, late = oneOf(c, true, false), oneOf(c, 0, f.Len()/8, f.Len()/2)
	}
	for range 1 + c.IntN(6) {
		cube := line{cubeLine, randomLits(r, f.Vars+1, r.IntN(6))}
		t.lines = slices.Insert(t.lines, len(t.lines)-r.IntN(late+1), cube)
	}
}

// models has few enough variables in its projection for the enumeration to reach its end.
func models(c chooser, r *rand.Rand, t *trial) {
	f, projection := drawFormula(c, r, slices.Concat(generalFamilies, symmetricFamilies)), line{kind: projectionLine}
	for range 1 + c.IntN(6) {
		projection.lits = append(projection.lits, cnf.Var(r.IntN(f.Vars)).Pos())
	}
	t.lines, t.models = append(linesOf(f), projection), 40
}
