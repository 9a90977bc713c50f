package analyze

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// reasonSideGrowth bounds how many times larger the reasons may make the set of bumped variables.
const reasonSideGrowth = 10

// AddReasonSide extends the latest lesson's Seen by the reasons of its clause's literals (Liang et al.,
// SAT 2016), before any backtracking. If they are too many it changes nothing, and reports false.
func (a *Analyzer) AddReasonSide(lesson *Lesson) bool {
	c, before := a.c, len(a.seen)
	for _, l := range a.seen {
		c.Assignment(l).Mark = seenMark
	}
	var buffer [1]cnf.Lit
	for _, l := range a.clause {
		reason := c.Assignment(l).Reason
		if reason == core.NoReason || len(a.seen) > reasonSideGrowth*before {
			continue
		}
		lits := c.ReasonLits(reason, &buffer)
		c.TickClause(len(lits))
		for _, other := range lits {
			if v := c.Assignment(other); v.Mark == 0 && v.Level > 0 {
				v.Mark = seenMark
				a.seen = append(a.seen, other)
			}
		}
	}
	a.clearMarks()
	if len(a.seen) > reasonSideGrowth*before {
		return false
	}
	lesson.Seen = a.seen
	return true
}
