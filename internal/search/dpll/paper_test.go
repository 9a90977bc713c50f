package dpll

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/autarky"
	"github.com/autark-sat/autark/internal/engine/core"
)

// The paper's letters, as variables. It has no j.
const (
	A = iota + 1
	B
	C
	D
	E
	F
	G
	H
	I
	K
	L
	letters = L
)

type clauses = [][]int

// unpropagated returns a solver whose core has no clauses, so that a test can lay out the trail as the paper does.
func unpropagated(vars int, sigma clauses, tree *Tree) *Solver {
	s := New(&cnf.Formula{Vars: vars}, Options{Autarky: autarky.Check, Branching: Index}, Env{Tree: tree})
	for id, numbers := range sigma {
		s.db.clauses = append(s.db.clauses, clause{lits: cnf.Lits(numbers...)})
		s.db.connect(clauseID(id))
	}
	return s
}

func (s *Solver) decideAll(numbers ...int) {
	for _, l := range cnf.Lits(numbers...) {
		s.decide(l)
	}
}

// refute ends a branch with a false clause, and goes back to the next branch that is not cut.
func (s *Solver) refute(numbers ...int) {
	for s.conflict(cnf.Lits(numbers...)); s.refuted && s.c.Level() > 0; {
		s.backtrack()
	}
}

// between puts the ancestor on the trail, and returns the node below it with its targets.
func between(sigma clauses, ancestor, below []int) (*Solver, *node) {
	s := unpropagated(letters, sigma, nil)
	s.decideAll(ancestor...)
	s.pruner.parent = prefix{s.c, uint32(len(ancestor))}
	n := &s.pruner.node
	n.extend(cnf.Lits(below...))
	n.list(n.lits, s.pruner.parent)
	return s, n
}

// missing returns the shortened clauses that stand against Σ|ancestor+below ⊆ Σ|ancestor.
func missing(sigma clauses, ancestor, below []int) (targets clauses) {
	_, n := between(sigma, ancestor, below)
	for _, t := range n.targets {
		var numbers []int
		for _, l := range t.lits {
			numbers = append(numbers, l.Dimacs())
		}
		targets = append(targets, numbers)
	}
	return targets
}

// impliedByPropagation reports whether Σ|ancestor ⊨* Σ|ancestor+below.
func impliedByPropagation(sigma clauses, ancestor, below []int) bool {
	s, _ := between(sigma, ancestor, below)
	return s.pruner.proveAll()
}

var example1 = clauses{{1, 2, -4}, {-1, 4}, {-1, 2, 3}, {-2}, {5, 6}, {5, -6}, {-5, 6}, {-5, -6}}

func TestExample1Inclusions(t *testing.T) {
	trail := []int{1, -2, 3, 4}
	assert.Empty(t, missing(example1, trail[:2], trail[2:3]))
	assert.Empty(t, missing(example1, trail[:1], trail[1:3]))
	assert.Equal(t, clauses{{4}}, missing(example1, nil, trail[:3]), "the first autarky ends below the root")
	for ancestor := range trail {
		assert.Empty(t, missing(example1, trail[:ancestor], trail[ancestor:]))
	}
}

func TestFigure1(t *testing.T) {
	var tree Tree
	s := unpropagated(6, example1, &tree)
	s.decideAll(1, 2)
	s.refute(-2)
	s.decideAll(3, 4, 5, 6)
	s.refute(-5, -6)
	s.refute(-5, 6)
	s.decideAll(6)
	s.refute(5, -6)
	s.refute(5, 6)

	assert.Equal(t, cnf.Unsat, s.Solve())
	assert.Equal(t, "(1(2 ⊥, -2(3(4(5(6 ⊥, -6 ⊥), -5(6 ⊥, -6 ⊥)), -4 cut), -3 cut)), -1 cut)", outline(&tree, 0))
}

func TestExample2SubsumedClause(t *testing.T) {
	sigma := clauses{{-1, 3}, {2, 4}, {-2, 3, 4}}
	assert.Equal(t, clauses{{3, 4}}, missing(sigma, []int{1}, []int{2}), "there is no inclusion")
	assert.True(t, impliedByPropagation(sigma, []int{1}, []int{2}))
}

func TestExample3GeneralizedAutarky(t *testing.T) {
	sigma := clauses{{A, B, C}, {-A, B}}
	assert.Equal(t, clauses{{B, C}}, missing(sigma, nil, []int{-A}))
	assert.True(t, impliedByPropagation(sigma, nil, []int{-A}))
	assert.False(t, impliedByPropagation(sigma, nil, []int{A}))
}

func TestExample4AutarkyModuloPropagation(t *testing.T) {
	sigma := clauses{{A, B, C}, {A, -B}, {B, -C}, {C, -A}}
	assert.Equal(t, clauses{{A}}, missing(sigma, nil, []int{B}))
	assert.True(t, impliedByPropagation(sigma, nil, []int{B}))
}

