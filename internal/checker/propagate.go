package checker

import (
	"math"

	"github.com/autark-sat/autark/internal/cnf"
)

// propagator does unit propagation with two watched literals, the first two of each clause. It prefers core clauses,
// so that a conflict rests on as few others as possible, and those need never be checked.
//
// Watches are removed lazily, when propagation meets them.
type propagator struct {
	clauses arena
	values  []int8 // by literal: 1 true, -1 false, 0 open
	vars    []assignment
	trail   []cnf.Lit
	core    tier
	rest    tier
	horizon uint32 // watches with this tag or a higher one belong to lemmas that the backward pass has taken away

	propagations int64
}

type assignment struct {
	reason   ref
	position uint32 // on the trail
}

// tier is the watches of either the core clauses or the others.
type tier struct {
	watches [][]watch // by watched literal
	head    int       // the literals before this one on the trail are propagated
	foreign cnf.Lit   // a clause with one of these flags has left the tier
}

type watch struct {
	blocker cnf.Lit // another literal of the clause
	tag     uint32  // twice the clause's ref, plus 1 if it is binary
}

func newPropagator(words int) propagator {
	return propagator{clauses: newArena(words), rest: tier{foreign: coreFlag | deletedFlag}, horizon: math.MaxUint32}
}

func (p *propagator) grow(literals int) {
	p.values = grown(p.values, literals)
	p.vars = grown(p.vars, literals/2)
	p.core.watches = grown(p.core.watches, literals)
	p.rest.watches = grown(p.rest.watches, literals)
}

func (p *propagator) assign(l cnf.Lit, reason ref) {
	p.values[l], p.values[l.Not()] = 1, -1
	p.vars[l.Var()] = assignment{reason, uint32(len(p.trail))}
	p.trail = append(p.trail, l)
}

// backtrack shortens the trail to a length at which propagation was complete.
func (p *propagator) backtrack(length int) {
	for _, l := range p.trail[length:] {
		p.values[l], p.values[l.Not()] = 0, 0
	}
	p.trail = p.trail[:length]
	p.core.head, p.rest.head = length, length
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
	if p.clauses.has(r, coreFlag) {
		watches = p.core.watches
	}
	watches[lits[0]] = append(watches[lits[0]], watch{lits[1], tag})
	watches[lits[1]] = append(watches[lits[1]], watch{lits[0], tag})
}

// propagate returns a falsified clause, or noClause at a fixpoint. It goes back to the core clauses after each
// literal that another clause implies.
func (p *propagator) propagate() (conflict ref) {
	for resume := 0; conflict == noClause && p.rest.head < len(p.trail); {
		if p.core.head < len(p.trail) {
			_, conflict = p.visit(&p.core, 0)
			p.propagations++
		} else {
			resume, conflict = p.visit(&p.rest, resume)
		}
	}
	return conflict
}

// visit goes through a tier's watches, from the i-th on, of the literal that the one at its head falsifies. Outside
// the core it pauses after an implication and returns where to resume. Otherwise it advances the head and returns 0.
func (p *propagator) visit(t *tier, i int) (resume int, conflict ref) {
	falsified := p.trail[t.head].Not()
	ws, values, horizon := t.watches[falsified], p.values, p.horizon
	for uint(i) < uint(len(ws)) {
		w := ws[i]
		if w.tag < horizon && values[w.blocker] > 0 {
			i++
			continue
		}
		r, unit := ref(w.tag>>1), w.blocker
		gone := w.tag >= horizon || t.foreign != 0 && p.clauses.has(r, t.foreign)
		if !gone && w.tag&1 == 0 {
			lits := p.clauses.lits(r)
			unit = lits[0] ^ lits[1] ^ falsified
			if values[unit] > 0 {
				ws[i].blocker = unit
				i++
				continue
			}
			k := 2
			for k < len(lits) && values[lits[k]] < 0 {
				k++
			}
			if k < len(lits) {
				other := lits[k]
				if values[other] > 0 {
					ws[i].blocker = other
					i++
					continue
				}
				lits[0], lits[1], lits[k] = unit, other, falsified
				t.watches[other] = append(t.watches[other], watch{unit, w.tag})
				gone = true
			}
		}
		if gone {
			ws[i] = ws[len(ws)-1]
			ws = ws[:len(ws)-1]
			continue
		}
		if values[unit] < 0 {
			conflict = r
			break
		}
		p.assign(unit, r)
		if i++; t.foreign != 0 {
			resume = i
			break
		}
	}
	t.watches[falsified] = t.watches[falsified][:len(ws)]
	if resume == 0 {
		t.head++
	}
	return resume, conflict
}
