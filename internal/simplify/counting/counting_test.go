package counting

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/format/proof"
)

const trials = 500

var round = core.Round{MinEffort: 10_000_000}

// rig is the pass alone on a formula, with a proof.
type rig struct {
	*Pass
	f      *cnf.Formula
	text   bytes.Buffer
	writer *proof.Writer
	stop   atomic.Bool
	stopAt int64 // in lemmas
}

func (r *rig) Add(clause []cnf.Lit) {
	r.writer.Add(clause)
	if r.stopAt--; r.stopAt == 0 {
		r.stop.Store(true)
	}
}

func (r *rig) Delete(clause []cnf.Lit) { r.writer.Delete(clause) }

func newRig(f *cnf.Formula) *rig {
	r := &rig{f: f}
	r.writer = proof.NewWriter(&r.text, proof.Format{Binary: true}, cnf.Identity(f.Vars))
	r.Pass = New(load(f, r, &r.stop), Options{Enabled: true})
	return r
}

func load(f *cnf.Formula, log proof.Log, stop *atomic.Bool) *core.Core {
	c := core.New(log, stop)
	c.NewVars(f.Vars)
	for _, clause := range f.All() {
		c.AddNormalized(slices.Clone(clause), core.Irredundant)
	}
	return c
}

// check verifies every lemma, and the model if there is one.
func (r *rig) check(t *testing.T) {
	t.Helper()
	require.NoError(t, r.writer.Flush())
	require.NoError(t, checker.Derivation(r.f, r.text.Bytes()))
	if names := r.TakeModel(); names != nil {
		model := make(cnf.Model, r.f.Vars)
		for _, l := range names {
			model[l.Var()] = !l.Negative()
		}
		_, falsified := model.Falsified(r.f)
		require.False(t, falsified)
	}
}

func counted(t *testing.T, f *cnf.Formula) Stats {
	t.Helper()
	r := newRig(f)
	r.Preprocess(round)
	r.check(t)
	return r.Stats
}

func TestEachEncodingIsRefutedAndItsTwinSolved(t *testing.T) {
	for i, e := range gen.Encodings {
		shapes := []gen.Seating{{Pigeons: 12, Holes: 12, Need: 1, Room: 1}}
		if e.AnyK {
			shapes = append(shapes,
				gen.Seating{Pigeons: 10, Holes: 5, Need: 1, Room: 2},
				gen.Seating{Pigeons: 8, Holes: 6, Need: 3, Room: 4, Mixed: true})
		}
		for _, s := range shapes {
			t.Run(fmt.Sprint(e.Name, s.Room), func(t *testing.T) {
				s.Encoding = e
				assert.EqualValues(t, 1, counted(t, gen.Scramble(s.Formula(1), uint64(i))).Models)
				s.Pigeons++
				assert.EqualValues(t, 1, counted(t, gen.Scramble(s.Formula(1), uint64(i))).Refuted)
			})
		}
	}
}

func TestChessboards(t *testing.T) {
	assert.EqualValues(t, 1, counted(t, gen.Scramble(gen.Chessboard(12, true, gen.Subsets), 1)).Refuted)
	assert.EqualValues(t, 1, counted(t, gen.Scramble(gen.Chessboard(30, false, gen.Subsets), 1)).Models)
}

// crowded has one pigeon too many, and leaves it to the caller how a pigeon asks for its holes.
func crowded(holes, need int, ask func(f *cnf.Formula, lits []cnf.Lit)) *cnf.Formula {
	f, columns := &cnf.Formula{}, make([][]cnf.Lit, holes)
	for range holes + 1 {
		var lits []cnf.Lit
		for h := range columns {
			lits = append(lits, f.NewVar().Pos())
			columns[h] = append(columns[h], lits[h])
		}
		ask(f, lits)
	}
	for _, column := range columns {
		gen.Totalizer.AtMost(f, column, need)
	}
	return gen.Scramble(f, 1)
}

func TestLowerBoundsOfCountersThatAreCutOff(t *testing.T) {
	for need := 1; need <= 3; need++ {
		f := crowded(12, need, func(f *cnf.Formula, lits []cnf.Lit) { gen.Exactly(f, lits, need) })
		assert.EqualValues(t, 1, counted(t, f).Refuted, need)
	}
}

func TestClausesInPiecesArePutTogether(t *testing.T) {
	stats := counted(t, crowded(14, 1, func(f *cnf.Formula, lits []cnf.Lit) {
		for ; len(lits) > 3; lits = lits[1:] {
			joint := f.NewVar()
			f.Add(lits[0], lits[1], joint.Pos())
			lits[1] = joint.Neg()
		}
		f.Add(lits...)
	}))
	assert.EqualValues(t, 1, stats.Refuted)
	assert.Zero(t, stats.Pivots)
}

