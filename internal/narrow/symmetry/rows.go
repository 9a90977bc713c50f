package symmetry

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// maxMatchRounds bounds the work before the general search takes over. Rows mostly match in one round.
const maxMatchRounds = 8

// rowMatcher finds the symmetry that exchanges two rows and leaves everything else alone, without a search.
//
// Individualising a literal of a row colours that row. So where the colourings from v and from u differ lie their
// two rows, and the matcher supposes that all other literals are fixed. Those tell the entries of a row apart, and
// colour refinement within the two rows pairs them up. The rows may be those of a matrix, its columns, or the edges
// at two points of a complete graph (Johnson structure); they need not be disjoint.
type rowMatcher struct {
	graph        *graph
	source, goal side
	summed       stamps
	sums         []uint64 // by clause vertex: a hash of the colours of its literals
}

// side is one of the two colourings.
type side struct {
	colour []uint64 // by literal; a fixed literal has a colour of its own
	moved  []coloured
}

type coloured struct {
	colour uint64
	lit    vertex
}

func ownColour(l vertex) uint64 { return mix(uint64(l)) }

func newRowMatcher(g *graph, lits int) *rowMatcher {
	colours := make([]uint64, lits)
	for l := range colours {
		colours[l] = ownColour(vertex(l))
	}
	return &rowMatcher{graph: g, source: side{colour: colours}, goal: side{colour: slices.Clone(colours)}}
}

// match returns a candidate that maps one colouring to the other, or nil, and the ticks it took.
// The colourings agree outside recoloured, which may have repeats.
func (m *rowMatcher) match(source, goal []cell, recoloured []vertex) (_ permutation, ticks int) {
	defer m.source.restore()
	defer m.goal.restore()
	for _, l := range recoloured {
		if source[l] != goal[l] && m.source.colour[l] == ownColour(l) {
			m.source.move(l, source[l])
			m.goal.move(l, goal[l])
		}
	}
	if len(m.sums) < m.graph.vertices() {
		m.sums = make([]uint64, m.graph.vertices())
	}
	ticks = len(recoloured)
	for round, before := 0, 0; round < maxMatchRounds; round++ {
		ticks += m.recolour(&m.source) + m.recolour(&m.goal)
		if !slices.EqualFunc(m.source.moved, m.goal.moved, func(a, b coloured) bool { return a.colour == b.colour }) {
			break
		}
		ties, last := m.source.ties()
		if ties == 0 {
			return m.pairs(), ticks
		}
		if ties == before {
			m.source.singleOut(last)
			m.goal.singleOut(last)
		}
		before = ties
	}
	return nil, ticks
}

// recolour does one round of refinement on the moved literals, and sorts them by colour.
func (m *rowMatcher) recolour(s *side) (ticks int) {
	g := m.graph
	m.summed.reset(g.vertices())
	for i := range s.moved {
		l := s.moved[i].lit
		sum := mix(s.colour[l] + mix(s.colour[l^1]))
		for _, v := range g.neighbours(l) {
			if v < vertex(g.lits) {
				sum += s.colour[v]
				continue
			}
			if m.summed.mark(v) {
				m.sums[v] = s.clauseColour(g.neighbours(v))
				ticks += len(g.neighbours(v))
			}
			sum += m.sums[v]
		}
		s.moved[i].colour = mix(sum)
		ticks += 16 + len(g.neighbours(l))
	}
	for _, c := range s.moved {
		s.colour[c.lit] = c.colour
	}
	slices.SortFunc(s.moved, func(a, b coloured) int { return cmp.Compare(a.colour, b.colour) })
	return ticks
}

func (m *rowMatcher) pairs() permutation {
	p := make(permutation, 0, len(m.source.moved)/2)
	for i, c := range m.source.moved {
		p = p.with(cnf.Lit(c.lit), cnf.Lit(m.goal.moved[i].lit))
	}
	return p
}

func (s *side) move(l vertex, c cell) {
	s.colour[l] = mix(^uint64(c))
	s.moved = append(s.moved, coloured{lit: l})
}

func (s *side) restore() {
	for _, c := range s.moved {
		s.colour[c.lit] = ownColour(c.lit)
	}
	s.moved = s.moved[:0]
}

func (s *side) clauseColour(lits []vertex) uint64 {
	var sum uint64
	for _, l := range lits {
		sum += s.colour[l]
	}
	return mix(sum)
}

// ties counts the moved literals that have the colour of the one before, and returns the index of the last.
func (s *side) ties() (count, last int) {
	for i := 1; i < len(s.moved); i++ {
		if s.moved[i].colour == s.moved[i-1].colour {
			count, last = count+1, i
		}
	}
	return count, last
}

func (s *side) singleOut(i int) { s.colour[s.moved[i].lit] = mix(s.moved[i].colour) }
