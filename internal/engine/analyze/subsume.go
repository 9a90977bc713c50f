package analyze

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// Subsumption says which clauses of a derivation are tested against its resolvents.
type Subsumption uint8

const (
	// SubsumeOff tests none.
	SubsumeOff Subsumption = iota
	// SubsumeFly tests each resolvent against the clause that was just resolved, in constant time.
	SubsumeFly
	// SubsumeGeneral tests each resolvent against every clause used so far.
	SubsumeGeneral
)

// SubsumptionStats counts clauses.
type SubsumptionStats struct {
	Strengthened int64 `json:"strengthened"`
	Irredundant  int64 `json:"irredundant"` // of the strengthened
	Asserting    int64 `json:"asserting"`   // of the strengthened: those that made a learned clause needless
	Distant      int64 `json:"distant"`     // found only by the general test
	Deleted      int64 `json:"deleted"`     // subsumed by the same resolvent as a strengthened clause
}

// subsumer collects the clauses that a resolvent subsumes. They are reasons until the conflict level is
// undone, so they are rewritten later.
type subsumer struct {
	found []subsumed // by rising step
	lits  []cnf.Lit
	stats SubsumptionStats
}

type subsumed struct {
	ref        core.Ref
	step       int // whose resolvent subsumes the clause
	start, end int // of that resolvent in lits
}

// SubsumptionStats returns the counts so far.
func (a *Analyzer) SubsumptionStats() SubsumptionStats { return a.subsumer.stats }

func (s *subsumer) replaces(step int) bool {
	return len(s.found) > 0 && s.found[len(s.found)-1].step == step
}

// maxSubsumed bounds the clauses that one conflict rewrites, since each may take a pass over a long watch list.
const maxSubsumed = 64

func (a *Analyzer) findSubsumed() {
	s := &a.subsumer
	s.found, s.lits = s.found[:0], s.lits[:0]
	if len(a.steps) >= maxMarkedSteps {
		return
	}
	switch a.opts.Subsumption {
	case SubsumeOff:
	case SubsumeFly:
		for i := range a.steps {
			// A resolvent holds all of the clause but the pivot, so if it is shorter it is just that.
			// The conflict clause is resolved by step 1.
			if by := max(i, 1); by < len(a.steps) && a.steps[by].resolvent < a.steps[i].size && a.rewritable(i) {
				a.noteSubsumed(i, by)
			}
		}
	case SubsumeGeneral:
		a.findSubsumedAnywhere()
		slices.SortStableFunc(s.found, func(x, y subsumed) int { return cmp.Compare(x.step, y.step) })
	}
	s.found = slices.Delete(s.found, 0, max(0, len(s.found)-maxSubsumed))
}

func (a *Analyzer) rewritable(step int) bool {
	reason := a.steps[step].Reason
	return reason.IsClause() && a.c.Clause(reason.Ref()).Live()
}

// noteSubsumed records that the resolvent of step by subsumes the clause of a step.
func (a *Analyzer) noteSubsumed(step, by int) {
	for by+1 < len(a.steps) && a.steps[by+1].resolvent < a.steps[by].resolvent {
		by++ // the next resolvent only lost its pivot
	}
	s, ref := &a.subsumer, a.steps[step].Reason.Ref()
	start := len(s.lits)
	for _, l := range a.c.Lits(ref) {
		if a.inResolvent(l, by) {
			s.lits = append(s.lits, l)
		}
	}
	s.found = append(s.found, subsumed{ref, by, start, len(s.lits)})
}

// inResolvent reports whether a literal of the derivation is in the resolvent after a step above 0.
func (a *Analyzer) inResolvent(l cnf.Lit, step int) bool {
	v := a.c.Assignment(l)
	if v.Mark == 0 || int(v.Mark>>markBits) > step {
		return false
	}
	return v.Level < a.c.Level() || v.Position < a.c.Assignment(a.steps[step].Pivot).Position
}

// strengthen rewrites the subsumed clauses. If the learned clause has taken the place of one, it returns it.
func (a *Analyzer) strengthen() core.Ref {
	c, s, asserting := a.c, &a.subsumer, core.NoRef
	for rest := s.found; len(rest) > 0; {
		first, n := rest[0], 1
		for n < len(rest) && rest[n].step == first.step {
			n++
		}
		lits, last := s.lits[first.start:first.end], first.step == len(a.steps)-1
		if last {
			lits = a.clause
			s.stats.Asserting++
		} else {
			c.BestWatchesFirst(lits)
		}
		s.stats.Strengthened++
		if !c.Clause(first.ref).Redundant() {
			s.stats.Irredundant++
		}
		if len(lits) == 1 {
			break // the learned unit satisfies the clauses, which go with all others that it does
		}
		ref := s.merge(c, rest[:n], lits)
		if last {
			asserting = ref
			c.Clause(ref).Glue = uint8(min(int(c.Clause(ref).Glue), a.glue))
		}
		rest = rest[n:]
	}
	return asserting
}

// merge leaves one clause of lits in place of all that it subsumes. It is irredundant if one of them was.
func (s *subsumer) merge(c *core.Core, group []subsumed, lits []cnf.Lit) core.Ref {
	ref := c.Strengthen(group[0].ref, lits)
	for _, twin := range group[1:] {
		if !c.Clause(twin.ref).Redundant() {
			c.Promote(ref)
		}
		c.Remove(twin.ref)
		s.stats.Deleted++
	}
	return ref
}
