package counting

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// maxEnds bounds the literals of a sum that is to be proved, with all copies of its rows.
const maxEnds = 1 << 17

// vertex is one copy of a row of a sum. An edge joins a literal with its negation in another vertex, so one of its
// ends is true, and the sum is contradictory because there are more edges than the vertices allow true ends.
type vertex struct {
	ends []end // by the rank of the other vertex, and then by variable
	most int
	tree *counter
	rank int

	seen  int      // ends that the sweep has passed
	loads []column // by ends seen: how many of them are true
	scope scope
	tail  tail
}

type end struct {
	name cnf.Lit
	to   *vertex
}

// The load after t ends matters only from low to high: the other ends cannot use the room that a lower one leaves.
func (v *vertex) low(t int) int  { return max(0, v.most-(len(v.ends)-t)) }
func (v *vertex) high(t int) int { return min(t, v.most) }
func (v *vertex) span(t int) int { return v.high(t) - v.low(t) }

func (v *vertex) widestSpan() int { return min(v.most, len(v.ends)-v.most) }

// arrange returns the graph of a sum in the order for the sweep, or nil if its proof would be too long.
func arrange(c *core.Core, total sum) []*vertex {
	order := rank(c, connect(c, total))
	for _, v := range order {
		slices.SortFunc(v.ends, func(a, b end) int {
			return cmp.Or(a.to.rank-b.to.rank, cmp.Compare(a.name, b.name))
		})
	}
	return order
}

// connect leaves out the literals that have no partner.
func connect(c *core.Core, total sum) (graph []*vertex) {
	count, ends := map[cnf.Lit]int64{}, int64(0)
	for _, part := range total {
		ends += part.factor * int64(len(part.lits))
		for _, l := range part.lits {
			count[l] += part.factor
		}
	}
	if ends > maxEnds {
		return nil
	}
	c.Ticks += ends
	type place struct {
		v *vertex
		i int
	}
	waiting, taken := map[cnf.Lit][]place{}, map[cnf.Lit]int64{}
	for _, part := range total {
		for range part.factor {
			v := &vertex{tree: part.tree}
			for _, l := range part.lits {
				if taken[l]++; taken[l] > count[l.Not()] {
					continue
				}
				name, here := c.Name(l), place{v, len(v.ends)}
				if v.ends = append(v.ends, end{name: name}); len(waiting[l.Not()]) == 0 {
					waiting[l] = append(waiting[l], here)
					continue
				}
				there := waiting[l.Not()][0]
				waiting[l.Not()] = waiting[l.Not()][1:]
				v.ends[here.i].to, there.v.ends[there.i].to = there.v, v
			}
			v.most, graph = min(part.most, len(v.ends)), append(graph, v)
		}
	}
	return graph
}
