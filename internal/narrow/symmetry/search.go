package symmetry

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

// maxDeadEnds bounds the backtracking in the search for one symmetry. To miss one is harmless.
const maxDeadEnds = 16

// finder looks for verified symmetries that respect a partition and map one literal, the base, to others.
type finder struct {
	db        *clausedb.DB
	partition *partition
	rows      *rowMatcher
	verifier  *verifier
	stats     *Stats

	// What individualising the base does.
	base       vertex
	trace      uint64
	cellOf     []cell // by literal
	recoloured []vertex

	// The path from there to a discrete partition. It is taken only once a search needs it.
	path []level
	leaf []vertex
}

// level is one individualisation.
type level struct {
	cell   cell
	vertex vertex
	trace  uint64
}

func (f *finder) setBase(base cnf.Lit) {
	p := f.partition
	mark := p.mark()
	f.base, f.trace = vertex(base), p.individualise(vertex(base))
	f.cellOf = append(f.cellOf[:0], p.cellOf[:f.db.Lits()]...)
	f.recoloured = p.appendRecoloured(f.recoloured[:0], mark)
	f.path, f.leaf = f.path[:0], f.leaf[:0]
	p.undo(mark)
	f.db.Tick(len(f.cellOf) / 8)
}

// find returns a symmetry that should map the base to goal, or nil.
func (f *finder) find(goal cnf.Lit) permutation {
	p := f.partition
	mark := p.mark()
	defer p.undo(mark)
	if p.individualise(vertex(goal)) != f.trace || f.db.Exhausted() {
		return nil
	}
	candidate, ticks := f.rows.match(f.cellOf, p.cellOf, p.appendRecoloured(f.recoloured, mark))
	f.db.Tick(ticks)
	if found := f.verified(candidate); found != nil {
		f.stats.RowSwaps++
		return found
	}
	if len(f.leaf) == 0 {
		p.undo(mark)
		f.takePath()
		p.individualise(vertex(goal))
	}
	found := f.follow()
	if found != nil {
		f.stats.Searched++
	}
	return found
}

// verified returns a candidate, less the variables that have gone since the graph was built, if it is a symmetry.
func (f *finder) verified(candidate permutation) permutation {
	candidate = candidate.activePart(f.db)
	if len(candidate) == 0 || !f.verifier.accepts(candidate) {
		return nil
	}
	return candidate.sorted()
}

// takePath individualises the base, and then a literal of the first cell with several until there is none.
func (f *finder) takePath() {
	p := f.partition
	defer p.undo(p.mark())
	p.individualise(f.base)
	for c := cell(0); c < p.active && !f.db.Exhausted(); c++ {
		for p.size[c] > 1 && !f.db.Exhausted() {
			v := p.order[c]
			f.path = append(f.path, level{c, v, p.individualise(v)})
		}
	}
	f.leaf = append(f.leaf, p.order[:p.active]...)
}

// fork is a level of the search for another path.
type fork struct {
	mark    int
	choices []vertex // yet to be tried
}

// follow searches for a path with the same traces as the base's. Its leaf is the image of that path's leaf.
func (f *finder) follow() permutation {
	p := f.partition
	var forks []fork
	for deadEnds, alive := 0, true; deadEnds <= maxDeadEnds && !f.db.Exhausted(); {
		if alive && len(forks) < len(f.path) {
			forks = append(forks, fork{p.mark(), f.choices(f.path[len(forks)])})
		} else if alive {
			if found := f.verified(f.leafMap()); found != nil {
				return found
			}
			deadEnds++
		}
		for ; len(forks) > 0 && len(forks[len(forks)-1].choices) == 0; deadEnds++ {
			forks = forks[:len(forks)-1]
		}
		if len(forks) == 0 || deadEnds > maxDeadEnds {
			break
		}
		at := &forks[len(forks)-1]
		p.undo(at.mark)
		if alive = p.individualise(at.choices[0]) == f.path[len(forks)-1].trace; !alive {
			deadEnds++
		}
		at.choices = at.choices[1:]
	}
	return nil
}

// leafMap maps the base's leaf to the partition as it is.
func (f *finder) leafMap() (candidate permutation) {
	for i, l := range f.leaf {
		candidate = candidate.with(cnf.Lit(l), cnf.Lit(f.partition.order[i]))
	}
	f.db.Tick(len(f.leaf))
	return candidate
}

// choices returns the images to try at a level. The vertex itself comes first, which keeps symmetries sparse.
func (f *finder) choices(at level) []vertex {
	p := f.partition
	var choices []vertex
	if p.cellOf[at.vertex] == at.cell {
		choices = append(choices, at.vertex)
	}
	for _, v := range p.members(p.cellOf[p.order[at.cell]]) {
		if len(choices) > maxDeadEnds {
			break
		}
		if v != at.vertex {
			choices = append(choices, v)
		}
	}
	return choices
}
