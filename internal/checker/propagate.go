package checker

import (
	"github.com/autark-sat/autark/internal/cnf"
)

// The rest gets a turn after this many literals, since a short lemma may send the preferred clauses through much of a
// large formula. A much shorter stride slows the check of ordinary proofs by a fifth.
const stride = 1024

// propagateTiers goes back to the preferred clauses after each literal that another clause implies.
func (p *propagator) propagateTiers() (conflict ref) {
	for conflict == noClause && min(p.rest.head, p.preferred.head) < len(p.trail) {
		if conflict = p.propagatePreferred(p.preferred.head + stride); conflict == noClause {
			conflict = p.propagateOne()
		}
	}
	return conflict
}

// propagatePreferred reaches a fixpoint or a conflict on the preferred clauses, or the given end of the trail.
func (p *propagator) propagatePreferred(end int) (conflict ref) {
	for ; p.preferred.head < min(len(p.trail), end); p.preferred.head++ {
		p.propagations++
		falsified := p.trail[p.preferred.head].Not()
		list := &p.preferred.watches[falsified]
		if !p.takesUp(falsified, *list) {
			continue
		}
		for i := p.visit(list, 0, falsified); i < len(*list); i = p.visit(list, i, falsified) {
			w := (*list)[i]
			unit, gone := w.blocker, w.tag >= p.horizon
			if !gone && !w.binary() {
				unit, gone = p.moveWatch(&p.preferred, w, falsified)
			}
			switch {
			case gone:
				*list = without(*list, i)
				continue
			case p.values[unit] < 0:
				return w.clause()
			case p.values[unit] == 0:
				p.assign(unit, w.clause())
			}
			(*list)[i].blocker = unit
		}
	}
	return noClause
}

// visit goes through a list of the preferred tier from an index on, and returns that of the first watch which needs
// more care: its clause is false, long or gone, or its next list is full. Most of a check's time goes here, and a call
// in the loop would make the compiler spill its registers.
func (p *propagator) visit(list *[]watch, i int, falsified cnf.Lit) int {
	values, ws := p.values, *list
	for ; uint(i) < uint(len(ws)); i++ {
		w := ws[i]
		if values[w.blocker] > 0 {
			continue
		}
		if w.tag >= p.horizon {
			break
		}
		unit := w.blocker
		if !w.binary() {
			lits := p.clauses.lits(w.clause())
			if len(lits) >= longClause {
				break
			}
			var k int
			if unit, k = inspect(lits, falsified, values); values[unit] > 0 {
				ws[i].blocker = unit
				continue
			}
			if k < len(lits) {
				next := &p.preferred.watches[lits[k]]
				if len(*next) == cap(*next) {
					break
				}
				lits[0], lits[1], lits[k] = unit, lits[k], falsified
				*next = (*next)[:len(*next)+1]
				(*next)[len(*next)-1] = watch{unit, w.tag}
				ws, i = without(ws, i), i-1
				continue
			}
		}
		if values[unit] < 0 {
			break
		}
		p.assign(unit, w.clause())
		if next := p.preferred.watches[unit.Not()]; len(next) > 0 {
			p.prefetched = next[0].tag
		}
	}
	*list = (*list)[:len(ws)]
	return i
}

// without puts the last element of a list in the place of another, and returns the shorter list.
func without[T any](list []T, i int) []T {
	list[i] = list[len(list)-1]
	return list[:len(list)-1]
}

// inspect looks at a clause with a false watch. It returns a true literal if it comes across one. Otherwise it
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

// inspectLong is inspect, but searches round from the cursor. Falsifying the whole clause is then linear (Gent, 2013).
func (p *propagator) inspectLong(r ref, falsified cnf.Lit) (l cnf.Lit, open int) {
	lits, cursor, values := p.clauses.lits(r), p.clauses.cursor(r), p.values
	l = lits[1] ^ lits[0] ^ falsified
	if values[l] > 0 {
		return l, 0
	}
	open = int(*cursor)
	for searched := range len(lits) - 2 {
		if value := values[lits[open]]; value >= 0 {
			*cursor, p.visits = cnf.Lit(open), p.visits+int64(searched)
			if value > 0 {
				return lits[open], 0
			}
			return l, open
		}
		if open++; open == len(lits) {
			open = 2
		}
	}
	p.visits += int64(len(lits))
	return l, len(lits)
}

// propagateOne goes on through the watches of the rest until a clause implies a literal or is false.
func (p *propagator) propagateOne() (conflict ref) {
	values, horizon := p.values, p.horizon
	for ; p.rest.head < len(p.trail); p.rest.head, p.resume = p.rest.head+1, 0 {
		falsified := p.trail[p.rest.head].Not()
		list := &p.rest.watches[falsified]
		if p.resume == 0 && !p.takesUp(falsified, *list) {
			continue
		}
		for i, ws := p.resume, *list; uint(i) < uint(len(ws)); i++ {
			w := ws[i]
			if w.tag < horizon && values[w.blocker] > 0 {
				continue
			}
			unit, gone := w.blocker, w.tag >= horizon || p.clauses.has(w.clause(), preferredFlag|deletedFlag)
			if !gone && !w.binary() {
				unit, gone = p.moveWatch(&p.rest, w, falsified)
			}
			switch {
			case gone:
				ws, i = without(ws, i), i-1
				*list = (*list)[:len(ws)]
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

// moveWatch finds a new watch for a clause of a tier, or else returns the literal that decides the clause.
func (p *propagator) moveWatch(t *tier, w watch, falsified cnf.Lit) (l cnf.Lit, moved bool) {
	lits := p.clauses.lits(w.clause())
	var k int
	if len(lits) < longClause {
		l, k = inspect(lits, falsified, p.values)
	} else {
		l, k = p.inspectLong(w.clause(), falsified)
	}
	if k == 0 || k == len(lits) {
		return l, false
	}
	lits[0], lits[1], lits[k] = l, lits[k], falsified
	t.watches[lits[1]] = append(t.watches[lits[1]], watch{l, w.tag})
	return l, true
}