// tangle has constraints on random literals, so that its sums have factors above one, parallel edges and odd cycles.
func tangle(r *rand.Rand) *cnf.Formula {
	vars := 8 + r.IntN(12)
	f := &cnf.Formula{Vars: vars}
	for range 3 + r.IntN(8) {
		var lits []cnf.Lit
		negative := r.IntN(2) == 0
		for _, v := range r.Perm(vars)[:4+r.IntN(4)] {
			lits = append(lits, cnf.Var(v).Lit(negative == (r.IntN(8) > 0)))
		}
		e, k := gen.Encodings[r.IntN(len(gen.Encodings))], 1
		if e.AnyK {
			k += r.IntN(len(lits) - 1)
		}
		if r.IntN(6) == 0 {
			gen.Exactly(f, lits, k)
		} else {
			e.AtMost(f, lits, k)
		}
	}
	return gen.Scramble(f, r.Uint64())
}

func TestRandomConstraints(t *testing.T) {
	var refuted, models int64
	for seed := range uint64(trials) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := gen.Seeded(seed)
			rig := newRig(tangle(r))
			if seed%4 == 0 {
				rig.stopAt = int64(rig.f.Len() + r.IntN(100))
			}
			rig.Preprocess(round)
			rig.check(t)
			refuted, models = refuted+rig.Stats.Refuted, models+rig.Stats.Models
		})
	}
	assert.Greater(t, refuted, int64(trials/10))
	assert.Greater(t, models, int64(trials/50))
}

// selected gives each clause a selector, and returns them with one more that nothing needs.
func selected(f *cnf.Formula) (*cnf.Formula, []cnf.Lit) {
	g := &cnf.Formula{Vars: f.Vars}
	selectors := []cnf.Lit{g.NewVar().Pos()}
	for _, clause := range f.All() {
		selectors = append(selectors, g.NewVar().Pos())
		g.Add(append(slices.Clone(clause), selectors[len(selectors)-1].Not())...)
	}
	return g, selectors
}

func TestOnlyTheAssumptionsInUseAreBlamed(t *testing.T) {
	for _, e := range gen.Encodings {
		s := gen.Seating{Pigeons: 9, Holes: 6, Need: 1, Room: 1, Encoding: e}
		if e.AnyK {
			s.Holes, s.Room = 4, 2
		}
		f, selectors := selected(s.Formula(1))
		r := newRig(f)
		r.Assume(round, selectors)
		r.check(t)
		require.EqualValues(t, 1, r.Stats.Refuted, e.Name)
		assert.False(t, r.c.Refuted())

		var blamed []cnf.Lit
		for _, cl := range r.c.Arena() {
			blamed = cl.Lits()
		}
		assert.Subset(t, negated(selectors[1:]), blamed, e.Name)
	}
}

func TestRandomAssumptions(t *testing.T) {
	refuted := int64(0)
	for seed := range uint64(trials / 2) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			r := gen.Seeded(seed)
			f := tangle(r)
			assumptions := []cnf.Lit{cnf.Lit(r.IntN(2 * f.Vars)), cnf.Lit(r.IntN(2 * f.Vars))}
			if seed%2 == 0 {
				f, assumptions = selected(f)
			}
			rig := newRig(f)
			rig.Assume(round, assumptions)
			rig.Assume(round, assumptions[1:])
			rig.check(t)
			refuted += rig.Stats.Refuted
		})
	}
	assert.Greater(t, refuted, int64(trials/20))
}

func TestKeepingVariablesRulesOutOnlyTheProof(t *testing.T) {
	f, opts := gen.Pigeonhole(6), Options{Enabled: true, KeepVariables: true}
	r := newRig(f)
	r.opts = opts
	r.Preprocess(round)
	assert.Equal(t, f.Vars, r.c.Names())
	assert.False(t, r.c.Refuted())

	c := load(f, nil, nil)
	New(c, opts).Preprocess(round)
	assert.True(t, c.Refuted())
}

func TestAttemptsInVainAreCheapAndRare(t *testing.T) {
	long := &cnf.Formula{Vars: 30_000}
	lits := make([]cnf.Lit, long.Vars)
	for v := range lits {
		lits[v] = cnf.Var(v).Pos()
	}
	long.Add(lits...)
	gen.Ladder.AtMost(long, lits, 1)
	for _, f := range []*cnf.Formula{gen.Random(5000, 21000, 3, 1), gen.Miter(16), long} {
		p := New(load(f, nil, nil), Options{Enabled: true})
		p.Preprocess(round)
		assert.Less(t, p.Stats.Ticks, int64(300_000+10*f.Literals()))
		first := p.Stats.Ticks
		for range 100 {
			p.c.Ticks += 10 * first
			p.Resume(round)
		}
		assert.Less(t, p.Stats.Ticks, p.c.Ticks/100)
	}
}

func TestNamesAreUsedAgainUnlessThatIsRuledOut(t *testing.T) {
	names := func(newOnly bool) int {
		r := newRig(gen.Pigeonhole(12))
		r.opts.NewNamesOnly = newOnly
		r.Preprocess(round)
		r.check(t)
		require.True(t, r.c.Refuted())
		return r.c.Names() - r.f.Vars
	}
	assert.Less(t, 3*names(false)/2, names(true))
}
