package symmetry

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

func load(f *cnf.Formula) *clausedb.DB {
	db := clausedb.New(f, nil, nil)
	db.Allow(math.MaxInt32)
	return db
}

// mapping builds a permutation from pairs of a variable and its image.
func mapping(pairs ...int) (p permutation) {
	for pair := range slices.Chunk(cnf.Lits(pairs...), 2) {
		p = append(p, proof.Mapping{From: pair[0], To: pair[1]})
	}
	return p
}

func TestVerifier(t *testing.T) {
	swap := mapping(1, 2, 2, 1)
	for name, c := range map[string]struct {
		clauses  [][]int
		p        permutation
		accepted bool
	}{
		"swap":                    {[][]int{{1, 3, 4}, {2, 3, 4}, {-1, -2}}, swap, true},
		"long clause differs":     {[][]int{{1, 3, 4}, {2, 3, -4}}, swap, false},
		"image is longer":         {[][]int{{1, 3, 4}, {2, 3, 4, 5}}, swap, false},
		"binary clause differs":   {[][]int{{1, 2}, {-1, 3}}, swap, false},
		"duplicates do not count": {[][]int{{1, 3, 4}, {4, 3, 1, 1}, {2, 3, 4}}, swap, true},
		"false literals go":       {[][]int{{1, 3, 4}, {2, 3}, {-4}}, swap, true},
		"satisfied clauses go":    {[][]int{{1, 3, 4}, {1, 2}, {4}}, swap, true},
		"image is satisfied":      {[][]int{{1, 3, 4}, {2, 3, 4, 5}, {5}}, swap, false},
		"moves a fixed variable":  {[][]int{{1}, {2}}, swap, false},
		"not onto":                {[][]int{{1, 3}, {2, 3}}, mapping(1, 2), false},
		"not one to one":          {[][]int{{1, 4}, {2, 4}, {3, 4}}, mapping(1, 2, 2, 1, 3, 1), false},
		"flip":                    {[][]int{{1, 2}, {-1, -2}}, mapping(1, -1, 2, -2), true},
		"half a flip":             {[][]int{{1, 2}, {-1, -2}}, mapping(1, -1), false},
	} {
		assert.Equal(t, c.accepted, newVerifier(load(cnf.FromClauses(c.clauses...))).accepts(c.p), name)
	}
}

func TestAnAddedClauseBreaksASymmetry(t *testing.T) {
	db := load(cnf.FromClauses([]int{1, 2, 3}))
	v := newVerifier(db)
	require.True(t, v.accepts(mapping(1, 2, 2, 1)))
	db.Add(proof.Witness{}, cnf.Lits(1, -2)...)
	assert.False(t, v.accepts(mapping(1, 2, 2, 1)))
}

func TestOrbitMultipliesGenerators(t *testing.T) {
	o, always := newOrbit(cnf.FromDimacs(1)), func(cnf.Lit) bool { return true }
	o.add(mapping(2, -3, 3, -2), always)
	assert.Len(t, o.parent, 1)
	o.add(mapping(1, 2, 2, 1), always)
	require.True(t, o.contains(cnf.FromDimacs(-3)))
	assert.False(t, o.contains(cnf.FromDimacs(3)))

	product := o.symmetry(cnf.FromDimacs(-3))
	assert.Equal(t, mapping(1, -3, 2, 1, 3, -2), product)
	assert.Equal(t, proof.Witness{True: cnf.Lits(1, -2), Mapped: mapping(3, -2)}, product.witness(o.base))
}

// requireEquitable checks that the literals of a cell have their neighbours and negations in the same cells.
func requireEquitable(t *testing.T, p *partition) {
	t.Helper()
	seen := map[cell]string{}
	for _, v := range p.order[:p.active] {
		var cells []cell
		for _, w := range p.graph.neighbours(v) {
			cells = append(cells, p.cellOf[w])
		}
		slices.Sort(cells)
		signature := fmt.Sprint(p.cellOf[v^1], cells)
		if other, found := seen[p.cellOf[v]]; found {
			require.Equal(t, other, signature)
		}
		seen[p.cellOf[v]] = signature
	}
	require.Len(t, seen, int(p.litCells))
}

// circulant has the rotations of its variables as symmetries.
func circulant(r *rand.Rand, vars int) *cnf.Formula {
	f := &cnf.Formula{}
	for range 1 + r.IntN(3) {
		offsets, signs := r.Perm(vars)[:2+r.IntN(3)], r.Uint32()
		for shift := range vars {
			var clause []cnf.Lit
			for i, offset := range offsets {
				clause = append(clause, cnf.Var((offset+shift)%vars).Lit(signs>>i&1 == 0))
			}
			f.Add(clause...)
		}
	}
	return f
}

