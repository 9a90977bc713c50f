package counting

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

const (
	// maxCauses is the most binary clauses that may imply the first level of an adder. Two are its own.
	maxCauses = 6
	// adderTicks is what an adder earns beyond its cost.
	adderTicks = 200
	// lowAdderTicks pays for the adders next to the leaves, which look like those of any circuit.
	lowAdderTicks = 20
)

// halfAdder is the lowest part of a unary adder: either operand implies the sum's first level, and both its second.
type halfAdder struct {
	operands [2]cnf.Lit
	first    cnf.Lit
}

// counterFinder builds counters from the leaves up.
type counterFinder struct {
	*attempt
	budget *allowance
	owner  map[cnf.Lit]*counter // by level: the largest tree without a parent that has it
	sums   map[cnf.Var]bool     // the levels of the trees
}

// findCounters recovers the rows with a bound above one that have helper variables.
func (a *attempt) findCounters() {
	adders := a.halfAdders()
	q := counterFinder{a, a.newAllowance(), map[cnf.Lit]*counter{}, map[cnf.Var]bool{}}
	q.budget.earn(lowAdderTicks * len(adders))
	roots := q.assemble(adders)
	slices.SortStableFunc(roots, func(m, n *counter) int { return m.size - n.size })
	for _, n := range roots {
		for _, l := range n.levels {
			q.owner[l] = n
		}
	}
	// Propagation also runs from a bound down to the leaves, and among the higher levels. So one encoding yields many
	// trees, of which the true one has the most leaves that are no sums.
	var bounded []*counter
	inputs := map[*counter]int{}
	for _, n := range slices.Backward(roots) {
		if q.budget.Spent() {
			break
		}
		n = q.climb(n)
		inputs[n] = len(slices.DeleteFunc(n.leaves(), func(l cnf.Lit) bool { return q.sums[l.Var()] }))
		if n.bounded() && n.top() > 1 && n.size > 3 && 2*inputs[n] > n.size {
			bounded = append(bounded, n)
		}
	}
	slices.SortStableFunc(bounded, func(m, n *counter) int {
		return cmp.Or(inputs[n]-inputs[m], m.top()-n.top(), m.size-n.size)
	})
	for _, n := range bounded {
		q.record(n)
	}
}

func (a *attempt) halfAdders() (adders []halfAdder) {
	var causes []cnf.Lit
	search := a.newAllowance()
	for first := cnf.Lit(0); int(first) < 2*a.c.Vars() && !search.Spent(); first++ {
		if causes = a.causes(causes[:0], first); len(causes) > maxCauses {
			continue
		}
		for pair := range subsets(len(causes), 2) {
			x, y := causes[pair[0]], causes[pair[1]]
			if second, _, _ := a.step(x, y); len(second) > 0 && second[0].Var() != first.Var() {
				adders = append(adders, halfAdder{[...]cnf.Lit{x, y}, first})
				search.earn(adderTicks)
				break
			}
		}
	}
	return adders
}

// causes appends the literals that imply l by a binary clause.
func (a *attempt) causes(to []cnf.Lit, l cnf.Lit) []cnf.Lit {
	a.c.Ticks += 1 + int64(len(a.f.With(l))/4)
	for _, i := range a.f.With(l) {
		if clause := a.f.Clause(i); len(clause) == 2 {
			to = append(to, (clause[0] ^ clause[1] ^ l).Not())
		}
	}
	return to
}

// assemble builds each adder after its operands, and returns the trees that are no operands.
func (q *counterFinder) assemble(adders []halfAdder) (roots []*counter) {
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
		for _, l := range n.levels {
			q.sums[l.Var()] = true
		}
		if built[h.first], queue = n, append(queue, users[h.first]...); len(users[h.first]) == 0 {
			roots = append(roots, n)
		}
	}
	return roots
}

// sum pays if it tracks more than two levels, or bounds many leaves, which chance seldom brings about.
func (q *counterFinder) sum(left, right *counter) *counter {
	before := q.c.Ticks
	n := q.add(left, right)
	if n.tracked() > 2 || n.size > n.top()+1 {
		q.budget.earn(adderTicks + int(q.c.Ticks-before))
	}
	return n
}

// record makes a row of a counter, unless it repeats a variable or is mostly within a row that is as strong.
func (q *counterFinder) record(n *counter) {
	lits, shared := n.leaves(), map[uint32]int{}
	q.c.Ticks += int64(len(lits))
	for _, l := range lits {
		for _, i := range q.within.Of(l) {
			if shared[i]++; 2*shared[i] > len(lits) && q.rows[i].most <= n.top() {
				return
			}
		}
	}
	sorted := slices.Sorted(slices.Values(lits))
	if len(slices.CompactFunc(sorted, func(k, l cnf.Lit) bool { return k.Var() == l.Var() })) < len(lits) {
		return
	}
	for _, node := range n.nodes() {
		for _, l := range node.levels {
			if node.left != nil && l != yes {
				q.inner[l.Var()] = true
			}
		}
	}
	q.addRow(&row{lits, n.top(), n})
	q.stats.Counters++
}
