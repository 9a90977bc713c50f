// Package analyze turns a conflict into a learned clause: resolution to the first unique implication point,
// minimisation, shrinking, and the dynamic subsumption of the clauses that were resolved.
package analyze

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// Stats counts literals.
type Stats struct {
	Derived   int64 `json:"derived"`
	Minimized int64 `json:"minimized"`
	Shrunk    int64 `json:"shrunk"`
}

// Analyzer holds the scratch data of conflict analysis. In steady state it allocates nothing.
type Analyzer struct {
	c    *core.Core
	opts Options

	clause  []cnf.Lit // the resolvent's literals below the conflict level, behind a slot for the UIP
	seen    []cnf.Lit // every literal that was ever in the resolvent
	touched []cnf.Lit // other literals that bear a mark
	steps   []Step
	open    int // the resolvent's literals on the conflict level

	levels     []levelInfo // by level; zero outside an analysis
	usedLevels []uint32
	sorted     []cnf.Lit
	glue       int

	usage    usage
	subsumer subsumer

	Stats Stats
}

// Step is one clause of a derivation: first the conflict, then each reason that was resolved with it.
type Step struct {
	Pivot  cnf.Lit // the true literal that Reason implied; NoLit for the conflict
	Reason core.Reason

	size      uint32 // of the clause, without the literals that are false on level 0
	resolvent uint32 // size of the resolvent after this step
	lower     uint32 // how many of its literals lie below the conflict level
}

// levelInfo describes the literals of the resolvent that lie on one level.
type levelInfo struct {
	count, earliest uint32
	next            uint32 // used while sorting
}

// The low bits of a variable's mark. The others hold the step at which it entered the resolvent.
const (
	seenMark       = 1 << iota
	impliedMark    // the learned clause's literals make this one false
	poisonMark     // they do not
	shrinkableMark // waits to be resolved while its level is shrunk
	conflictSide   // leads to the conflict clause other than through the first reason
	reasonSide     // leads to the first reason
	markBits       = iota
	maxMarkedSteps = 1 << (32 - markBits)
)

// Lesson is the result of an analysis. Its slices are valid until the next one.
type Lesson struct {
	// Clause has the asserting literal first, and the others by falling level.
	Clause []cnf.Lit
	Glue   int
	// Level is the lowest level on which Clause implies its first literal.
	Level uint32
	// Seen has a literal of each variable that took part.
	Seen []cnf.Lit
	// Derivation has the steps from the first whose clause holds the asserting literal. It is empty if dynamic
	// subsumption is about to rewrite a clause.
	Derivation []Step
}

// New returns an analyzer for the conflicts of c.
func New(c *core.Core, opts Options) *Analyzer {
	return &Analyzer{c: c, opts: opts}
}

// Analyze derives an asserting clause from a false clause with a literal on the current level, which must not
// be 0. It changes no clause: that is for Learn, once the caller has backtracked.
func (a *Analyzer) Analyze(conflict core.Ref) Lesson {
	if levels := int(a.c.Level()) + 1; len(a.levels) < levels {
		a.levels, a.usage.stamps = core.Resize(a.levels, levels), core.Resize(a.usage.stamps, levels)
	}
	a.derive(conflict)
	a.Stats.Derived += int64(len(a.clause))
	a.findSubsumed()
	if a.opts.Minimize {
		a.minimize()
	}
	a.sortByLevel()
	// Shrinking brings in new literals, and then the clause could not stand in for one that it subsumed.
	if a.opts.Shrink && !a.subsumer.replaces(len(a.steps)-1) {
		a.shrink()
	}
	a.glue = len(a.usedLevels)
	firstUse := a.c.Assignment(a.clause[0]).Mark >> markBits
	a.clearMarks()

	lesson := Lesson{Clause: a.clause, Glue: a.glue, Seen: a.seen}
	if len(a.clause) > 1 {
		lesson.Level = a.c.Assignment(a.clause[1]).Level
	}
	if len(a.subsumer.found) == 0 && len(a.steps) < maxMarkedSteps {
		lesson.Derivation = a.steps[firstUse:]
	}
	return lesson
}

// Learn stores the latest lesson and strengthens the clauses that its derivation subsumed. The conflict level
// must be undone. It returns the reason for the asserting literal.
func (a *Analyzer) Learn() core.Reason {
	ref := a.strengthen()
	switch {
	case len(a.clause) == 1:
		a.c.LogAdd(a.clause)
		return core.NoReason
	case ref == core.NoRef:
		ref = a.c.Add(a.clause, a.glue)
	}
	return core.ReasonFor(ref, a.clause[1])
}

// derive resolves the conflict with the reasons of its latest literals until one is left on the current level.
func (a *Analyzer) derive(conflict core.Ref) {
	c, level := a.c, a.c.Level()
	a.clause, a.seen, a.steps, a.open = append(a.clause[:0], cnf.NoLit), a.seen[:0], a.steps[:0], 0
	trail := c.Trail()
	position := len(trail)
	pivot, reason := cnf.NoLit, core.ClauseReason(conflict)
	var buffer [1]cnf.Lit
	for {
		if reason.IsClause() && c.Clause(reason.Ref()).Redundant() {
			a.usage.note(c, reason.Ref())
		}
		size := a.absorb(c.ReasonLits(reason, &buffer))
		lower := uint32(len(a.clause) - 1)
		a.steps = append(a.steps, Step{pivot, reason, size, lower + uint32(a.open), lower})
		for {
			position--
			pivot = trail[position]
			if v := c.Assignment(pivot); v.Mark != 0 && v.Level == level {
				reason = v.Reason
				break
			}
		}
		if a.open--; a.open == 0 {
			a.clause[0] = pivot.Not()
			return
		}
	}
}

// absorb adds the literals of a clause to the resolvent, and returns how many lie above level 0.
// The pivot is marked already.
func (a *Analyzer) absorb(lits []cnf.Lit) uint32 {
	c, level := a.c, a.c.Level()
	size, entered := uint32(len(lits)), uint32(len(a.steps))<<markBits|seenMark
	for _, l := range lits {
		v := c.Assignment(l)
		if v.Mark != 0 {
			continue
		}
		if v.Level == 0 {
			size--
			continue
		}
		a.seen = append(a.seen, l)
		if v.Level == level {
			v.Mark = entered
			a.open++
			continue
		}
		v.Mark = entered | impliedMark
		a.clause = append(a.clause, l)
		info := &a.levels[v.Level]
		if info.count == 0 {
			a.usedLevels = append(a.usedLevels, v.Level)
			info.earliest = v.Position
		}
		info.count++
		info.earliest = min(info.earliest, v.Position)
	}
	return size
}

func (a *Analyzer) clearMarks() {
	for _, l := range a.seen {
		a.c.Assignment(l).Mark = 0
	}
	for _, l := range a.touched {
		a.c.Assignment(l).Mark = 0
	}
	for _, level := range a.usedLevels {
		a.levels[level] = levelInfo{}
	}
	a.touched, a.usedLevels = a.touched[:0], a.usedLevels[:0]
}
