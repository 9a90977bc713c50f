package circuit

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// fraiger merges the equal nodes of a network, from the inputs to the outputs, so that each proof finds the nodes
// below it merged (Mishchenko, Chatterjee, Brayton and Eén, ICCAD 2006).
//
// Its first round takes only what lies nearby. That often settles a miter, and never meets the deep equivalences that
// are hard to prove and not needed. Later rounds search whole cones, each with more conflicts for a pair, for as long
// as merges pay for it.
type fraiger struct {
	net        *reduced
	candidates *candidates
	nearby     *nearby
	prover     *prover
	stats      *NetworkStats

	terms
	firstConflicts int64
	credit         int64        // in ticks, for searches in whole cones
	conflicts      int64        // for each pair in this round
	giveUp         core.Backoff // above a pair that is too hard, most pairs are
	open           int          // pairs that this round has left for the next
	unlearned      int64        // ticks of search since the last counterexamples were simulated
}

// terms say, in ticks, what the searches in whole cones may spend.
type terms struct {
	start, perNode int64
	perMerge       int64
	perProof       int64 // for a merge that took such a search
	most           int64
}

var (
	// Without its equivalences a miter is out of reach, and with them it is trivial.
	miterTerms = terms{start: 20e6, perNode: 1000, perMerge: 20_000, perProof: 5e6, most: 400e6}
	// Elsewhere a merge saves the search just one gate.
	usualTerms = terms{start: 1e6, perNode: 50, perMerge: 2000, most: 30e6}
)

// maxConflicts for a pair is beyond any credit, and keeps the count from wrapping.
const maxConflicts = 1e12

func newFraiger(s *simulator, conflicts int64, stats *NetworkStats) *fraiger {
	net, k := s.net, newCandidates(s)
	return &fraiger{
		net: net, candidates: k, nearby: newNearby(net, k), prover: newProver(net, false),
		stats: stats, firstConflicts: conflicts,
	}
}

// run returns inputs that satisfy all constraints, if it meets any.
func (f *fraiger) run() (model []cnf.Lit) {
	f.candidates.explore()
	signs, nodes := f.candidates.miterSigns(), max(len(f.net.live), 1)
	f.round()
	if f.terms = usualTerms; signs.miter(float32(len(f.net.live)) / float32(nodes)) {
		f.terms = miterTerms
		f.stats.Miters++
	}
	f.credit = f.start + f.perNode*int64(len(f.net.live))
	for f.conflicts = f.firstConflicts; f.credit > 0 && f.open > 0 && f.conflicts <= maxConflicts && !f.over(); {
		if f.conflicts == 10*f.firstConflicts && f.terms == miterTerms {
			f.condense()
		}
		f.round()
		f.conflicts *= 10
	}
	f.nearby.window.prover.reset()
	return f.candidates.model
}

// condense maps the gates between the nodes that are still candidates, which makes hard pairs about twice as cheap.
// The search does worse on mapped gates, so it is only for miters, which seldom get that far.
func (f *fraiger) condense() {
	pinned := f.net.pinned()
	for _, node := range f.net.live {
		if leader := f.candidates.leaders[node].Var(); leader != node {
			pinned[node], pinned[leader] = true, true
		}
	}
	f.stats.Mapped += int64(f.net.remap(pinned))
	f.candidates.learn()
}

func (f *fraiger) over() bool { return f.net.c.Stopped() || f.candidates.model != nil }

func (f *fraiger) round() {
	net := f.net
	f.nearby.startRound()
	f.open, f.giveUp = 0, core.Backoff{}
	for _, node := range net.live {
		if f.over() {
			break
		}
		if !net.given.isGate(node) {
			continue
		}
		if into := f.equal(node); into != cnf.NoLit {
			net.merge(node, into)
			f.earn(f.perMerge)
		}
	}
	f.prover.reset()
	net.prune()
	if !f.over() {
		f.candidates.learn()
	}
}

func (f *fraiger) earn(ticks int64) { f.credit = max(f.credit, min(f.credit+ticks, f.most)) }

// equal returns a literal of an earlier node that it has proved to equal this one, or NoLit.
func (f *fraiger) equal(node cnf.Var) cnf.Lit {
	into := f.net.rewire(node)
	if into == cnf.NoLit {
		into = f.nearby.twin(node)
	}
	if into != cnf.NoLit {
		f.stats.Hashed++
		return into
	}
	if into = f.nearby.equal(node); into != cnf.NoLit {
		f.stats.Local++
		return into
	}
	before := f.net.c.Ticks
	into = f.search(node)
	if f.credit -= f.net.c.Ticks - before; into != cnf.NoLit {
		f.stats.Global++
		f.earn(f.perProof)
	}
	return into
}

// search compares a node with the first of its class, and after each counterexample with that of its new class.
func (f *fraiger) search(node cnf.Var) cnf.Lit {
	for k := f.candidates; k.leaders[node].Var() != node; {
		if f.credit <= 0 || f.over() || !f.giveUp.Due() {
			f.open++
			break
		}
		other := f.net.known.find(k.leaders[node])
		result := f.differ(node, other)
		if result == cnf.Unsat {
			f.giveUp = core.Backoff{}
			return other
		}
		if result == cnf.Unknown {
			f.giveUp.Rate(false)
		}
		if result == cnf.Unknown || !f.learn() {
			f.open++
			break
		}
		if core.Checked && k.together(node, other.Var()) {
			panic("circuit: a counterexample has not split its pair")
		}
	}
	return cnf.NoLit
}

func (f *fraiger) differ(node cnf.Var, other cnf.Lit) cnf.Result {
	c, before := f.net.c, f.net.c.Ticks
	f.prover.addCone(node)
	f.prover.addCone(other.Var())
	result := f.prover.differ(node, other, f.conflicts, c.Allow(f.credit))
	f.unlearned += c.Ticks - before
	return result
}

// learn takes the prover's counterexample, and reports whether it has simulated it. It gathers several if they come
// much cheaper than a simulation.
func (f *fraiger) learn() bool {
	k := f.candidates
	f.stats.Counterexamples++
	k.examples = append(f.prover.inputValues(k.examples), cnf.NoLit)
	if k.pending++; k.pending < wordBits/4 && f.unlearned < 2*int64(len(f.net.live)) {
		return false
	}
	f.unlearned = 0
	k.learn()
	return true
}
