package circuit

import "github.com/autark-sat/autark/internal/cnf"

// depthDiscount keeps comparisons deep in a design from making it a miter. A wide tree of ORs over the
// outputs still passes.
const depthDiscount = 0.95

// miterSigns reports whether the constraints mostly ask for a difference between nodes that look equal, and how many
// nodes look constant.
func (k *candidates) miterSigns() (compares bool, constants int) {
	net := k.net
	// By node that looks constant: the share of its reasons for that which are comparisons.
	shares := make([]float32, len(net.gates))
	for _, node := range net.live {
		if k.looksConstant(node) {
			constants++
			shares[node] = k.comparisonShare(net.inputsOf(net.gates[node]), shares)
		}
	}
	sum, count := float32(0), 0
	for clause := range net.constraints.all() {
		sum, count = sum+float32(len(clause))*k.comparisonShare(clause, shares), count+len(clause)
	}
	net.c.Ticks += int64(len(net.live) + count)
	return 2*sum > float32(count), constants
}

func (k *candidates) looksConstant(node cnf.Var) bool { return k.leaders[node].Var() == 0 }

// comparisonShare is 1 if two of a few literals look equal, and else comes from those that look constant.
func (k *candidates) comparisonShare(lits []cnf.Lit, shares []float32) float32 {
	sum, constants := float32(0), 0
	for i, l := range lits {
		if k.looksConstant(l.Var()) {
			sum, constants = sum+shares[l.Var()], constants+1
			continue
		}
		for _, other := range lits[:min(i, maxTableArity)] {
			if len(lits) <= maxTableArity && k.together(l.Var(), other.Var()) {
				return 1
			}
		}
	}
	return depthDiscount * sum / float32(max(constants, 1))
}