func TestRefinementIsEquitableAndIgnoresNames(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		vars := 6 + r.IntN(20)
		f := newFixer(load(circulant(r, vars)))
		p := &f.partition
		require.True(t, f.graph.build(f.db))
		p.reset(f.db, &f.graph)
		requireEquitable(t, p)
		before, traces := slices.Clone(p.cellOf), map[uint64]bool{}
		for v := range cnf.Var(vars) {
			traces[p.individualise(vertex(v.Pos()))] = true
			requireEquitable(t, p)
			p.undo(0)
			require.Equal(t, before, p.cellOf)
		}
		require.Len(t, traces, 1)

		f.finder.setBase(cnf.FromDimacs(1))
		require.Contains(t, f.finder.find(cnf.FromDimacs(2)), mapping(1, 2)[0])
	}
}

func TestRefinementAloneProvesNoSymmetry(t *testing.T) {
	// A triangle and a square, as clauses: all literals look alike until one is individualised.
	f := newFixer(load(cnf.FromClauses([][]int{{1, 2}, {2, 3}, {3, 1}, {4, 5}, {5, 6}, {6, 7}, {7, 4}}...)))
	require.True(t, f.graph.build(f.db))
	f.partition.reset(f.db, &f.graph)
	require.EqualValues(t, 2, f.partition.litCells)
	f.finder.setBase(cnf.FromDimacs(1))
	assert.Nil(t, f.finder.find(cnf.FromDimacs(4)))
	assert.NotNil(t, f.finder.find(cnf.FromDimacs(3)))
}

func TestEarningsFollowTheShareOfVariablesFixed(t *testing.T) {
	f := newFixer(load(cnf.FromClauses([]int{1, 2, 3, 4}, []int{5})))
	f.earn(wholeFormula)
	f.earn(wholeFormula)
	assert.EqualValues(t, maxEarned, f.earned)
	f.db.Add(proof.Witness{}, cnf.FromDimacs(-1))
	f.earn(wholeFormula)
	assert.EqualValues(t, maxEarned+wholeFormula/4, f.earned)
}

func TestPermutationsAgreeWithTheirDefinitions(t *testing.T) {
	const vars = 6
	r := rand.New(rand.NewPCG(3, 4))
	random := func() (p permutation) {
		for from, to := range r.Perm(vars) {
			p = p.with(cnf.Var(from).Pos(), cnf.Var(to).Lit(r.IntN(3) > 0))
		}
		return p
	}
	for range 200 {
		p, q := random(), random()
		for l := range cnf.Lit(2 * vars) {
			require.Equal(t, l, p.preimage(p.image(l)))
			require.Equal(t, q.image(p.image(l)), p.then(q).image(l))
			require.Equal(t, q.image(p.image(l)), p.renamed(q).image(q.image(l)))
		}
	}
}

func TestStockRespectsWhatWasAddedSince(t *testing.T) {
	for name, c := range map[string]struct {
		added [][]int
		found permutation
	}{
		"nothing":             {nil, mapping(2, 3, 3, 2, 6, 7, 7, 6)},
		"both ordered":        {[][]int{{1, -2}, {1, -3}}, mapping(2, 3, 3, 2, 6, 7, 7, 6)},
		"one ordered":         {[][]int{{1, -2}}, nil},
		"ordered, then true":  {[][]int{{1, -2}, {1}}, mapping(2, 3, 3, 2, 6, 7, 7, 6)},
		"equal values":        {[][]int{{-6}, {-7}}, mapping(2, 3, 3, 2)},
		"different values":    {[][]int{{6}, {-7}}, nil},
		"one without a value": {[][]int{{-6}}, nil},
	} {
		db := load(cnf.FromClauses([]int{1, 2, 3, 4}, []int{-1, -2, -3, -4}, []int{5, 6, 7, 8}))
		s := stock{verifier: newVerifier(db)}
		s.keep([]permutation{mapping(1, 2, 2, 1, 5, 6, 6, 5), mapping(1, 3, 3, 1, 5, 7, 7, 5)})
		for _, clause := range c.added {
			db.Add(proof.Witness{}, cnf.Lits(clause...)...)
		}
		assert.Equal(t, c.found, s.find(cnf.FromDimacs(2), cnf.FromDimacs(3)), name)
	}
}
