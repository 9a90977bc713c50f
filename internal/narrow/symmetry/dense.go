package symmetry

import (
	"slices"

	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

// maxDenseVertices keeps the matrix at half a megabyte, and bounds the depth of the search.
const maxDenseVertices = 2048

// denseGraph finds cliques by branch and bound on a matrix of bits (San Segundo, Rodríguez-Losada and Jiménez,
// Computers & Operations Research 2011). The bound is a greedy colouring, which is best with high degrees first.
type denseGraph struct {
	vertices, words int
	matrix          bitRow

	db          *clausedb.DB
	deadline    int64
	least, most int // the size that would be an improvement, and the one that is enough
	path, best  []int
	branches    []branch // of each node on the path
	sets        bitRow   // the candidates of each node on the path

	uncoloured, class bitRow
}

// branch is a candidate. It and those before it have no clique of more vertices than its colour.
type branch struct{ vertex, colour int32 }

// reset leaves so many vertices without edges.
func (g *denseGraph) reset(vertices int) {
	g.vertices, g.words = vertices, (vertices+63)/64
	g.matrix, g.sets = resized(g.matrix, vertices*g.words), resized(g.sets, (vertices+1)*g.words)
}

func (g *denseGraph) neighbours(v int) bitRow { return g.matrix[v*g.words:][:g.words] }

func (g *denseGraph) candidates() bitRow { return g.sets[len(g.path)*g.words:][:g.words] }

// largestClique returns the largest clique that it finds of at least so many vertices, or nil, and whether it has
// looked everywhere. It is content with one of most. The ticks do not end the first descent.
func (g *denseGraph) largestClique(db *clausedb.DB, least, most int, ticks int64) (_ []int, complete bool) {
	g.db, g.deadline, g.least, g.most, g.best = db, db.Ticks()+ticks, least, max(least, most), nil
	for v := range g.vertices {
		g.candidates().set(v)
	}
	complete = g.extend()
	return g.best, complete
}

// extend searches the cliques that add candidates to the path, and reports whether it got through them.
func (g *denseGraph) extend() bool {
	candidates, first := g.candidates(), len(g.branches)
	if candidates.first() < 0 && len(g.path) >= g.least {
		g.best, g.least = slices.Clone(g.path), len(g.path)+1
	}
	g.colour(candidates)
	defer func() { g.branches = g.branches[:first] }()
	for last, i := len(g.branches)-1, len(g.branches)-1; i >= first; i-- {
		v := int(g.branches[i].vertex)
		switch {
		case len(g.path)+int(g.branches[i].colour) < g.least:
			return true
		case g.least > g.most || i < last && g.db.Ticks() >= g.deadline || g.db.Exhausted():
			return false
		}
		g.path = append(g.path, v)
		for word, neighbours := range g.neighbours(v) {
			g.candidates()[word] = candidates[word] & neighbours
		}
		complete := g.extend()
		if g.path = g.path[:len(g.path)-1]; !complete {
			return false
		}
		candidates.clear(v)
	}
	return true
}

// colour appends the candidates to the branches, by rising colour.
func (g *denseGraph) colour(candidates bitRow) {
	first := len(g.branches)
	g.uncoloured = append(g.uncoloured[:0], candidates...)
	for colour := int32(1); g.uncoloured.first() >= 0; colour++ {
		g.class = append(g.class[:0], g.uncoloured...)
		for v := g.class.first(); v >= 0; v = g.class.first() {
			g.branches = append(g.branches, branch{int32(v), colour})
			g.uncoloured.clear(v)
			g.class.clear(v)
			for word, neighbours := range g.neighbours(v) {
				g.class[word] &^= neighbours
			}
		}
	}
	g.db.Tick((1 + len(g.branches) - first) * (2 + g.words/2))
}
