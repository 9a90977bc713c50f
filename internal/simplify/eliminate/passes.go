// Package eliminate holds the passes that work on occurrence lists, while the clauses are detached: subsumption,
// bounded variable elimination and bounded variable addition.
package eliminate

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/option"
)

// Options turn the passes on.
type Options struct{ Eliminate, Gates, Subsume, Factor bool }

// Settings declares the options, bound to the fields of o.
func (o *Options) Settings() []option.Setting {
	return []option.Setting{
		option.NewSwitch(&o.Eliminate, "eliminate", "bounded variable elimination"),
		option.NewSwitch(&o.Gates, "gates", "gate detection in variable elimination"),
		option.NewSwitch(&o.Subsume, "subsume", "subsumption and strengthening between searches"),
		option.NewSwitch(&o.Factor, "factor", "bounded variable addition"),
	}
}

// Stats counts what each pass has done.
type Stats struct {
	Eliminate EliminateStats `json:"eliminate"`
	Subsume   SubsumeStats   `json:"subsume"`
	Factor    FactorStats    `json:"factor"`
}

// Shares of a round, in thousandths.
const (
	eliminateShare = 200
	factorShare    = 50
)

// Passes keeps what the passes remember from one round to the next.
type Passes struct {
	c    *core.Core
	opts Options

	factorDelay core.Backoff
	started     bool
	growth      int // how many clauses the elimination of a variable may add

	Stats Stats
}

// New returns the passes for c.
func New(c *core.Core, opts Options) *Passes { return &Passes{c: c, opts: opts} }

// Started reports whether there has been a round of elimination.
func (p *Passes) Started() bool { return p.started }

// Eliminate runs subsumption and bounded variable elimination, and leaves the clauses tidy. The growth that it allows
// rises with each finished round, up to a ceiling. If chosen is not nil, it tries only those variables, and tries
// them harder.
func (p *Passes) Eliminate(r core.Round, ceiling int, chosen func(cnf.Var) bool) {
	p.started = true
	if !p.opts.Eliminate && !p.opts.Subsume {
		return
	}
	next := max(1, 2*p.growth)
	if p.eliminate(p.c.Share(r, eliminateShare, 200), chosen) && next <= min(ceiling, maxGrowth) {
		p.growth = next
		retryAll(p.c)
	}
	p.c.Tidy()
}

// A new variable that saves no more clauses than this costs the search more than it gives.
const trivialSaving = 3

// Factor runs bounded variable addition on tidy clauses. It may add variables.
func (p *Passes) Factor(r core.Round) {
	if c := p.c; p.opts.Factor && !c.Refuted() && !c.Stopped() && p.factorDelay.Due() {
		// Elimination would undo a factoring that saves no more clauses than it may add.
		p.factorDelay.Rate(factor(c, c.Share(r, factorShare, 0), max(p.growth, trivialSaving), &p.Stats.Factor))
	}
}
