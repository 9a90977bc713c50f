package checker

import (
	"math"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// propagator does unit propagation with two watched literals, the first two of each clause. It prefers core clauses,
// so that a conflict rests on as few others as possible, and those need never be checked. It also prefers a few that
// are likely to join the core.
//
// Watches of clauses that were deleted, or have left their tier, go when propagation meets them.
type propagator struct {
	clauses   arena
	values    []int8 // by literal: 1 true, -1 false, 0 open
	vars      []assignment
	trail     []cnf.Lit // has room for all variables
	preferred tier
	rest      tier
	resume    int    // the next watch to visit in the list at rest.head
	horizon   uint32 // watches with this tag or a higher one belong to lemmas that the backward pass has taken away
	busy      int    // longer lists than this are put off
	putOff    []cnf.Lit

	prefetched uint32 // never read: storing a watch here starts to load its list

	propagations int64
	visits       int64 // the watches in the lists that were propagated, and the literals searched in long clauses
}

type assignment struct {
	reason   ref
	position uint32 // on the trail
}

// tier is the watches of either the preferred clauses or the others.
type tier struct {
	watches [][]watch // by watched literal
	head    int       // the literals before this one on the trail are propagated
}

type watch struct {
	blocker cnf.Lit // another literal of the clause
	tag     uint32  // twice the clause's ref, plus 1 if it is binary
}

func (w watch) clause() ref  { return ref(w.tag >> 1) }
func (w watch) binary() bool { return w.tag&1 != 0 }

func newPropagator(words int) propagator {
	return propagator{clauses: newArena(words), horizon: math.MaxUint32}
}

func (p *propagator) grow(literals int) {
	p.values = grown(p.values, literals)
	p.vars = grown(p.vars, literals/2)
	p.trail = withRoom(p.trail, cap(p.vars)-len(p.trail))
	p.preferred.watches = grown(p.preferred.watches, literals)
	p.rest.watches = grown(p.rest.watches, literals)
}

func (p *propagator) assign(l cnf.Lit, reason ref) {
	p.values[l], p.values[l.Not()] = 1, -1
	p.vars[l.Var()] = assignment{reason, uint32(len(p.trail))}
	p.trail = p.trail[:len(p.trail)+1]
	p.trail[len(p.trail)-1] = l
}

// backtrack shortens the trail to a length at which propagation was complete.
func (p *propagator) backtrack(length int) {
	values := p.values
	for _, l := range p.trail[length:] {
		values[l], values[l.Not()] = 0, 0
	}
	p.trail = p.trail[:length]
	p.preferred.head, p.rest.head, p.resume = length, length, 0
}

// falsify makes every literal false, unless it meets one that is true, which it returns.
func (p *propagator) falsify(lits []cnf.Lit) (satisfied cnf.Lit) {
	for _, l := range lits {
		if p.values[l] > 0 {
			return l
		}
		if p.values[l] == 0 {
			p.assign(l.Not(), noClause)
		}
	}
	return cnf.NoLit
}

// attach watches a clause by literals that are not false, or else by those that became false last. Such watches stay
// valid however far the backward pass shortens the trail.
func (p *propagator) attach(r ref) {
	lits := p.clauses.lits(r)
	for w := range min(len(lits), 2) {
		for k := w + 1; k < len(lits) && p.values[lits[w]] < 0; k++ {
			if p.values[lits[k]] >= 0 || p.vars[lits[k].Var()].position > p.vars[lits[w].Var()].position {
				lits[w], lits[k] = lits[k], lits[w]
			}
		}
	}
	p.watch(r)
}

// watch enters the first two literals of a clause in its tier.
func (p *propagator) watch(r ref) {
	lits, tag, watches := p.clauses.lits(r), uint32(r)<<1, p.rest.watches
	if len(lits) < 2 {
		return
	}
	if len(lits) == 2 {
		tag |= 1
	}
	if p.clauses.has(r, preferredFlag) {
		watches = p.preferred.watches
	}
	watches[lits[0]] = append(watches[lits[0]], watch{lits[1], tag})
	watches[lits[1]] = append(watches[lits[1]], watch{lits[0], tag})
}

// prefer moves a clause to the preferred tier for good.
func (p *propagator) prefer(r ref) {
	if p.clauses.has(r, preferredFlag) {
		return
	}
	if p.clauses.set(r, preferredFlag); !p.clauses.has(r, deletedFlag) {
		p.watch(r)
	}
}

// retract takes the latest lemma away for good. Its watches in a busy list go when propagation meets them. In the
// others they go at once, since behind a true blocker they would stay.
func (p *propagator) retract(r ref) {
	p.clauses.set(r, deletedFlag)
	p.horizon = uint32(r) << 1
	if lits := p.clauses.lits(r); len(lits) > 1 && p.clauses.has(r, preferredFlag) {
		for _, l := range lits[:2] {
			if list := &p.preferred.watches[l]; len(*list) <= firstBusy/busyRatio {
				*list = slices.DeleteFunc(*list, func(w watch) bool { return w.clause() == r })
			}
		}
	}
}
