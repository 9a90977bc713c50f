// Package simplify holds the passes that simplify the formula between searches. Each pass has its own file and
// its own state, runs on level 0, logs its steps, and ends when its ticks are spent.
//
// No pass drops a model over the frozen variables, so all are sound with assumptions and added clauses.
package simplify

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// Options turn the passes on.
type Options struct {
	Congruence, Substitute, Probe, Vivify, Sweep bool // in a probing round
	Eliminate, Gates, Subsume, Factor            bool // in an elimination round
	// MinEffort is the least number of search ticks that a round is taken to follow.
	MinEffort int64
}

// Stats counts what each pass has done.
type Stats struct {
	Congruence CongruenceStats `json:"congruence"`
	Substitute SubstituteStats `json:"substitute"`
	Probe      ProbeStats      `json:"probe"`
	Vivify     VivifyStats     `json:"vivify"`
	Sweep      SweepStats      `json:"sweep"`
	Eliminate  EliminateStats  `json:"eliminate"`
	Subsume    SubsumeStats    `json:"subsume"`
	Factor     FactorStats     `json:"factor"`
}

// Shares of the search's ticks since the last round of the same kind, in thousandths.
const (
	congruenceShare = 100
	probeShare      = 20
	vivifyShare     = 100
	sweepShare      = 30
	eliminateShare  = 200
	factorShare     = 50
)

// Simplifier runs the passes in rounds, and keeps what little they remember from one round to the next.
type Simplifier struct {
	c    *core.Core
	opts Options

	congruenceDelay, sweepDelay, factorDelay, irredundantDelay Backoff

	sweepRounds, eliminationRounds int
	growth                         int // how many clauses the elimination of a variable may add

	Stats Stats
}

// New returns a simplifier for c.
func New(c *core.Core, opts Options) *Simplifier { return &Simplifier{c: c, opts: opts} }

func (s *Simplifier) allow(searchTicks, share int64) core.Budget {
	return s.c.Allow(max(searchTicks, s.opts.MinEffort) * share / 1000)
}

func (s *Simplifier) may(enabled bool) bool { return enabled && s.c.PropagateRoot() && !s.c.Stopped() }

// Preprocess does what cannot wait for a round: the search strengthens clauses, and one gate that it spoils hides
// the congruence of all that follow.
func (s *Simplifier) Preprocess() {
	s.congruenceDelay = Backoff{} // earlier failures say nothing about a new formula
	if worthAPass(s.closeCongruence(0), s.c) {
		s.substitute()
	}
	s.c.PropagateRoot()
}

func (s *Simplifier) closeCongruence(searchTicks int64) (found int) {
	if c := s.c; s.may(s.opts.Congruence) && s.congruenceDelay.Due() {
		// Gates are extracted from the whole formula or not at all, so the budget grows with its size.
		found = closeCongruence(c, s.allow(searchTicks+500*int64(c.Clauses()), congruenceShare), &s.Stats.Congruence)
		s.congruenceDelay.Rate(1000*found > c.ActiveVars())
	}
	return found
}

// ProbingRound runs the passes that work by propagation, or add only units and equivalences.
func (s *Simplifier) ProbingRound(searchTicks int64, tiers Tiers) {
	c := s.c
	s.closeCongruence(searchTicks)
	s.substitute()
	if s.may(s.opts.Probe) {
		probe(c, s.allow(searchTicks, probeShare), &s.Stats.Probe)
	}
	if s.may(s.opts.Vivify) {
		vivify(c, s.allow(searchTicks, vivifyShare), tiers, &s.irredundantDelay, &s.Stats.Vivify)
	}
	if s.may(s.opts.Sweep) && s.sweepDelay.Due() {
		found := sweep(c, s.allow(searchTicks, sweepShare), s.sweepReward(), &s.sweepRounds, &s.Stats.Sweep)
		s.sweepDelay.Rate(1000*found > c.ActiveVars())
		if found > 0 {
			s.substitute()
		}
	}
	c.PropagateRoot()
}

// sweepReward is small at first, when elimination is about to remove most variables at a fraction of the cost.
func (s *Simplifier) sweepReward() int64 {
	if s.eliminationRounds == 0 {
		return 8000
	}
	return 60_000
}

// worthAPass reports whether so many equivalences pay for an extra pass over the whole formula.
func worthAPass(equivalences int, c *core.Core) bool { return 50*equivalences > c.ActiveVars() }

func (s *Simplifier) substitute() {
	// Substituting can close new cycles.
	for range 2 {
		if !s.may(s.opts.Substitute) || !worthAPass(substitute(s.c, &s.Stats.Substitute), s.c) {
			return
		}
	}
}

// Eliminate runs subsumption and bounded variable elimination on the detached clauses, and leaves them tidy.
// The growth that it allows rises with each finished round, up to a ceiling. If chosen is not nil, it tries only
// those variables, and tries them harder.
func (s *Simplifier) Eliminate(searchTicks int64, ceiling int, chosen func(cnf.Var) bool) {
	s.eliminationRounds++
	if !s.opts.Eliminate && !s.opts.Subsume {
		return
	}
	budget := s.allow(searchTicks+200*int64(s.c.Clauses()), eliminateShare)
	next := max(1, 2*s.growth)
	if s.eliminate(budget, chosen) && next <= min(ceiling, maxGrowth) {
		s.growth = next
		retryAll(s.c)
	}
	s.c.Tidy()
}

// A new variable that saves no more clauses than this costs the search more than it gives.
const trivialSaving = 3

// Factor runs bounded variable addition on the detached and tidy clauses. It may add variables.
func (s *Simplifier) Factor(searchTicks int64) {
	if s.opts.Factor && !s.c.Refuted() && !s.c.Stopped() && s.factorDelay.Due() {
		// Elimination would undo a factoring that saves no more clauses than it may add.
		s.factorDelay.Rate(factor(s.c, s.allow(searchTicks, factorShare), max(s.growth, trivialSaving), &s.Stats.Factor))
	}
}
