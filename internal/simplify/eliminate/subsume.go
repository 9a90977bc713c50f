package eliminate

import (
	"math"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// SubsumeStats counts clauses.
type SubsumeStats struct {
	Subsumed     int64 `json:"subsumed"`
	Strengthened int64 `json:"strengthened"`
}

const (
	// A clause is not tried as a subsumer if even its rarest variable occurs more often than this. Nor is a longer
	// list searched for a clause that leaves it.
	maxSubsumeOccurrences = 10_000
	// A longer clause is not subsumed or strengthened, as in Kissat: each of its literals could bring a scan of it.
	maxSubsumeSize = 1000
)

// subsumer keeps the detached clauses free of fixed variables and, by backward subsumption and self-subsuming
// resolution, of clauses and literals that a short clause makes needless. A clause that is too long to be resolved
// keeps its false literals for Tidy, which takes them all at once.
type subsumer struct {
	occurrences
	enabled bool
	stats   *SubsumeStats

	queue   []core.Ref
	applied int // the units before this trail position are gone from the clauses
	hits    []hit
	refs    []core.Ref
	lits    []cnf.Lit
}

// hit is a clause that is subsumed, or that can lose a literal.
type hit struct {
	ref    core.Ref
	excess cnf.Lit
}

func newSubsumer(c *core.Core, enabled bool, stats *SubsumeStats) *subsumer {
	return &subsumer{occurrences: newOccurrences(c, math.MaxInt), enabled: enabled, stats: stats, applied: len(c.Trail())}
}

func (s *subsumer) add(lits []cnf.Lit) {
	if ref := s.c.AddNormalized(lits, core.Irredundant); ref != core.NoRef {
		s.link(ref)
		s.queue = append(s.queue, ref)
	}
}

// queueChanged queues the clauses that are new or may subsume a new one: all their variables are in new clauses.
func (s *subsumer) queueChanged() {
	c := s.c
	unchanged := func(l cnf.Lit) bool { return !c.Has(l.Var(), core.RetrySubsume) }
	s.queue = slices.Grow(s.queue, c.Clauses())
	for ref, cl := range c.Arena() {
		if !cl.Redundant() && !slices.ContainsFunc(cl.Lits(), unchanged) {
			s.queue = append(s.queue, ref)
		}
	}
	for v := range cnf.Var(c.Vars()) {
		c.Clear(v, core.RetrySubsume)
	}
}

// settle applies all new units, and works off the queue as far as the budget goes.
func (s *subsumer) settle(budget core.Budget) {
	s.applyUnits()
	for i := 0; i < len(s.queue) && s.enabled; i++ {
		if ref := s.queue[i]; !s.c.Clause(ref).Live() {
			continue
		} else if budget.Spent() {
			for _, l := range s.c.Lits(ref) {
				s.c.Set(l.Var(), core.RetrySubsume)
			}
		} else {
			s.subsumeWith(ref)
			s.applyUnits()
		}
	}
	s.queue = s.queue[:0]
}

// collect frees the discarded clauses if they are many. The queue must be empty, since every Ref goes stale.
func (s *subsumer) collect() {
	if s.c.Wasteful() {
		s.c.Compact()
		s.connect(math.MaxInt)
	}
}

func (s *subsumer) applyUnits() {
	for c := s.c; s.applied < len(c.Trail()) && !c.Refuted(); s.applied++ {
		unit := c.Trail()[s.applied]
		s.refs = s.live(s.refs[:0], unit)
		for _, ref := range s.refs {
			s.discard(ref)
		}
		s.refs = s.live(s.refs[:0], unit.Not())
		for _, ref := range s.refs {
			if resolvable(c.Clause(ref)) {
				s.shorten(ref, unit.Not())
			}
		}
	}
}

// shorten removes a literal from a clause. The caller sees to the literal's occurrence list.
func (s *subsumer) shorten(ref core.Ref, excess cnf.Lit) {
	if s.lits = s.appendWithout(s.lits[:0], ref, excess); len(s.lits) == 1 {
		s.c.AddUnit(s.lits[0])
		s.discard(ref)
		return
	}
	s.c.Strengthen(ref, s.lits)
	s.queue = append(s.queue, ref)
}

func (s *subsumer) subsumeWith(ref core.Ref) {
	s.findHits(ref)
	for _, h := range s.hits {
		if h.excess == cnf.NoLit {
			s.discard(h.ref)
			s.stats.Subsumed++
			continue
		}
		s.strengthen(h.ref, h.excess)
		s.stats.Strengthened++
	}
}

func (s *subsumer) strengthen(ref core.Ref, excess cnf.Lit) {
	if s.lists.Len(excess) > maxSubsumeOccurrences {
		s.lits = s.appendWithout(s.lits[:0], ref, excess)
		s.add(s.lits)
		s.discard(ref)
	} else if s.shorten(ref, excess); s.c.Clause(ref).Live() {
		s.unlink(excess, ref)
	}
}

func (s *subsumer) findHits(ref core.Ref) {
	c, lits := s.c, s.c.Lits(ref)
	s.hits = s.hits[:0]
	rarest, fewest := lits[0], math.MaxInt
	for _, l := range lits {
		if n := s.lists.Len(l) + s.lists.Len(l.Not()); n < fewest {
			rarest, fewest = l, n
		}
	}
	if c.Ticks += int64(len(lits)); fewest > maxSubsumeOccurrences {
		return
	}
	c.Ticks += int64(fewest) / 8
	s.mark(lits, true)
	bits := signature(lits)
	for _, l := range [...]cnf.Lit{rarest, rarest.Not()} {
		for _, w := range s.lists.Of(l) {
			if bits&^w.Blocker == 0 && w.Ref != ref {
				s.compare(len(lits), w.Ref)
			}
		}
	}
	s.mark(lits, false)
}

// compare notes a hit if a clause holds all the marked literals, at most one of them negated.
func (s *subsumer) compare(marked int, ref core.Ref) {
	cl, excess := s.c.Clause(ref), cnf.NoLit
	if !cl.Live() || cl.Size() < marked || cl.Size() > maxSubsumeSize {
		s.c.Ticks++
		return
	}
	s.c.TickClause(cl.Size())
	for _, l := range cl.Lits() {
		switch {
		case s.marked[l]:
			marked--
		case !s.marked[l.Not()]:
		case excess != cnf.NoLit:
			return
		default:
			excess = l
			marked--
		}
	}
	if marked == 0 {
		s.hits = append(s.hits, hit{ref, excess})
	}
}