func TestExample5ImpliedButNotByPropagation(t *testing.T) {
	sigma := clauses{{A, B, C}, {A, B, -C}, {A, -B, -C}, {-A, B, -C}, {-A, -B, C}, {A, -B, C}}
	assert.False(t, gen.Satisfiable(cnf.FromClauses(sigma...), cnf.FromDimacs(-A)))
	s, _ := between(sigma, nil, nil)
	_, implied := s.pruner.implication.derive(cnf.Lits(A), s.pruner.parent)
	assert.False(t, implied)
}

func TestTable1(t *testing.T) {
	s := unpropagated(F, nil, nil)
	s.pruner.mode = autarky.Off
	type levels = map[int]uint32 // without the infinite ones
	row := func(want levels) {
		t.Helper()
		got := levels{}
		for _, l := range s.c.Trail() {
			got[l.Dimacs()] = s.c.Assignment(l).Level
		}
		assert.Equal(t, want, got)
	}
	imply := func(number int) { s.c.Assign(cnf.FromDimacs(number), core.NoReason) }

	row(levels{})
	imply(A)
	row(levels{A: 0})
	imply(B)
	row(levels{A: 0, B: 0})
	s.decideAll(C)
	row(levels{A: 0, B: 0, C: 1})
	imply(D)
	row(levels{A: 0, B: 0, C: 1, D: 1})
	s.decideAll(E)
	row(levels{A: 0, B: 0, C: 1, D: 1, E: 2})
	s.decideAll(F)
	row(levels{A: 0, B: 0, C: 1, D: 1, E: 2, F: 3})
	s.refute()
	row(levels{A: 0, B: 0, C: 1, D: 1, E: 2, -F: 2})
	s.refute()
	row(levels{A: 0, B: 0, C: 1, D: 1, -E: 1})
	s.decideAll(F)
	row(levels{A: 0, B: 0, C: 1, D: 1, -E: 1, F: 2})
	s.refute()
	row(levels{A: 0, B: 0, C: 1, D: 1, -E: 1, -F: 1})
	s.refute()
	row(levels{A: 0, B: 0, -C: 0})
}

var example6 = clauses{
	{-A, C}, {-A, D}, {-B, D}, {-D, F}, {-D, G}, {-B, E}, {-E, I},
	{-E, H}, {-G, H, -F}, {-H, K}, {-I, L, -K}, {-I, -L}, {-K, -L}, {C, E},
}

func TestExample6ImplicationByPropagation(t *testing.T) {
	s := New(cnf.FromClauses(example6...), Options{Autarky: autarky.Check}, Env{})
	assert.True(t, s.pruner.probe(cnf.Lits(-A, -B)))
	assert.False(t, s.pruner.probe(cnf.Lits(-C, -F)))
	level, implied := s.pruner.implication.derive(cnf.Lits(-A, -B), prefix{s.c, 0})
	assert.True(t, implied)
	assert.Zero(t, level)
}

// example7 tests (¬a ∨ ¬b) without some clauses, which are counted from 1. Each of the others has lost a literal on
// the level that the paper gives it.
func example7(without ...int) (level uint32, implied bool, eta map[int]uint32) {
	const depth = 12
	var sigma clauses
	for i, delta := range []int{8, 3, 7, 9, 6, 0, 3, 3, 12, 2, 1, 4, 7, 5} {
		numbers := slices.Clone(example6[i])
		if delta > 0 {
			numbers = append(numbers, -(letters + delta))
		}
		if !slices.Contains(without, i+1) {
			sigma = append(sigma, numbers)
		}
	}
	s := unpropagated(letters+depth, sigma, nil)
	for i := range depth {
		s.decideAll(letters + 1 + i)
	}
	m := &s.pruner.implication
	level, implied = m.derive(cnf.Lits(-A, -B), prefix{s.c, depth})
	eta = map[int]uint32{}
	for _, vertex := range m.steps {
		eta[vertex.lit.Dimacs()] = vertex.level
	}
	return level, implied, eta
}

func TestExample7ImplicationLevel(t *testing.T) {
	level, implied, eta := example7()
	require.True(t, implied)
	assert.EqualValues(t, 4, level)
	assert.Subset(t, eta, map[int]uint32{A: 0, B: 0, D: 3, E: 0, H: 3, I: 3, K: 3})

	// The conflict comes before the higher vertices, so they show only without it.
	_, implied, eta = example7(11)
	assert.False(t, implied)
	assert.Equal(t, map[int]uint32{A: 0, B: 0, C: 8, D: 3, E: 0, F: 9, G: 6, H: 3, I: 3, K: 3, -L: 4}, eta)

	// The other ways to d and to the conflict count once the best ones are gone.
	level, _, eta = example7(2, 8)
	assert.EqualValues(t, 12, level)
	assert.EqualValues(t, 7, eta[D])
	level, _, _ = example7(12)
	assert.EqualValues(t, 7, level)
}
