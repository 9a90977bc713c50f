package circuit

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// nearby finds the equivalences that take no more than a look at the gates below two nodes.
type nearby struct {
	net        *reduced
	candidates *candidates
	window     *window
	byInputs   gateTable
	// Nodes that are seldom true look constant, and so alike, but seldom are. They have accounts of their own.
	accounts [2][len(attempts)]account
}

// attempt is a window for a node and one of the members before it in its class.
type attempt struct {
	member    int // 0 for the latest, which tends to be the closest
	extent    span
	conflicts int64
	reward    int64
}

const firstMember = -1

var attempts = [...]attempt{
	{0, span{24, 1}, 100, 2500},
	{firstMember, span{24, 1}, 100, 2500},
	{1, span{24, 1}, 100, 2500},
	{2, span{24, 1}, 100, 2500},
	{0, span{100, 4}, 100, 8000},
	{firstMember, span{100, 4}, 100, 8000},
}

// attemptAllowance is a few percent of what an attempt costs.
const attemptAllowance = 5

func newNearby(net *reduced, k *candidates) *nearby {
	n := &nearby{net: net, candidates: k, window: newWindow(net, k.words)}
	for i, a := range attempts {
		n.accounts[0][i] = newAccount(attemptAllowance, a.reward)
	}
	n.accounts[1] = n.accounts[0]
	return n
}

func (n *nearby) startRound() { n.byInputs = newGateTable(len(n.net.live)) }

// twin returns a literal of an earlier gate that computes the same from the same inputs, or NoLit.
func (n *nearby) twin(node cnf.Var) cnf.Lit {
	net, g := n.net, n.net.gates[node]
	hash := uint64(0) // whatever the order of the inputs
	for _, l := range net.inputsOf(g) {
		if !g.isAnd() {
			l = l.Var().Pos()
		}
		mixed := uint64(l) * 0x9E3779B97F4A7C15
		hash += mixed ^ mixed>>29
	}
	net.c.Ticks += 2
	tries := 0 // many tables may share their inputs
	for id := range n.byInputs.candidates(hash) {
		other := cnf.Var(id)
		switch twin := net.gates[other]; {
		case g.isAnd() && twin.isAnd() && slices.Equal(net.inputsOf(g), net.inputsOf(twin)):
			return net.known.find(other.Pos())
		case !g.isAnd() && !net.merged(other) && n.candidates.together(node, other):
			if l := n.candidates.match(node, other); n.window.proves(node, l, span{gates: 2}, 1<<maxTableArity) {
				return l
			}
		}
		if tries++; tries == maxTwins {
			return cnf.NoLit
		}
	}
	n.byInputs.add(hash, uint32(node))
	return cnf.NoLit
}

const maxTwins = 16

// equal returns a literal of an earlier node that a window proves equal to this one, or NoLit.
func (n *nearby) equal(node cnf.Var) cnf.Lit {
	c, k := n.net.c, n.candidates
	leader := k.leaders[node].Var()
	if leader == node {
		return cnf.NoLit
	}
	var buffer [3]cnf.Var
	members, accounts := k.before(node, buffer[:0]), &n.accounts[min(leader, 1)]
	for i, a := range attempts {
		member := leader
		switch {
		case a.member == firstMember && !slices.Contains(members[:min(1, len(members))], leader):
		case a.member != firstMember && a.member < len(members):
			member = members[a.member]
		default:
			continue
		}
		if !accounts[i].open() || n.net.merged(member) {
			continue
		}
		before, other := c.Ticks, k.match(node, member)
		proved := n.window.proves(node, other, a.extent, a.conflicts)
		if accounts[i].settle(c.Ticks-before, proved); proved {
			return other
		}
	}
	return cnf.NoLit
}
