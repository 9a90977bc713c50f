package counting

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

const (
	// maxStandIns is the most leaves that are sums: one at each end of a sequential counter.
	maxStandIns = 2
	// adderTicks is what an adder earns beyond its cost.
	adderTicks = 200
	// lowAdderTicks pays for the adders next to the leaves, which look like those of any circuit.
	lowAdderTicks = 20
)

// counterFinder builds counters from the leaves up.
type counterFinder struct {
	*attempt
	budget *allowance
	owners map[cnf.Lit][]*counter // by level: the trees without a parent that have it
	sums   map[cnf.Var]bool       // the levels of the trees
}

// findCounters recovers the rows with a bound above one that have helper variables.
func (a *attempt) findCounters() {
	adders := a.halfAdders()
	q := counterFinder{a, a.newAllowance(), map[cnf.Lit][]*counter{}, map[cnf.Var]bool{}}
	q.budget.earn(lowAdderTicks * len(adders))
	roots, built := q.assemble(adders)
	roots = append(roots, q.mirror(built, roots)...)
	earned := q.budget.earned
	q.budget = a.newAllowance()
	q.budget.earn(2 * (earned - lowAdderTicks*len(adders)))
	for _, n := range roots {
		for _, l := range n.levels {
			q.owners[l] = append(q.owners[l], n)
		}
	}
	// Propagation also runs from a bound down to the leaves, and among the higher levels. So one encoding yields many
	// trees, of which the true one has the most leaves that are no sums.
	var bounded []*counter
	inputs := map[*counter]int{}
	slices.SortStableFunc(roots, func(m, n *counter) int { return cmp.Or(n.slack()-m.slack(), n.size-m.size) })
	for _, n := range roots {
		if q.budget.Spent() {
			break
		}
		n = q.climb(n)
		inputs[n] = len(slices.DeleteFunc(n.leaves(), q.isSum))
		if n.top() < inputs[n] && n.top() > 1 && n.size > 3 && inputs[n] >= max(n.size-maxStandIns, n.size/2+1) {
			bounded = append(bounded, n)
		}
	}
	slices.SortStableFunc(bounded, func(m, n *counter) int {
		return cmp.Or(inputs[n]-inputs[m], m.top()-n.top(), m.size-n.size)
	})
	for _, n := range bounded {
		q.record(n)
	}
	for _, r := range a.rows {
		for _, l := range r.lits {
			a.inner[l.Var()] = false // even if it is a level of some other tree
		}
	}
}

// isSum reports whether l is a level that stands in for more than one input.
func (q *counterFinder) isSum(l cnf.Lit) bool {
	if !q.sums[l.Var()] {
		return false
	}
	causes := q.causes(nil, l)
	return len(causes) != 1 || q.sums[causes[0].Var()]
}

// assemble builds each adder after its operands, and returns the trees that are no operands, and all in order.
func (q *counterFinder) assemble(adders []halfAdder) (roots, all []*counter) {
	built, users := map[cnf.Lit]*counter{}, map[cnf.Lit][]halfAdder{}
	for _, h := range adders {
		built[h.first] = nil
		for _, l := range h.operands {
			users[l] = append(users[l], h)
		}
	}
	operand := func(l cnf.Lit) *counter {
		if n, inner := built[l]; inner {
			return n
		}
		return leaf(l)
	}
	for queue := adders; len(queue) > 0 && !q.budget.Spent(); queue = queue[1:] {
		h := queue[0]
		left, right := operand(h.operands[0]), operand(h.operands[1])
		if q.c.Ticks++; left == nil || right == nil || built[h.first] != nil || left.size+right.size > q.c.Vars() {
			continue
		}
		n := q.sum(left, right)
		all = append(all, n)
		for _, l := range n.levels {
			q.sums[l.Var()] = true
		}
		if built[h.first], queue = n, append(queue, users[h.first]...); len(users[h.first]) == 0 {
			roots = append(roots, n)
		}
	}
	return roots, all
}

// sum pays if it tracks more than two levels, or bounds many leaves, which chance seldom brings about.
func (q *counterFinder) sum(left, right *counter) *counter {
	before := q.c.Ticks
	n := q.add(left, right)
	if n.tracked() > 2 || n.slack() > 1 {
		q.budget.earn(adderTicks + int(q.c.Ticks-before))
	}
	return n
}

// record makes a row of a counter, unless it repeats a variable or says nothing new.
func (q *counterFinder) record(n *counter) {
	for _, node := range n.nodes() {
		for _, l := range node.levels {
			if node.left != nil && l != yes {
				q.inner[l.Var()] = true
			}
		}
	}
	lits := n.leaves()
	// The negated leaves of a whole counter may have a bound of their own, but those of a part are just sums.
	if q.mostlyWithin(lits, func(r *row, _ int) bool { return r.most <= n.top() }) ||
		q.mostlyWithin(negated(lits), func(r *row, shared int) bool { return shared < len(r.lits)-2*maxStandIns }) {
		return
	}
	if !distinct(lits) {
		return
	}
	q.addRow(&row{lits, n.top(), n})
	q.stats.Counters++
}

// mostlyWithin reports whether a row that passes a test has more than half of the literals.
func (q *counterFinder) mostlyWithin(lits []cnf.Lit, test func(r *row, shared int) bool) bool {
	q.c.Ticks += int64(len(lits))
	counts := map[uint32]int{}
	for _, l := range lits {
		for _, i := range q.within.Of(l) {
			counts[i]++
		}
	}
	for i, shared := range counts {
		if 2*shared > len(lits) && test(q.rows[i], shared) {
			return true
		}
	}
	return false
}
