package circuit

import "github.com/autark-sat/autark/internal/cnf"

// depthDiscount keeps comparisons deep in a design from making it a miter. A wide tree of ORs over the
// outputs still passes.
const depthDiscount = 0.95

// miterSigns are what simulation shows of whether a network is a miter, as shares from 0 to 1.
type miterSigns struct {
	comparing float32 // of the constraints' literals: they ask for a difference between nodes that look equal
	steady    float32 // of the nodes: they look constant, as many do in an unrolled design
}

// miter gives the verdict, once the first round has left a share of the nodes. Encoders that work by cuts hide the
// comparisons, and deep trees of ORs dilute them; such a miter shows by what lay nearby.
func (s miterSigns) miter(left float32) bool {
	return s.comparing > 0.6 || left < 0.95 && (s.comparing > 0.5 || s.steady < 0.01)
}

func (k *candidates) miterSigns() miterSigns {
	net, constants := k.net, 0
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
	return miterSigns{sum / float32(max(count, 1)), float32(constants) / float32(max(len(net.live), 1))}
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
