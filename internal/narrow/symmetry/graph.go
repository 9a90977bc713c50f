package symmetry

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

// vertex is a literal, or past those a clause with three open literals or more.
type vertex = uint32

// graph is a snapshot of the live clauses, without duplicates. A binary clause is an edge between its literals, and
// a longer one a vertex next to its literals. The edge from a literal to its negation is implicit.
//
// The graph only suggests symmetries. It may be out of date, or wrong by a hash collision, without harm.
type graph struct {
	lits   int
	starts []uint32 // the neighbours of v are edges[starts[v]:starts[v+1]]
	edges  []vertex

	// Scratch space for build.
	vertexOf []vertex // by clause; 0 if it has no vertex
	known    hashIndex
	seen     stamps
}

func (g *graph) vertices() int { return len(g.starts) - 1 }

func (g *graph) neighbours(v vertex) []vertex { return g.edges[g.starts[v]:g.starts[v+1]] }

// build reports false if it was stopped.
func (g *graph) build(db *clausedb.DB) bool {
	g.lits = db.Lits()
	vertices := g.numberClauses(db)
	edges := 0
	for l := range cnf.Lit(g.lits) {
		if db.Open(l) {
			edges += db.Degree(l) + len(db.Occurrences(l))
		}
	}
	g.starts, g.edges = resized(g.starts, vertices+1)[:1], resized(g.edges, edges)[:0]
	for l := range cnf.Lit(g.lits) {
		if db.Stopped() {
			return false
		}
		if db.Open(l) {
			g.addLiteral(db, l)
		}
		g.starts = append(g.starts, uint32(len(g.edges)))
	}
	for r, v := range g.vertexOf {
		if v == 0 {
			continue
		}
		for _, l := range db.Clause(clausedb.Ref(r)) {
			if db.Open(l) {
				g.edges = append(g.edges, vertex(l))
			}
		}
		g.starts = append(g.starts, uint32(len(g.edges)))
	}
	db.Tick(2*len(g.edges) + 2*g.lits + 4*db.Refs())
	return true
}

// numberClauses gives a vertex to one copy of each long live clause, and returns the number of vertices.
func (g *graph) numberClauses(db *clausedb.DB) int {
	g.vertexOf = resized(g.vertexOf, db.Refs())
	g.known.reset(db.Refs())
	next := g.lits
	for r := range clausedb.Ref(db.Refs()) {
		if db.Satisfied(r) || db.Width(r) == 2 || db.Stopped() {
			continue
		}
		if hash := hashOpen(db, r, ^cnf.Lit(0)); !g.known.contains(hash, func(clausedb.Ref) bool { return true }) {
			g.known.insert(hash, r)
			g.vertexOf[r] = vertex(next)
			next++
		}
	}
	return next
}

func (g *graph) addLiteral(db *clausedb.DB, l cnf.Lit) {
	g.seen.reset(g.lits)
	for other := range db.Binaries(l) {
		if g.seen.mark(uint32(other)) {
			g.edges = append(g.edges, vertex(other))
		}
	}
	for _, r := range db.Occurrences(l) {
		if v := g.vertexOf[r]; v != 0 {
			g.edges = append(g.edges, v)
		}
	}
}

// hashOpen returns a hash of the set of open literals of a clause, of which only the bits in mask count.
func hashOpen(db *clausedb.DB, r clausedb.Ref, mask cnf.Lit) (hash uint64) {
	for _, l := range db.Clause(r) {
		if db.Open(l) {
			hash += mix(uint64(l & mask))
		}
	}
	return hash
}
