package symmetry

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

// cell is a class of a partition, named by the position of its first vertex.
type cell = uint32

// negationWeight is what the edge between a literal and its negation counts: more than all other edges together.
const negationWeight = 1 << 31

// partition is an ordered colouring of a graph, kept equitable by colour refinement: the vertices of a cell have
// equally many neighbours in each cell. No step depends on the names of vertices, so if a symmetry maps v to u,
// it maps each cell after individualising v to the cell of the same name after individualising u.
type partition struct {
	db    *clausedb.DB
	graph *graph

	order    []vertex // the active literals, then the other literals, then the clauses
	position []uint32 // by vertex
	cellOf   []cell   // by vertex
	size     []uint32 // by cell
	active   uint32   // the number of active literals
	litCells uint32   // the number of cells that they form
	splits   []split

	trace  uint64 // a hash of the splits since the last individualisation
	queue  []cell
	queued []bool // by cell

	count        []uint32 // by vertex: its neighbours in the splitter
	hits         []uint32 // by cell: its vertices with such neighbours
	touched      []vertex
	touchedCells []cell
}

// split records that a cell was cut off the end of another.
type split struct{ parent, child cell }

// reset computes the coarsest equitable partition of a graph.
func (p *partition) reset(db *clausedb.DB, g *graph) {
	n := g.vertices()
	p.db, p.graph = db, g
	p.order, p.position, p.cellOf = resized(p.order, n)[:0], resized(p.position, n), resized(p.cellOf, n)
	p.size, p.count, p.hits = resized(p.size, n), resized(p.count, n), resized(p.hits, n)
	p.queued = resized(p.queued, n)
	p.addCell(0, g.lits, func(v vertex) bool { return db.Active(cnf.Lit(v)) })
	p.active = uint32(len(p.order))
	p.litCells = min(p.active, 1)
	p.addCell(0, g.lits, func(v vertex) bool { return !db.Active(cnf.Lit(v)) })
	p.addCell(g.lits, n, func(vertex) bool { return true })
	p.refine()
	p.splits = p.splits[:0]
}

func (p *partition) addCell(from, to int, member func(vertex) bool) {
	c := cell(len(p.order))
	for v := vertex(from); v < vertex(to); v++ {
		if member(v) {
			p.position[v], p.cellOf[v] = uint32(len(p.order)), c
			p.order = append(p.order, v)
			p.size[c]++
			p.enqueue(c)
		}
	}
}

// members returns the vertices of a cell. Refinement reorders the slice.
func (p *partition) members(c cell) []vertex { return p.order[c : c+p.size[c]] }

// discrete reports whether every active literal is alone in its cell.
func (p *partition) discrete() bool { return p.litCells == p.active }

// individualise gives v a cell of its own, refines, and returns a hash of what happened.
// The result means nothing once the budget is exhausted.
func (p *partition) individualise(v vertex) uint64 {
	p.trace = 0
	p.count[v] = 1
	p.touched = append(p.touched, v)
	p.splitTouched()
	p.refine()
	return p.trace
}

// mark returns the state to which undo goes back.
func (p *partition) mark() int { return len(p.splits) }

func (p *partition) undo(mark int) {
	for _, s := range slices.Backward(p.splits[mark:]) {
		for _, v := range p.members(s.child) {
			p.cellOf[v] = s.parent
		}
		p.size[s.parent] += p.size[s.child]
		if s.child < p.active {
			p.litCells--
		}
	}
	p.splits = p.splits[:mark]
}

// appendRecoloured appends the literals whose cell has changed since a mark.
func (p *partition) appendRecoloured(lits []vertex, mark int) []vertex {
	for _, s := range p.splits[mark:] {
		if s.child < p.active {
			lits = append(lits, p.members(s.child)...)
		}
	}
	return lits
}

func (p *partition) enqueue(c cell) {
	if !p.queued[c] {
		p.queued[c] = true
		p.queue = append(p.queue, c)
	}
}

func (p *partition) refine() {
	for i := 0; i < len(p.queue); i++ {
		splitter := p.queue[i]
		p.queued[splitter] = false
		if !p.discrete() && !p.db.Exhausted() {
			p.countNeighbours(splitter)
			p.splitTouched()
		}
	}
	p.queue = p.queue[:0]
}

func (p *partition) countNeighbours(splitter cell) {
	count, touched, ticks := p.count, p.touched, 0
	for _, v := range p.members(splitter) {
		neighbours := p.graph.neighbours(v)
		ticks += 2 + len(neighbours)
		for _, w := range neighbours {
			if count[w] == 0 {
				touched = append(touched, w)
			}
			count[w]++
		}
		if splitter < p.active {
			if count[v^1] == 0 {
				touched = append(touched, v^1)
			}
			count[v^1] += negationWeight
		}
	}
	p.touched = touched
	p.db.Tick(ticks + 3*len(touched))
}

// splitTouched moves the touched vertices to the ends of their cells and splits those by count.
func (p *partition) splitTouched() {
	for _, v := range p.touched {
		c := p.cellOf[v]
		if p.size[c] == 1 {
			continue
		}
		if p.hits[c]++; p.hits[c] == 1 {
			p.touchedCells = append(p.touchedCells, c)
		}
		from, to := p.position[v], c+p.size[c]-p.hits[c]
		other := p.order[to]
		p.order[from], p.order[to] = other, v
		p.position[other], p.position[v] = from, to
	}
	slices.Sort(p.touchedCells)
	for _, c := range p.touchedCells {
		p.splitCell(c)
	}
	for _, v := range p.touched {
		p.count[v] = 0
	}
	p.db.Tick(8 * len(p.touchedCells))
	p.touched, p.touchedCells = p.touched[:0], p.touchedCells[:0]
}

func (p *partition) splitCell(c cell) {
	end := c + p.size[c]
	first := end - p.hits[c]
	p.hits[c] = 0
	p.sortByCount(first, end)
	mark, largest := p.mark(), c
	for end > first {
		start, count := end-1, p.count[p.order[end-1]]
		for start > first && p.count[p.order[start-1]] == count {
			start--
		}
		p.trace = mix(p.trace + uint64(start)<<32 + uint64(count))
		if start > c {
			p.cutOff(c, start)
		}
		end = start
	}
	for _, s := range p.splits[mark:] {
		if p.size[s.child] > p.size[largest] {
			largest = s.child
		}
	}
	// Hopcroft's rule: if the whole cell has served as a splitter, its largest part need not.
	if !p.queued[c] && largest != c {
		p.enqueue(c)
	} else {
		largest = c
	}
	for _, s := range p.splits[mark:] {
		if s.child != largest {
			p.enqueue(s.child)
		}
	}
}

func (p *partition) sortByCount(from, to uint32) {
	part, count := p.order[from:to], p.count
	if !slices.ContainsFunc(part, func(v vertex) bool { return count[v] != count[part[0]] }) {
		return
	}
	slices.SortFunc(part, func(a, b vertex) int { return cmp.Compare(count[a], count[b]) })
	for i, v := range part {
		p.position[v] = from + uint32(i)
	}
	p.db.Tick(8 * len(part))
}

// cutOff makes a cell of the end of parent, from the position child on.
func (p *partition) cutOff(parent, child cell) {
	p.size[child] = parent + p.size[parent] - child
	p.size[parent] = child - parent
	for _, v := range p.members(child) {
		p.cellOf[v] = child
	}
	if child < p.active {
		p.litCells++
	}
	p.splits = append(p.splits, split{parent, child})
}
