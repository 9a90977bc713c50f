package counting

import (
	"cmp"
	"math"
	"slices"

	"github.com/autark-sat/autark/internal/engine/core"
)

// candidate is a vertex while the order of the sweep is chosen.
type candidate struct {
	*vertex
	neighbours []*candidate // that are not closed
	open       bool
	growth     int // of the spans of all open vertices, if this one is next
	since      int // when an open vertex first listed it
}

// ranking orders the vertices greedily, since a step of the sweep takes the square of the open spans.
type ranking struct {
	width, clock int
}

// rank returns nil if the sweep would be too long.
func rank(c *core.Core, graph []*vertex) (order []*vertex) {
	var r ranking
	lemmas := 0
	for left := candidates(graph); len(left) > 0; {
		// Ties follow the order of a counter's leaves.
		next := slices.MinFunc(left, func(a, b *candidate) int {
			return cmp.Or(a.cost()-b.cost(), cmp.Compare(a.since, b.since))
		})
		c.Ticks += int64(len(left) / 4)
		if len(next.neighbours) > 0 {
			lemmas += r.width * r.width / 2
		}
		if lemmas > maxLemmas || c.Stopped() {
			return nil
		}
		r.close(next)
		next.rank, order = len(order), append(order, next.vertex)
		left = slices.DeleteFunc(left, func(other *candidate) bool { return other == next })
	}
	return order
}

func candidates(graph []*vertex) []*candidate {
	all, of := make([]*candidate, len(graph)), map[*vertex]*candidate{}
	for i, v := range graph {
		all[i] = &candidate{vertex: v, since: math.MaxInt}
		of[v] = all[i]
	}
	for _, v := range all {
		met := map[*vertex]bool{}
		for _, e := range v.ends {
			if !met[e.to] {
				met[e.to], v.neighbours, v.growth = true, append(v.neighbours, of[e.to]), v.growth+e.to.widestSpan()
			}
		}
	}
	return all
}

// cost favours a vertex that is not open: its step passes more edges, so that there are fewer steps.
func (v *candidate) cost() int {
	if v.open {
		return 2*v.growth + 3
	}
	return 2 * v.growth
}

func (r *ranking) open(v *candidate) {
	if v.open {
		return
	}
	v.open, v.growth, r.width = true, v.growth-v.widestSpan(), r.width+v.widestSpan()
	for _, u := range v.neighbours {
		u.growth, u.since, r.clock = u.growth-v.widestSpan(), min(u.since, r.clock), r.clock+1
	}
}

func (r *ranking) close(v *candidate) {
	r.open(v)
	r.width -= v.widestSpan()
	for _, u := range v.neighbours {
		r.open(u)
		u.neighbours = slices.DeleteFunc(u.neighbours, func(other *candidate) bool { return other == v })
		switch len(u.neighbours) {
		case 0:
			u.growth = math.MinInt16
		case 1:
			u.neighbours[0].growth -= u.widestSpan()
		}
	}
}
