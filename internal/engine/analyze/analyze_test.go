package analyze

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// trail builds an implication graph by hand, so that a test does not depend on the order of propagation.
type trail struct{ *core.Core }

func newTrail(vars int) trail {
	c := core.New(nil, nil)
	c.NewVars(vars)
	return trail{c}
}

func (t trail) decide(l int) { t.Decide(cnf.FromDimacs(l)) }

// imply adds a clause, and assigns its first literal with that reason.
func (t trail) imply(clause ...int) core.Ref {
	lits := cnf.Lits(clause...)
	ref := t.Store(lits, core.Irredundant)
	t.Assign(lits[0], core.ReasonFor(ref, lits[1]))
	return ref
}

func (t trail) conflict(clause ...int) core.Ref {
	return t.Store(cnf.Lits(clause...), core.Irredundant)
}

func (t trail) learn(opts Options, conflict core.Ref) (*Analyzer, []cnf.Lit) {
	a := New(t.Core, opts)
	lesson := a.Analyze(conflict)
	t.Backtrack(lesson.Level)
	a.Learn()
	t.Verify()
	return a, lesson.Clause
}

// The trail of the CSC2512 lecture on clause minimisation.
func TestLectureTrail(t *testing.T) {
	const X, B, C, Y, D, E, F, Z, H, I, J, K = 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12
	learn := func(opts Options) []cnf.Lit {
		tr := newTrail(K)
		tr.decide(X)
		tr.imply(-B, -X)
		tr.imply(C, B)
		tr.decide(-Y)
		tr.imply(D, B, Y)
		tr.imply(-E, -D)
		tr.imply(F, -C, B, E)
		tr.decide(Z)
		tr.imply(H, B, E, -Z)
		tr.imply(I, -H, -D, -X)
		tr.imply(-J, -H, B)
		tr.imply(-K, -I, -H, E, B)
		_, clause := tr.learn(opts, tr.conflict(K, -I, -H, -F, E, -D, B))
		require.Equal(t, cnf.FromDimacs(-H), clause[0])
		return clause
	}
	assert.ElementsMatch(t, cnf.Lits(-H, -F, E, -D, B, -X), learn(Options{}))
	assert.Equal(t, cnf.Lits(-H, -D, -X), learn(Options{Minimize: true}))
}

// Example 1 of the subsumption paper. Its trail shows ¬x15, but c12 needs x15.
func TestSubsumptionPaperExample(t *testing.T) {
	for kind, want := range map[Subsumption][]int{
		SubsumeOff:     {7, -4, -5, -6},
		SubsumeFly:     {-4, -5, -6},
		SubsumeGeneral: {-4, -5, -6},
	} {
		tr := newTrail(17)
		for _, l := range []int{15, 11, 12} {
			tr.decide(l)
		}
		tr.imply(6, -12)
		tr.decide(14)
		tr.decide(16)
		tr.imply(13, -15, -16)
		tr.imply(10, -13, -14)
		tr.imply(17, -13)
		tr.imply(1, -10, -17)
		tr.imply(2, -1, -11)
		tr.imply(3, -1)
		tr.imply(4, -2, -12)
		tr.imply(5, -1, -3)
		c5 := tr.imply(7, -4, -5, -6)
		tr.imply(8, -5, -6)
		tr.imply(9, -7)
		_, clause := tr.learn(Options{Subsumption: kind}, tr.conflict(-5, -8, -9))
		assert.ElementsMatch(t, cnf.Lits(-1, -6, -11, -12), clause)
		assert.ElementsMatch(t, cnf.Lits(want...), tr.Lits(c5), "subsumption %d", kind)
	}
}

// The first resolvent brings in ¬3, and only the second is part of the conflict clause.
func TestOnlyGeneralSubsumptionLooksBack(t *testing.T) {
	for kind, want := range map[Subsumption][]int{SubsumeFly: {-4, -2, -1, -5}, SubsumeGeneral: {-2, -1, -5}} {
		tr := newTrail(5)
		tr.decide(5)
		tr.decide(1)
		tr.imply(2, -1)
		tr.imply(3, -2)
		tr.imply(4, -3)
		conflict := tr.conflict(-4, -2, -1, -5)
		a := New(tr.Core, Options{Subsumption: kind})
		a.Analyze(conflict)
		if kind == SubsumeFly {
			assert.Empty(t, a.subsumer.found)
			assert.ElementsMatch(t, cnf.Lits(want...), tr.Lits(conflict))
			continue
		}
		require.Len(t, a.subsumer.found, 1)
		assert.Equal(t, conflict, a.subsumer.found[0].ref)
		assert.Subset(t, cnf.Lits(want...), a.subsumer.lits)
		assert.EqualValues(t, 1, a.SubsumptionStats().Distant)
	}
}

func TestShrinkingFindsTheUIPOfALowerLevel(t *testing.T) {
	tr := newTrail(5)
	tr.decide(1)
	tr.imply(2, -1)
	tr.imply(3, -1)
	tr.decide(4)
	tr.imply(5, -4, -2)
	_, clause := tr.learn(Options{Minimize: true, Shrink: true}, tr.conflict(-5, -4, -3))
	assert.Equal(t, cnf.Lits(-4, -1), clause)
}
