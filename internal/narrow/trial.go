package narrow

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/narrow/symmetry"
)

// Symmetry is worth the work if, of the last trialLessons clauses that a trial learns, one in symmetricShare asserts a
// literal that may have an image.
const (
	trialLessons   = 500
	symmetricShare = 20
)

// hardWhereSymmetric asks a trial search. A loose colouring, or one large constraint beside the real problem, has
// symmetry enough to keep the passes busy for many times as long as the formula takes to solve.
func hardWhereSymmetric(colours symmetry.Colours, env Env) bool {
	if env.Trial == nil {
		return true
	}
	var log lessons
	if env.Trial(&log) {
		return false
	}
	last := log.asserted[:min(log.count, trialLessons)]
	return symmetricShare*colours.Shared(last) >= len(last)
}

// lessons is a proof log that keeps the first literals of the latest clauses.
type lessons struct {
	asserted [trialLessons]cnf.Lit
	count    int
}

func (s *lessons) Add(clause []cnf.Lit) {
	if len(clause) > 0 {
		s.asserted[s.count%trialLessons] = clause[0]
		s.count++
	}
}

func (*lessons) Delete([]cnf.Lit) {}
