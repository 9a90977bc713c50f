// Package probe holds the passes that work by propagation: equivalent-literal substitution, failed-literal probing
// and vivification.
package probe

import (
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/option"
)

// Options turn the passes on.
type Options struct{ Vivify, Substitute, Probe bool }

// Settings declares the options, bound to the fields of o.
func (o *Options) Settings() []option.Setting {
	return []option.Setting{
		option.NewSwitch(&o.Vivify, "vivify", "vivification"),
		option.NewSwitch(&o.Substitute, "substitute", "equivalent-literal substitution"),
		option.NewSwitch(&o.Probe, "probe", "failed-literal probing"),
	}
}

// Stats counts what each pass has done.
type Stats struct {
	Substitute SubstituteStats `json:"substitute"`
	Probe      ProbeStats      `json:"probe"`
	Vivify     VivifyStats     `json:"vivify"`
}

// Shares of a round, in thousandths.
const (
	probeShare  = 20
	vivifyShare = 100
)

// Passes keeps what the passes remember from one round to the next.
type Passes struct {
	c                *core.Core
	opts             Options
	irredundantDelay core.Backoff

	Stats Stats
}

// New returns the passes for c.
func New(c *core.Core, opts Options) *Passes { return &Passes{c: c, opts: opts} }

// WorthSubstituting reports whether so many equivalences pay for an extra pass over the whole formula.
func WorthSubstituting(equivalences int, c *core.Core) bool { return 50*equivalences > c.ActiveVars() }

// Substitute replaces equivalent literals by one of them. That can close new cycles, so it may run twice.
func (p *Passes) Substitute() {
	for range 2 {
		if !p.opts.Substitute || !p.c.Ready() || !WorthSubstituting(substitute(p.c, &p.Stats.Substitute), p.c) {
			return
		}
	}
}

// Probe learns the negations of literals whose propagation ends in a conflict.
func (p *Passes) Probe(r core.Round) {
	if p.opts.Probe && p.c.Ready() {
		probe(p.c, p.c.Share(r, probeShare, 0), &p.Stats.Probe)
	}
}

// Vivify shortens and removes clauses, tier by tier.
func (p *Passes) Vivify(r core.Round, tiers core.Tiers) {
	if p.opts.Vivify && p.c.Ready() {
		vivify(p.c, p.c.Share(r, vivifyShare, 0), tiers, &p.irredundantDelay, &p.Stats.Vivify)
	}
}
