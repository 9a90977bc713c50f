package circuit

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// mapper covers the ANDs of two inputs with wider gates that take fewer clauses, as technology mapping does (Eén,
// Mishchenko and Sörensson, SAT 2007). It does for the prover what variable elimination does for the search.
type mapper struct {
	net    *reduced
	covers covers
	pinned []bool // by node: it must stay

	nodes []mappedNode
	sets  []cutSet // of the nodes that have readers to come
	free  []uint32
}

type mappedNode struct {
	best    [maxCut]cnf.Var // 0 after the last leaf
	flow    float32         // of the best cut, for each reader
	readers float32         // expected in the cover
	waiting uint32          // readers that have yet to use the set
	set     uint32          // 0 if it has only the trivial cut
}

const (
	maxCuts   = 6
	mapPasses = 2 // the second knows from the first which nodes stay
	maxVolume = 40
)

// cutSet has the best cuts of a node, by rising flow, and room for the trivial one.
type cutSet struct {
	cuts [maxCuts + 1]cut
	size int
}

// remap keeps the pinned nodes, and returns the number of gates that it has replaced.
func (r *reduced) remap(pinned []bool) (replaced int) {
	m := &mapper{net: r, pinned: pinned, nodes: make([]mappedNode, len(r.gates)), sets: make([]cutSet, 1)}
	m.countReaders()
	for i := range m.nodes {
		m.nodes[i].readers = float32(max(m.nodes[i].waiting, 1))
	}
	var uses []uint32
	for pass := range mapPasses {
		if pass > 0 {
			m.countReaders()
			for _, node := range r.live {
				n := &m.nodes[node]
				n.readers = max(1, (n.readers+2*float32(uses[node]))/3)
			}
		}
		for _, node := range r.live {
			if r.c.Stopped() {
				return 0
			}
			m.enumerate(node)
		}
		uses = m.uses()
	}
	k := collapser{net: r, covers: &m.covers}
	// From the top, so that the gates below are still the ANDs that the cuts were made of.
	for _, node := range slices.Backward(r.live) {
		if uses[node] > 0 && r.gates[node].isAnd2() && k.collapse(node, m.nodes[node].leaves()) {
			replaced++
		}
	}
	r.prune()
	return replaced
}

func (n *mappedNode) leaves() []cnf.Var {
	if end := slices.Index(n.best[:], 0); end >= 0 {
		return n.best[:end]
	}
	return n.best[:]
}

func (m *mapper) countReaders() {
	for _, node := range m.net.live {
		for _, l := range m.net.inputsOf(m.net.gates[node]) {
			m.nodes[l.Var()].waiting++
		}
	}
}

// uses counts, for each node, the roots and the gates of the best cover that read it.
func (m *mapper) uses() []uint32 {
	net, uses := m.net, make([]uint32, len(m.nodes))
	for node, pinned := range m.pinned {
		if pinned {
			uses[node]++
		}
	}
	for _, node := range slices.Backward(net.live) {
		switch g := net.gates[node]; {
		case uses[node] == 0:
		case g.isAnd2():
			for _, leaf := range m.nodes[node].leaves() {
				uses[leaf]++
			}
		default:
			for _, l := range net.inputsOf(g) {
				uses[l.Var()]++
			}
		}
	}
	return uses
}

// enumerate finds the best cuts of a node from those of its inputs. No cut looks through a pinned node.
func (m *mapper) enumerate(node cnf.Var) {
	g, n := m.net.gates[node], &m.nodes[node]
	inputs := m.net.inputsOf(g)
	if g.isAnd2() {
		n.set = m.newSet()
		set := &m.sets[n.set]
		m.combine(set, inputs[0], inputs[1])
		n.best, n.flow = set.cuts[0].leaves, set.cuts[0].flow/n.readers
		if m.pinned[node] || n.waiting == 0 {
			m.release(n)
			n.flow = 0
		}
	}
	for _, l := range inputs {
		if input := &m.nodes[l.Var()]; input.waiting == 1 {
			m.release(input)
		}
		m.nodes[l.Var()].waiting--
	}
}

func (m *mapper) newSet() uint32 {
	if len(m.free) == 0 {
		m.free, m.sets = append(m.free, uint32(len(m.sets))), append(m.sets, cutSet{})
	}
	set := m.free[len(m.free)-1]
	m.free, m.sets[set].size = m.free[:len(m.free)-1], 0
	return set
}

func (m *mapper) release(n *mappedNode) {
	if n.set != 0 {
		m.free, n.set = append(m.free, n.set), 0
	}
}

// cutsOf returns the cuts of a node, the trivial one last.
func (m *mapper) cutsOf(node cnf.Var, buffer *[1]cut) []cut {
	if m.nodes[node].set == 0 {
		buffer[0] = trivialCut(node)
		return buffer[:]
	}
	set := &m.sets[m.nodes[node].set]
	set.cuts[set.size] = trivialCut(node)
	return set.cuts[:set.size+1]
}

func (m *mapper) combine(set *cutSet, x, y cnf.Lit) {
	var buffers [2][1]cut
	var k cut
	as, bs := m.cutsOf(x.Var(), &buffers[0]), m.cutsOf(y.Var(), &buffers[1])
	m.net.c.Ticks += 4 + int64(len(as)*len(bs))
	for i := range as {
		for j := range bs {
			a, b := &as[i], &bs[j]
			if !k.unite(a, b) || k.volume > maxVolume {
				continue
			}
			k.flow = 1 // a variable counts as a clause
			for _, leaf := range k.leaves[:k.size] {
				k.flow += m.nodes[leaf].flow
			}
			if set.size == maxCuts && k.flow+float32(k.size) >= set.cuts[set.size-1].flow {
				continue
			}
			k.table = (a.tableOver(&k) ^ -uint64(x&1)) & (b.tableOver(&k) ^ -uint64(y&1))
			k.flow += float32(m.covers.size(k.table))
			set.insert(&k)
		}
	}
}

func (s *cutSet) insert(k *cut) {
	at := s.size
	for i := range s.size {
		if old := &s.cuts[i]; old.filter == k.filter && old.leaves == k.leaves {
			return
		} else if old.flow > k.flow {
			at = min(at, i)
		}
	}
	copy(s.cuts[at+1:], s.cuts[at:s.size])
	s.cuts[at], s.size = *k, min(s.size+1, maxCuts)
}
