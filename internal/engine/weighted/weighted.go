// Package weighted is local search with clause weights. It finds models of combinatorial formulas that are far beyond
// CDCL, but only on the clauses as they were given: elimination and factoring spoil the landscape that it moves in.
package weighted

import (
	"math"
	"math/rand/v2"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// Stats counts the work.
type Stats struct {
	Turns  int64 `json:"turns"`
	Flips  int64 `json:"flips"`
	Models int64 `json:"models"`
	Ticks  int64 `json:"ticks"`
}

// Search gives turns to each rule, the more often the more promising its last one was. Each turn starts afresh, so
// between turns it takes no memory.
type Search struct {
	formula cnf.Clauses
	unit    int64   // the kth turn of a rule takes k² times so many ticks
	share   float64 // of the search's ticks, for a rule that promises most
	plans   [ruleCount]plan
}

type plan struct {
	turns int64
	next  int64 // search ticks
}

const (
	// The unit is so many ticks for each literal, and this part of the least effort of a pass.
	ticksPerLiteral = 6
	effortPart      = 50
	// Weights are bounded by the sum that they start with, which must fit their type.
	maxClauses = math.MaxInt32 / (2 * initialWeight)
)

// New returns a search for a model of f, which must not change, or nil if f is too large.
func New(f cnf.Clauses, percent, minEffort int64) *Search {
	if f.Size().Clauses > maxClauses {
		return nil
	}
	s := &Search{formula: f, share: float64(percent) / 100}
	s.unit = 1 + minEffort/effortPart + ticksPerLiteral*int64(f.Size().Literals)
	for r := range s.plans {
		s.postpone(&s.plans[r], 0, 1)
	}
	return s
}

func (s *Search) length(p *plan) int64 { return s.unit * (p.turns + 1) * (p.turns + 1) }

func (s *Search) postpone(p *plan, searchTicks int64, promise float64) {
	p.next = searchTicks + int64(float64(s.length(p))/(s.share*promise))
}

// Next returns the search ticks at which a turn is due.
func (s *Search) Next() int64 { return s.plans[s.earliest()].next }

func (s *Search) earliest() (earliest rule) {
	for r := range ruleCount {
		if s.plans[r].next < s.plans[earliest].next {
			earliest = r
		}
	}
	return earliest
}

// Turn runs the next rule on the formula, whose variables are names in c, under the values that c has on level 0. It
// returns a model, or nil.
func (s *Search) Turn(c *core.Core, random *rand.Rand, searchTicks int64, stats *Stats) cnf.Model {
	start, r := c.Ticks, s.earliest()
	w, result := s.walk(c, random, r)
	s.plans[r].turns++
	for i := range s.plans {
		if p := &s.plans[i]; rule(i) == r {
			s.postpone(p, searchTicks, result.promise())
		} else if p.turns == 0 { // what is hopeless for one rule seldom suits another
			s.postpone(p, searchTicks, 2*result.promise())
		}
	}
	stats.Turns++
	stats.Ticks += c.Ticks - start
	if w == nil {
		return nil
	}
	if stats.Flips += w.flips; len(w.broken) > 0 {
		return nil
	}
	stats.Models++
	return w.model()
}

// walk returns no walker if it is stopped at once, or level 0 falsifies a clause.
func (s *Search) walk(c *core.Core, random *rand.Rand, r rule) (*walker, outcome) {
	result := outcome{fewest: math.MaxInt}
	clauses, open := c.SnapshotOf(s.formula)
	if !open {
		return nil, result
	}
	weight, step := r.stepper()
	w := newWalker(c, clauses, s.formula.Size().Vars, random, weight)
	for budget, before := c.Allow(s.length(&s.plans[r])), 0; len(w.broken) > 0 && !budget.Spent(); step(w) {
		if len(w.broken) != before {
			before = len(w.broken)
			result.observe(before)
		}
	}
	return w, result
}

// outcome is how near a turn has come to a model.
type outcome struct {
	fewest int // false clauses
	visits int // how often it came down to so few
}

func (o *outcome) observe(broken int) {
	if broken < o.fewest {
		o.fewest, o.visits = broken, 0
	}
	if broken == o.fewest {
		o.visits++
	}
}

// The promise of a turn is halved if so many clauses stay false, and also if it comes down to its best so many times
// and no further, as it does on most unsatisfiable formulas.
const (
	farClauses   = 25
	stuckVisits  = 100
	leastPromise = 0.01
)

func (o outcome) promise() float64 {
	far, stuck := float64(o.fewest)/farClauses, min(float64(o.visits)/stuckVisits, 10)
	return max(1/(1+far*far)/(1+stuck), leastPromise)
}
