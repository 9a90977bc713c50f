package counting

import (
	"iter"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// yes and no stand where a literal is a constant.
const (
	no  = cnf.NoLit
	yes = no ^ 1
)

// counter is a tree of unary adders: a totalizer, or a sequential counter if each adder has a leaf for an operand.
// If j of its leaves are true, then so is level(j).
type counter struct {
	left, right *counter // nil in a leaf
	size        int      // in leaves
	levels      []cnf.Lit
}

func leaf(l cnf.Lit) *counter { return &counter{size: 1, levels: []cnf.Lit{l}} }

// top is the most leaves that can be true.
func (n *counter) top() int { return len(n.levels) }

// slack is the least leaves that are false.
func (n *counter) slack() int { return n.size - n.top() }

func (n *counter) bounded() bool { return n.slack() > 0 }

// level is yes for a count that the formula does not track.
func (n *counter) level(j int) cnf.Lit { return column{1, n.levels}.at(j) }

func (n *counter) tracked() (count int) {
	for _, l := range n.levels {
		if l != yes {
			count++
		}
	}
	return count
}

// nodes lists the tree, parents first.
func (n *counter) nodes() []*counter {
	nodes := []*counter{n}
	for i := 0; i < len(nodes); i++ {
		if nodes[i].left != nil {
			nodes = append(nodes, nodes[i].left, nodes[i].right)
		}
	}
	return nodes
}

// leaves returns the literals that are counted, from left to right.
func (n *counter) leaves() (lits []cnf.Lit) {
	for stack := []*counter{n}; len(stack) > 0; {
		if n, stack = stack[len(stack)-1], stack[:len(stack)-1]; n.left == nil {
			lits = append(lits, n.levels[0])
		} else {
			stack = append(stack, n.right, n.left)
		}
	}
	return lits
}

// splits yields the levels of the operands for each way to make up a count.
func (n *counter) splits(count int) iter.Seq2[cnf.Lit, cnf.Lit] {
	return func(yield func(x, y cnf.Lit) bool) {
		for i := max(0, count-n.right.top()); i <= min(count, n.left.top()); i++ {
			if !yield(n.left.level(i), n.right.level(count-i)) {
				return
			}
		}
	}
}

// add finds the levels of the sum of two counters: for each count, a literal that every split of it implies. The
// first count of which every split is a conflict bounds the sum.
func (a *attempt) add(left, right *counter) *counter {
	n := &counter{left: left, right: right, size: left.size + right.size}
	for count := 1; count <= left.top()+right.top(); count++ {
		var outputs []cnf.Lit // of the two operands together, which a level must be if there are both
		var splits [][]cnf.Lit
		a.c.Ticks += 1 + int64(min(left.top(), right.top())/8)
		for x, y := range n.splits(count) {
			joint, single, conflict := a.step(x, y)
			if conflict {
				continue
			}
			if splits = append(splits, append(single, joint...)); count == 1 {
				joint = single
			}
			outputs = append(outputs, joint...)
		}
		if len(splits) == 0 {
			break
		}
		a.c.Ticks += int64(len(outputs) * len(splits[0]) / 16)
		level := slices.IndexFunc(outputs, func(l cnf.Lit) bool {
			return !slices.ContainsFunc(splits, func(implied []cnf.Lit) bool { return !slices.Contains(implied, l) })
		})
		if n.levels = append(n.levels, yes); level >= 0 {
			n.levels[count-1] = outputs[level]
		}
	}
	return n
}

// maxStepClauses is the most clauses of a level. A totalizer has one for each level of the other operand.
const maxStepClauses = 512

// step propagates two literals by one clause. It returns what needs both, what needs one, and whether they clash.
func (a *attempt) step(x, y cnf.Lit) (joint, single []cnf.Lit, conflict bool) {
	if x == y.Not() {
		return nil, nil, true
	}
	for side, l := range [...]cnf.Lit{x, y} {
		if l == yes || len(a.f.With(l.Not())) > maxStepClauses {
			continue
		}
		a.c.Ticks += 1 + int64(len(a.f.With(l.Not()))/2)
		for _, i := range a.f.With(l.Not()) {
			clause := a.f.Clause(i)
			if len(clause) > 3 {
				continue
			}
			open, last := 0, no
			for _, other := range clause {
				if other != x.Not() && other != y.Not() {
					open, last = open+1, other
				}
			}
			switch {
			case open == 0:
				return nil, nil, true
			case open == 1 && len(clause) == 2:
				single = append(single, last)
			case open == 1 && side == 0:
				joint = append(joint, last)
			}
		}
	}
	return joint, single, false
}
