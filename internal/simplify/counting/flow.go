package counting

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// flowTicks is what a flow may take for each edge. A chessboard of 100 by 100 squares takes a third of it.
const flowTicks = 1000

// network relaxes rows further. An edge joins a literal in one row with its negation in another, and is independent of
// other edges with the same variable. It must be given to one of its rows, which then has that literal true. Where each
// variable lies in two constraints, nothing is lost.
type network struct {
	rows  []*row
	edges []edge
	at    [][]int32 // by row: its edges
	load  []int     // by row: the edges that it has been given
	via   []int32   // by row: the edge by which a search has reached it, plus one
}

type edge struct {
	holder, other int32
	lit           cnf.Lit // of the holder
}

func (e *edge) turn() { e.holder, e.other, e.lit = e.other, e.holder, e.lit.Not() }

// flow returns a contradictory sum, or else the literals that are true in a flow, or gives up.
func (x relaxation) flow() (total sum, point []cnf.Lit) {
	n := x.network()
	x.stats.Flows += int64(min(1, len(n.edges)))
	budget := x.c.Allow(flowTicks * int64(len(n.edges)))
	for i := range int32(len(n.edges)) {
		if budget.Spent() {
			return nil, nil
		}
		reached, placed := n.place(i)
		for _, r := range reached {
			x.c.Ticks += 1 + int64(len(n.at[r])/2)
			if n.via[r] = 0; !placed {
				total = append(total, summand{n.rows[r], 1})
			}
		}
		if !placed {
			return total, nil
		}
	}
	return nil, n.point()
}

// class orders the rows in their choice of partners. Counters come with trees of their own parts, and binary clauses
// are mostly links.
func (r *row) class() int {
	switch {
	case r.tree != nil:
		return 1
	case len(r.lits) <= 2:
		return 2
	}
	return 0
}

// network joins no two rows over the same variables, which are the halves of an equation.
func (x relaxation) network() *network {
	rows := slices.Clone(x.rows)
	slices.SortStableFunc(rows, func(a, b *row) int { return cmp.Or(a.class()-b.class(), len(b.lits)-len(a.lits)) })
	n := &network{rows: rows, at: make([][]int32, len(rows))}
	n.load, n.via = make([]int, len(rows)), make([]int32, len(rows))
	waiting, prints := map[cnf.Lit][]int32{}, make([]uint64, len(rows))
	for i, r := range rows {
		for _, l := range r.lits {
			prints[i] += (uint64(l.Var()) + 1) * (uint64(l.Var()) + 1<<31)
		}
		x.c.Ticks += int64(len(r.lits))
		for _, l := range r.lits {
			partners := waiting[l.Not()]
			first := slices.IndexFunc(partners[:min(len(partners), 2)], func(j int32) bool { return prints[j] != prints[i] })
			if first < 0 {
				waiting[l] = append(waiting[l], int32(i))
				continue
			}
			j, e := partners[first], int32(len(n.edges))
			partners[first] = partners[0]
			waiting[l.Not()], n.edges = partners[1:], append(n.edges, edge{int32(i), j, l})
			n.at[i], n.at[j] = append(n.at[i], e), append(n.at[j], e)
		}
	}
	return n
}

// place gives the next edge to a row, and passes earlier ones along a path if both its rows are full. If there is no
// such path, the rows that it has reached have more edges among them than they can take.
func (n *network) place(next int32) (reached []int32, placed bool) {
	e := &n.edges[next]
	room := func(r int32) int { return n.rows[r].most - n.load[r] }
	if room(e.holder) < room(e.other) {
		e.turn()
	}
	reached, n.via[e.holder], n.via[e.other] = []int32{e.holder, e.other}, next+1, next+1
	for i := 0; i < len(reached); i++ {
		r := reached[i]
		if room(r) > 0 {
			for n.load[r]++; n.via[r] != next+1; {
				passed := &n.edges[n.via[r]-1]
				passed.turn()
				r = passed.other
			}
			if e.holder != r {
				e.turn()
			}
			return reached, true
		}
		for _, j := range n.at[r] {
			if held := n.edges[j]; j < next && held.holder == r && n.via[held.other] == 0 {
				n.via[held.other], reached = j+1, append(reached, held.other)
			}
		}
	}
	return reached, false
}

// point lists the true literals, one connected part after another: equations make two parts with a solution each.
func (n *network) point() (lits []cnf.Lit) {
	seen := make([]bool, len(n.rows))
	for first := range int32(len(n.rows)) {
		for queue := []int32{first}; len(queue) > 0; queue = queue[1:] {
			r := queue[0]
			if seen[r] {
				continue
			}
			seen[r] = true
			for _, j := range n.at[r] {
				if e := n.edges[j]; e.holder == r {
					lits, queue = append(lits, e.lit), append(queue, e.other)
				} else {
					queue = append(queue, e.holder)
				}
			}
		}
	}
	return lits
}
