package explain

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// neighbours is model rotation for MCSes. Flipping a variable of a false clause turns the model of one MCS into that
// of another correction set, which is often a new MCS. Then one call proves it minimal, where a search takes several.
type neighbours struct {
	in          *instance
	occurrences *core.Lists[uint32]
	pending     []neighbour

	mcses  [][]int // the known ones
	filed  [][]int // by group: indices of MCSes, each filed under one of its groups
	marked []bool  // by group; all false between uses
}

// neighbour is a correction set with its model.
type neighbour struct {
	correction []int
	model      cnf.Model // shared with its siblings, and yet to be flipped
	flip       cnf.Lit
}

const (
	maxPendingBytes = 1 << 26 // of the models of the pending neighbours
	maxRotatedMCS   = 64      // the work is quadratic in the size of an MCS
	maxFlips        = 64      // for each of its groups, and so in the length of a clause
)

func newNeighbours(in *instance) *neighbours {
	return &neighbours{
		in: in, occurrences: occurrencesOf(&in.formula),
		filed: make([][]int, in.groups()), marked: make([]bool, in.groups()),
	}
}

// record makes an MCS known.
func (n *neighbours) record(mcs []int) {
	home := slices.MinFunc(mcs, func(g, h int) int { return len(n.filed[g]) - len(n.filed[h]) })
	n.filed[home], n.mcses = append(n.filed[home], len(n.mcses)), append(n.mcses, mcs)
}

// expand queues the correction sets that are one flip away from the model of an MCS, and at most one group larger.
func (n *neighbours) expand(mcs []int, model cnf.Model) {
	if len(mcs) > maxRotatedMCS || len(n.pending) > maxPendingBytes/(len(model)+1) {
		return
	}
	model = slices.Clone(model)
	for _, g := range mcs {
		clause, _ := n.in.falseClause(g, model)
		for _, l := range clause[:min(len(clause), maxFlips)] {
			model[l.Var()] = !l.Negative()
			if correction := n.afterFlip(mcs, model, l); len(correction) > 0 && !n.covered(correction) {
				n.pending = append(n.pending, neighbour{correction, model, l})
			}
			model[l.Var()] = l.Negative()
		}
	}
}

// afterFlip returns the groups that a model falsifies now that l holds, or nil if they are hard or too many.
func (n *neighbours) afterFlip(mcs []int, model cnf.Model, l cnf.Lit) []int {
	correction := slices.DeleteFunc(slices.Clone(mcs), func(g int) bool {
		_, falsified := n.in.falseClause(g, model)
		return !falsified
	})
	for _, i := range n.occurrences.Of(l.Not()) {
		g := int(n.in.groupOf[i])
		if model.Satisfies(n.in.formula.Clause(int(i))) || slices.Contains(correction, g) {
			continue
		}
		if g == hard || len(correction) > len(mcs) {
			return nil
		}
		correction = append(correction, g)
	}
	slices.Sort(correction)
	return correction
}

// next returns a model whose correction set contains no known MCS, or nil if none is pending.
func (n *neighbours) next() cnf.Model {
	for len(n.pending) > 0 {
		last := n.pending[len(n.pending)-1]
		n.pending = slices.Delete(n.pending, len(n.pending)-1, len(n.pending))
		if !n.covered(last.correction) {
			model := slices.Clone(last.model)
			model[last.flip.Var()] = !last.flip.Negative()
			return model
		}
	}
	return nil
}

// covered reports whether some groups contain a known MCS.
func (n *neighbours) covered(groups []int) bool {
	n.mark(groups, true)
	defer n.mark(groups, false)
	for _, g := range groups {
		for _, i := range n.filed[g] {
			if !slices.ContainsFunc(n.mcses[i], func(h int) bool { return !n.marked[h] }) {
				return true
			}
		}
	}
	return false
}

func (n *neighbours) mark(groups []int, value bool) {
	for _, g := range groups {
		n.marked[g] = value
	}
}
