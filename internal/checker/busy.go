package checker

import "github.com/autark-sat/autark/internal/cnf"

// A literal may be watched in most of the formula, and be in most of the lemmas. Its list is put off until the shorter
// ones have led nowhere. The first limit is above the lengths that ordinary learned clauses bring about.
const (
	firstBusy = 1 << 12
	busyRatio = 8
)

// propagate returns a falsified clause, or noClause at a fixpoint.
func (p *propagator) propagate() ref {
	start := p.rest.head
	for p.busy = firstBusy; ; p.busy *= busyRatio {
		p.putOff = p.putOff[:0]
		if conflict := p.propagateTiers(); conflict != noClause || len(p.putOff) == 0 {
			return conflict
		}
		for _, l := range p.putOff {
			p.relieve(&p.preferred, l, deletedFlag)
			p.relieve(&p.rest, l, deletedFlag|preferredFlag)
		}
		p.preferred.head, p.rest.head = start, start
	}
}

// takesUp reports whether the watches of a false literal are to be visited now.
func (p *propagator) takesUp(falsified cnf.Lit, list []watch) bool {
	if len(list) > p.busy {
		p.putOff = append(p.putOff, falsified)
		return false
	}
	p.visits += int64(len(list))
	return true
}

// relieve moves all watches that it can off a false literal, so that later lemmas find those clauses by other ones.
// Clauses with one of the flags have left the tier.
func (p *propagator) relieve(t *tier, falsified cnf.Lit, flags cnf.Lit) {
	list := &t.watches[falsified]
	p.visits += int64(len(*list))
	for i := len(*list) - 1; i >= 0; i-- {
		w := (*list)[i]
		gone := p.clauses.has(w.clause(), flags)
		if !gone && !w.binary() {
			_, gone = p.moveWatch(t, w, falsified)
		}
		if gone {
			*list = without(*list, i)
		}
	}
}
