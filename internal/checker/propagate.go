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
// Among the rest, watches of clauses that were deleted or became preferred go when propagation meets them.
type propagator struct {
	clauses   arena
	values    []int8 // by literal: 1 true, -1 false, 0 open
	vars      []assignment
	trail     []cnf.Lit
	preferred tier
	rest      tier
	resume    int    // the next watch to visit in the list at rest.head
	horizon   uint32 // watches with this tag or a higher one belong to lemmas that the backward pass has taken away

	propagations int64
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
	p.preferred.watches = grown(p.preferred.watches, literals)
	p.rest.watches = grown(p.rest.watches, literals)
}

func (p *propagator) assign(l cnf.Lit, reason ref) {
	p.values[l], p.values[l.Not()] = 1, -1
	p.vars[l.Var()] = assignment{reason, uint32(len(p.trail))}
	p.trail = append(p.trail, l)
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

// retract takes the latest lemma away for good.
func (p *propagator) retract(r ref) {
	p.clauses.set(r, deletedFlag)
	p.horizon = uint32(r) << 1
	if lits := p.clauses.lits(r); len(lits) > 1 && p.clauses.has(r, preferredFlag) {
		for _, l := range lits[:2] {
			p.preferred.watches[l] = slices.DeleteFunc(p.preferred.watches[l], func(w watch) bool { return w.clause() == r })
		}
	}
}

// propagate returns a falsified clause, or noClause at a fixpoint. It goes back to the preferred clauses after each
// literal that another clause implies.
func (p *propagator) propagate() (conflict ref) {
	for conflict == noClause && p.rest.head < len(p.trail) {
		if conflict = p.propagatePreferred(); conflict == noClause {
			conflict = p.propagateOne()
		}
	}
	return conflict
}

// propagatePreferred reaches a fixpoint or a conflict on the preferred clauses. Most of a check's time goes here.
func (p *propagator) propagatePreferred() (conflict ref) {
	values := p.values
	for ; p.preferred.head < len(p.trail); p.preferred.head++ {
		p.propagations++
		falsified := p.trail[p.preferred.head].Not()
		list := &p.preferred.watches[falsified]
		for i, ws := 0, *list; uint(i) < uint(len(ws)); i++ {
			w := ws[i]
			if values[w.blocker] > 0 {
				continue
			}
			unit := w.blocker
			if !w.binary() {
				lits := p.clauses.lits(w.clause())
				var k int
				if unit, k = inspect(lits, falsified, values); values[unit] > 0 {
					ws[i].blocker = unit
					continue
				}
				if k < len(lits) {
					other := lits[k]
					lits[0], lits[1], lits[k] = unit, other, falsified
					ws[i], ws = ws[len(ws)-1], ws[:len(ws)-1]
					*list = (*list)[:len(ws)]
					p.preferred.watches[other] = append(p.preferred.watches[other], watch{unit, w.tag})
					i--
					continue
				}
			}
			if values[unit] < 0 {
				return w.clause()
			}
			p.assign(unit, w.clause())
		}
	}
	return noClause
}

// inspect looks at a long clause with a false watch. It returns a true literal if it comes across one. Otherwise it
// returns the other watch and the index of an open literal, which is len(lits) if there is none.
func inspect(lits []cnf.Lit, falsified cnf.Lit, values []int8) (l cnf.Lit, open int) {
	l = lits[1] ^ lits[0] ^ falsified
	if values[l] > 0 {
		return l, 0
	}
	for open = 2; open < len(lits); open++ {
		if value := values[lits[open]]; value > 0 {
			return lits[open], 0
		} else if value == 0 {
			break
		}
	}
	return l, open
}

// propagateOne goes on through the watches of the rest until a clause implies a literal or is false.
func (p *propagator) propagateOne() (conflict ref) {
	values, horizon := p.values, p.horizon
	for ; p.rest.head < len(p.trail); p.rest.head, p.resume = p.rest.head+1, 0 {
		falsified := p.trail[p.rest.head].Not()
		list := &p.rest.watches[falsified]
		for i, ws := p.resume, *list; uint(i) < uint(len(ws)); i++ {
			w := ws[i]
			if w.tag < horizon && values[w.blocker] > 0 {
				continue
			}
			unit, gone := w.blocker, w.tag >= horizon || p.clauses.has(w.clause(), preferredFlag|deletedFlag)
			if !gone && !w.binary() {
				unit, gone = p.moveWatch(w, falsified)
			}
			switch {
			case gone:
				ws[i], ws = ws[len(ws)-1], ws[:len(ws)-1]
				*list = (*list)[:len(ws)]
				i--
			case values[unit] > 0:
				ws[i].blocker = unit
			case values[unit] < 0:
				return w.clause()
			default:
				p.assign(unit, w.clause())
				p.resume = i + 1
				return noClause
			}
		}
	}
	return noClause
}

// moveWatch finds a new watch for a long clause of the rest, or else returns the literal that decides the clause.
func (p *propagator) moveWatch(w watch, falsified cnf.Lit) (l cnf.Lit, moved bool) {
	lits := p.clauses.lits(w.clause())
	l, k := inspect(lits, falsified, p.values)
	if k == 0 || k == len(lits) {
		return l, false
	}
	lits[0], lits[1], lits[k] = l, lits[k], falsified
	p.rest.watches[lits[1]] = append(p.rest.watches[lits[1]], watch{l, w.tag})
	return l, true
}
