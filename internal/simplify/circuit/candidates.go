package circuit

import (
	"github.com/autark-sat/autark/internal/cnf"
)

// candidates are the classes of nodes that no simulated pattern has told apart, up to sign.
type candidates struct {
	*simulator
	leaders  []cnf.Lit          // by node: the literal of the first in its class that it has agreed with
	previous []cnf.Var          // by node: the member before it, or itself if there is none
	last     []cnf.Var          // by leader, during a refinement
	splits   map[uint64]cnf.Lit // by splitKey
}

// splitKey names the members that leave a class together. A clash only makes a candidate that will not be proved.
func splitKey(leader cnf.Var, w word) uint64 {
	key := uint64(leader)
	for _, part := range [...]uint64{0, w.a, w.b, w.c, w.d} {
		key = (key ^ part) * 0x9E3779B97F4A7C15 // Fibonacci hashing
		key ^= key >> 32
	}
	return key
}

func newCandidates(s *simulator) *candidates {
	nodes := len(s.words)
	k := &candidates{
		simulator: s, splits: map[uint64]cnf.Lit{},
		leaders: make([]cnf.Lit, nodes), previous: make([]cnf.Var, nodes), last: make([]cnf.Var, nodes),
	}
	for node, w := range k.words {
		k.leaders[node] = never ^ cnf.Lit(w.a&1)
	}
	k.refine()
	return k
}

// refine splits the classes by the latest patterns, and returns how many new ones there are.
func (k *candidates) refine() int {
	clear(k.splits)
	k.last[0] = 0
	for _, node := range k.net.live {
		leader := k.leaders[node]
		if k.net.merged(node) {
			continue
		}
		// The words of a leader that is gone are stale, so then all members split off.
		w := k.words[node].signedAs(leader)
		if leader.Var() != node && (w != k.words[leader.Var()] || k.gone(leader.Var())) {
			key := splitKey(leader.Var(), w)
			first, found := k.splits[key]
			if !found {
				first = node.Pos().SignedAs(leader)
				k.splits[key] = first
			}
			leader = first.SignedAs(leader)
			k.leaders[node] = leader
			k.net.c.Ticks += 4
		}
		if leader.Var() == node {
			k.last[node] = node
		}
		k.previous[node], k.last[leader.Var()] = k.last[leader.Var()], node
	}
	k.net.c.Ticks += int64(len(k.net.live) / 4)
	return len(k.splits)
}

func (k *candidates) gone(node cnf.Var) bool { return k.net.merged(node) || !k.net.alive[node] }

// Exploring goes in series over all skews.
const (
	skews     = 6
	maxSeries = 10
)

// explore simulates random patterns for as long as a series splits off one node in 200.
func (k *candidates) explore() {
	for range maxSeries {
		splits := 0
		for skew := skews - 1; skew >= 0 && k.model == nil && !k.net.c.Stopped(); skew-- {
			k.drawInputs(skew)
			k.simulate()
			splits += k.refine()
		}
		if 200*splits <= len(k.net.live) {
			return
		}
	}
}

// learn splits the classes by the examples that are waiting.
func (k *candidates) learn() {
	k.drawExamples()
	k.simulate()
	k.refine()
}

// before appends the latest members before a node that are not merged, until the buffer is full.
func (k *candidates) before(node cnf.Var, members []cnf.Var) []cnf.Var {
	for k.previous[node] != node && len(members) < cap(members) {
		member := k.previous[node]
		if !k.net.merged(member) {
			members, node = append(members, member), member
		} else if k.previous[node] = k.previous[member]; k.previous[member] == member {
			k.previous[node] = node
		}
	}
	return members
}

func (k *candidates) together(a, b cnf.Var) bool { return k.leaders[a].Var() == k.leaders[b].Var() }

// match returns the literal of another member of the class of a node that has agreed with the node.
func (k *candidates) match(node, member cnf.Var) cnf.Lit {
	return member.Pos().SignedAs(k.leaders[node] ^ k.leaders[member])
}
