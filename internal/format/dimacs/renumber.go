package dimacs

import (
	"math/bits"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// A file keeps its own numbers unless it has more than this many unused variables, and more unused than used ones.
const unusedAllowed = 1 << 14

// finish builds the file from what was parsed.
func (p *parser) finish() (*File, error) {
	file := &p.file
	lists, vars := [][]cnf.Lit{p.lits}, p.header.vars
	for _, cube := range file.Cubes {
		lists = append(lists, cube.Lits)
	}
	for _, lits := range lists {
		vars = max(vars, varsOf(lits))
	}
	if err := p.judgeExtra(vars); err != nil {
		return nil, err
	}
	lists, vars = append(lists, slices.Clone(p.options.Extra)), max(vars, varsOf(p.options.Extra))
	if err := p.settleProjection(vars); err != nil {
		return nil, err
	}
	if file.Numbering = p.renumber(vars, lists, file.Projection); stopped(p.options.Stop) {
		return nil, ErrStopped
	}
	file.Formula = cnf.FromArrays(vars-file.Numbering.Absent(), p.lits, p.ends)
	file.GroupCount = max(file.GroupCount, p.header.groups)
	if p.options.Lines {
		p.attachComments()
	}
	if len(p.xors) > 0 {
		if err := p.cutXORs(file); err != nil {
			return nil, err
		}
	}
	return new(*file), nil // a copy, so that the parser's buffers can go
}

// renumber makes the variables dense, in place, if they are sparse. It leaves off half-way when it is stopped.
func (p *parser) renumber(vars int, lists [][]cnf.Lit, shown []cnf.Var) cnf.Numbering {
	if vars <= unusedAllowed {
		return cnf.Identity(vars)
	}
	used := make(varSet, vars/pageVars+1)
	p.eachBatch(lists, func(lits []cnf.Lit) {
		for _, l := range lits {
			used.add(l.Var())
		}
	})
	for _, v := range shown {
		used.add(v)
	}
	count := used.countRanks()
	if vars-count <= max(count, unusedAllowed) {
		return cnf.Identity(vars)
	}
	p.eachBatch(lists, func(lits []cnf.Lit) {
		for i, l := range lits {
			lits[i] = used.rank(l.Var()).Pos().SignedAs(l)
		}
	})
	for i, v := range shown {
		shown[i] = used.rank(v)
	}
	return cnf.Sparse(used.appendTo(make([]cnf.Var, 0, count)), vars)
}

func (p *parser) eachBatch(lists [][]cnf.Lit, visit func([]cnf.Lit)) {
	const batchSize = 1 << 20
	for _, lits := range lists {
		for batch := range slices.Chunk(lits, batchSize) {
			if stopped(p.options.Stop) {
				return
			}
			visit(batch)
		}
	}
}

const (
	pageWords = 16
	pageVars  = 64 * pageWords
)

// varSet is a bit set whose pages exist only where it has members.
type varSet []*page

type page struct {
	words [pageWords]uint64
	below [pageWords]uint32 // how many members of the set precede each word
}

func (s varSet) add(v cnf.Var) {
	if s[v/pageVars] == nil {
		s[v/pageVars] = new(page)
	}
	s[v/pageVars].words[v/64%pageWords] |= 1 << (v % 64)
}

// countRanks prepares for rank, and returns the number of members.
func (s varSet) countRanks() (members int) {
	for _, p := range s {
		for i := 0; p != nil && i < pageWords; i++ {
			p.below[i] = uint32(members)
			members += bits.OnesCount64(p.words[i])
		}
	}
	return members
}

// rank returns the number of members below the member v.
func (s varSet) rank(v cnf.Var) cnf.Var {
	p, i := s[v/pageVars], v/64%pageWords
	return cnf.Var(p.below[i]) + cnf.Var(bits.OnesCount64(p.words[i]&(1<<(v%64)-1)))
}

func (s varSet) appendTo(members []cnf.Var) []cnf.Var {
	for n, p := range s {
		for i := 0; p != nil && i < pageWords; i++ {
			for word := p.words[i]; word != 0; word &= word - 1 {
				members = append(members, cnf.Var(n*pageVars+i*64+bits.TrailingZeros64(word)))
			}
		}
	}
	return members
}
