// Package circuit finds the signals of a circuit that are constant or equivalent, and adds that as units and binary
// clauses.
package circuit

import (
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/option"
)

// Options turn the passes on.
type Options struct{ Congruence, Sweep bool }

// Settings declares the options, bound to the fields of o.
func (o *Options) Settings() []option.Setting {
	return []option.Setting{
		option.NewSwitch(&o.Congruence, "congruence", "congruence closure over gates"),
		option.NewSwitch(&o.Sweep, "sweep", "SAT sweeping"),
	}
}

// Stats counts what each pass has done.
type Stats struct {
	Congruence CongruenceStats `json:"congruence"`
	Sweep      SweepStats      `json:"sweep"`
}

// Shares of a round, in thousandths.
const (
	congruenceShare = 100
	sweepShare      = 30
)

// Passes keeps what the passes remember from one round to the next.
type Passes struct {
	c    *core.Core
	opts Options

	congruenceDelay, sweepDelay core.Backoff
	sweepRounds                 int

	Stats Stats
}

// New returns the passes for c.
func New(c *core.Core, opts Options) *Passes { return &Passes{c: c, opts: opts} }

// Renew forgets earlier failures, which say nothing about a new formula.
func (p *Passes) Renew() { p.congruenceDelay = core.Backoff{} }

// CloseCongruence returns the number of equivalences and units that it found.
func (p *Passes) CloseCongruence(r core.Round) (found int) {
	if c := p.c; p.opts.Congruence && c.Ready() && p.congruenceDelay.Due() {
		// Gates are extracted from the whole formula or not at all, so the budget grows with its size.
		found = closeCongruence(c, c.Share(r, congruenceShare, 500), &p.Stats.Congruence)
		p.congruenceDelay.Rate(1000*found > c.ActiveVars())
	}
	return found
}

// Sweep returns the number of equivalences and units that it found. A success earns little before the first
// elimination, which is about to remove most variables at a fraction of the cost.
func (p *Passes) Sweep(r core.Round, afterElimination bool) (found int) {
	reward := int64(8000)
	if afterElimination {
		reward = 60_000
	}
	if c := p.c; p.opts.Sweep && c.Ready() && p.sweepDelay.Due() {
		found = sweep(c, c.Share(r, sweepShare, 0), reward, &p.sweepRounds, &p.Stats.Sweep)
		p.sweepDelay.Rate(1000*found > c.ActiveVars())
	}
	return found
}
