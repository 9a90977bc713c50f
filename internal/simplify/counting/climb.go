package counting

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// climb adds the adders near the root that have no first level, since so low a count can no longer reach the bound.
// Their other operand shares a clause with the top level.
func (q *counterFinder) climb(n *counter) *counter {
	counted := map[cnf.Var]bool{}
	for added := n; ; added = n.right {
		for _, l := range added.leaves() {
			counted[l.Var()] = true
		}
		q.c.Ticks += int64(added.size / 4)
		var best *counter
		for _, other := range q.partners(n, counted) {
			if sum := q.sum(n, other); continues(sum) && (best == nil || better(sum, best)) {
				best = sum
			}
		}
		top := n.level(n.top())
		switch last := best == nil || best.tracked() == 0 && best.right.size == 1; {
		case last && n.bounded() && top != yes && !counted[top.Var()]:
			// A last input implies that the top level is false. That says as much, and may itself be the input, since the
			// adder before is symmetric in its input and its output.
			return q.add(n, leaf(top.Not()))
		case best == nil:
			return n
		}
		n = best
	}
}

func (q *counterFinder) partners(n *counter, counted map[cnf.Var]bool) (partners []*counter) {
	top := n.level(n.top())
	if top == yes {
		return nil
	}
	isCounted := func(l cnf.Lit) bool { return counted[l.Var()] }
	for _, i := range q.f.With(top.Not()) {
		for _, l := range q.f.Clause(i) {
			if len(q.f.Clause(i)) > 3 || q.budget.Spent() {
				break
			}
			if l == top.Not() {
				continue
			}
			others := q.owners[l.Not()]
			if others == nil {
				others = []*counter{leaf(l.Not())}
			}
			for _, other := range others {
				q.c.Ticks += 1 + int64(other.size/4)
				if !slices.Contains(partners, other) && !slices.ContainsFunc(other.leaves(), isCounted) {
					partners = append(partners, other)
				}
			}
		}
	}
	return partners
}

// continues reports whether a sum keeps the bound of its left operand, or else tracks its own highest count.
func continues(sum *counter) bool {
	if sum.left.bounded() {
		return sum.top() <= sum.left.top()
	}
	return sum.bounded() || sum.level(sum.top()) != yes && sum.tracked() >= sum.left.tracked()
}

func better(m, n *counter) bool {
	return cmp.Or(m.size-n.size, m.tracked()-n.tracked(), n.top()-m.top()) > 0
}

// mirror counts the false leaves of the trees whose clauses also run downwards. A counter that is cut off above its
// bound tracks only their highest counts, so that no half adder shows this tree.
func (q *counterFinder) mirror(all, roots []*counter) (mirrored []*counter) {
	budget, images := q.newAllowance(), map[*counter]*counter{}
	budget.earn(lowAdderTicks * len(all))
	image := func(n *counter) *counter {
		if n.left == nil {
			return leaf(n.levels[0].Not())
		}
		return images[n]
	}
	for _, n := range all {
		before, left, right := q.c.Ticks, image(n.left), image(n.right)
		if left == nil || right == nil || budget.Spent() {
			continue
		}
		if sum := q.add(left, right); sum.bounded() || sum.level(sum.top()) != yes {
			if images[n] = sum; sum.tracked() > 1 {
				budget.earn(adderTicks + int(q.c.Ticks-before))
			}
		}
	}
	for _, n := range roots {
		if images[n] != nil {
			mirrored = append(mirrored, images[n])
		}
	}
	return mirrored
}
