package circuit

import (
	"math/rand/v2"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/analyze"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/engine/order"
)

// subsolver is a bare CDCL search for the small formulas of SAT sweeping. It decides with random phases, so that
// its models differ as much as they can.
type subsolver struct {
	c        *core.Core
	analyzer *analyze.Analyzer
	queue    order.Queue
	random   *rand.PCG
	lemmas   lemmas
}

// A question that takes more conflicts than this is not one for sweeping.
const maxSubsolverConflicts = 200

func newSubsolver(logging bool, seed uint64) *subsolver {
	s := &subsolver{random: rand.NewPCG(seed, 0)}
	if logging {
		s.c = core.New(&s.lemmas, nil)
	} else {
		s.c = core.New(nil, nil)
	}
	s.analyzer = analyze.New(s.c, analyze.Options{})
	return s
}

func (s *subsolver) reset() {
	s.c.Reset()
	s.queue.Clear()
	s.lemmas = s.lemmas[:0]
}

func (s *subsolver) backtrack(level uint32) {
	s.queue.Release(s.c.Trail()[s.c.LevelEnd(level):])
	s.c.Backtrack(level)
}

// solve leaves a model on the trail. After Unsat, propagation alone refutes the assumptions.
func (s *subsolver) solve(assumptions ...cnf.Lit) cnf.Result {
	c := s.c
	c.Backtrack(0)
	s.queue.Grow(c.Vars())
	for conflicts := 0; conflicts < maxSubsolverConflicts; {
		if conflict := c.Propagate(); conflict != core.NoRef || c.Refuted() {
			if c.Level() == 0 {
				c.Refute()
				return cnf.Unsat
			}
			conflicts++
			lesson := s.analyzer.Analyze(conflict)
			s.queue.Bump(lesson.Seen)
			s.backtrack(lesson.Level)
			c.Assign(lesson.Clause[0], s.analyzer.Learn())
			continue
		}
		switch level := int(c.Level()); {
		case level >= len(assumptions) && c.Complete():
			return cnf.Sat
		case level >= len(assumptions):
			c.Ticks++
			c.Decide(s.queue.Next(c).Lit(s.random.Uint64()&1 == 0))
		case c.Value(assumptions[level]) == core.False:
			return cnf.Unsat
		case c.Value(assumptions[level]) == core.True:
			c.OpenLevel()
		default:
			c.Decide(assumptions[level])
		}
	}
	return cnf.Unknown
}
