package counting

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// The sweep takes the vertices in order, and passes the remaining edges of each. A vertex is open while some of its
// edges are passed and others are not. Each edge adds one to the load of one of its ends, and a closed vertex holds no
// more than its bound, so the open ones must hold the rest: the debt. In the end none is open, and a debt is left.
//
// That the open vertices hold the debt is stated as a chain of tails, in the manner of a decision diagram (Bryant,
// Biere and Heule, TACAS 2022). Each step defines a new chain, and shows from its end to its start that the old one
// implies it. Loads count from the lowest one that matters.

// tail says for an open vertex that it and the later ones hold so much. It has literals only for the amounts that the
// earlier ones can leave to them.
type tail struct {
	column
	room int // the most that they can hold
}

// holds reports false for an amount that has no literal.
func (t tail) holds(amount int) (cnf.Lit, bool) {
	switch {
	case amount <= 0:
		return yes, true
	case amount > t.room:
		return no, true
	}
	l := t.at(amount)
	return l, l != yes && l != no
}

// link is a vertex that is open before a step or after it.
type link struct {
	*vertex
	before, after int // its ends seen
	earlier       int // the most that the links before it hold after the step
	passed, least int // of the step's own vertex at this link: its ends seen, and the least load that lemmas need
}

type sweep struct {
	*script
	open  []*vertex // by rank
	debt  int
	chain scope
}

func (s *script) sweep(order []*vertex) {
	w := sweep{script: s}
	for _, v := range order {
		if v.seen < len(v.ends) && !s.over() {
			w.step(v)
		}
	}
	s.drop(&w.chain)
	for _, v := range order {
		s.drop(&v.scope)
	}
}

// step closes a vertex.
func (w *sweep) step(v *vertex) {
	links := w.links(v)
	for _, u := range append([]link{{vertex: v}}, links...) {
		if u.loads == nil {
			w.deriveLoads(u.vertex)
		}
	}
	if w.over() {
		return
	}
	w.debt += v.low(v.seen) + len(v.ends) - v.seen - v.most
	for _, u := range links {
		w.debt += u.low(u.before) - u.low(u.after)
	}

	var chain, lemmas scope
	var old, next tail
	gain := -v.most // what the later links gain, beyond the load that v has on reaching them
	for _, u := range slices.Backward(links) {
		gain += u.after - u.before + u.low(u.before) - u.low(u.after)
		if u.span(u.before) > 0 {
			old = u.tail
		}
		first := max(1, w.debt-u.earlier)
		if u.span(u.after) > 0 {
			next = w.define(u, first, next, &chain)
		}
		w.share(v, u, &lemmas)
		u.tail, u.seen = next, u.after
		for amount := first; amount <= w.debt; amount++ {
			held, _ := next.holds(amount)
			for load := u.least; load <= v.high(u.passed); load++ {
				if was, needed := old.holds(amount - load - gain); needed {
					w.add(&lemmas, held, was.Not(), v.load(u.passed, load).Not())
				}
			}
		}
	}
	all, _ := next.holds(w.debt)
	w.add(&chain, all)

	w.drop(&lemmas)
	w.drop(&w.chain)
	w.drop(&v.scope)
	w.chain, w.open, v.seen = chain, w.open[:0], len(v.ends)
	for _, u := range links {
		if u.seen < len(u.ends) {
			w.open = append(w.open, u.vertex)
		} else {
			w.drop(&u.scope)
		}
	}
}

// links merges the other open vertices with those to which v has edges left.
func (w *sweep) links(v *vertex) (links []link) {
	open := slices.DeleteFunc(w.open, func(u *vertex) bool { return u == v })
	earlier, least := 0, v.low(v.seen)
	for t := v.seen; t < len(v.ends) || len(open) > 0; {
		u := link{earlier: earlier, passed: t, least: least}
		if t == len(v.ends) || len(open) > 0 && open[0].rank <= v.ends[t].to.rank {
			u.vertex, open = open[0], open[1:]
		} else {
			u.vertex = v.ends[t].to
		}
		for t < len(v.ends) && v.ends[t].to == u.vertex {
			t++
		}
		u.before, u.after = u.seen, u.seen+t-u.passed
		least = min(least+t-u.passed-u.high(u.after)+u.high(u.before), v.low(t))
		links, earlier = append(links, u), earlier+u.span(u.after)
	}
	return links
}

// share shows that what v does not take of several edges, the link does. For one edge, propagation shows it.
func (w *sweep) share(v *vertex, u link, in *scope) {
	for edges := 2; edges <= u.after-u.before && !w.over(); edges++ {
		for own := u.least; own <= v.high(u.passed); own++ {
			for other := u.low(u.before); other <= u.high(u.before); other++ {
				for taken := range edges {
					w.add(in, v.load(u.passed, own).Not(), u.load(u.before, other).Not(),
						v.load(u.passed+edges, own+taken+1), u.load(u.before+edges, other+edges-taken))
				}
			}
		}
	}
}

// define makes the tail of a link: what it does not hold of an amount, the next tail does.
func (w *sweep) define(u link, first int, next tail, in *scope) tail {
	t := tail{column{first: first}, next.room + u.span(u.after)}
	for amount := first; amount <= min(w.debt, t.room); amount++ {
		held := w.fresh(in)
		for own := range u.span(u.after) + 1 {
			rest, _ := next.holds(amount - own)
			w.add(in, held.Not(), u.load(u.after, u.low(u.after)+own+1), rest)
		}
		t.lits = append(t.lits, held)
	}
	return t
}
