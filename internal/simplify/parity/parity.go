// Package parity recovers XOR constraints from clauses, and solves them as a linear system.
package parity

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/option"
)

// Options configure the pass.
type Options struct {
	Enabled bool
	// Search allows a second search, on the Remainder.
	Search bool
	// KeepVariables rules out proofs that add variables or have RAT steps, which some LRAT checkers refuse.
	KeepVariables bool
}

// Settings declares the options, bound to the fields of o.
func (o *Options) Settings() []option.Setting {
	return []option.Setting{
		option.NewSwitch(&o.Enabled, "parity", "reasoning about XOR constraints"),
		option.NewSwitch(&o.Search, "parity-search", "a second search, with the XOR constraints as a matrix"),
	}
}

// Stats counts what the pass has done.
type Stats struct {
	XORs           int64 `json:"xors"` // summed over all runs
	Products       int64 `json:"products"`
	Units          int64 `json:"units"`
	Equivalences   int64 `json:"equivalences"`
	Contradictions int64 `json:"contradictions"`
	Models         int64 `json:"models"`
	Conflicts      int64 `json:"conflicts"` // of the second search
	Ticks          int64 `json:"ticks"`     // with those of the second search
}

// Shares of the ticks of the search, in thousandths.
const (
	idleShare     = 3
	fruitfulShare = 100
)

// The first run gets a fiftieth of the least effort of a round, and on a formula of equations alone twenty times it.
const (
	firstDivisor = 50
	linearFactor = 20
)

// These let a run finish on any system that dissolves without fill-in, such as that of a circuit.
const (
	ticksPerEquation = 20
	ticksPerColumn   = 10
)

// With fewer of the clauses in equations than this, no remainder is made.
const minLinearity = 1.0 / 8

// Pass keeps what the pass remembers from one round to the next.
type Pass struct {
	c    *core.Core
	opts Options

	share         int64
	credit, price int64 // in ticks: a run waits until the search has paid for it
	remainder     *Remainder
	offered       bool // a remainder is waiting, in use or refuted

	Stats Stats
}

// New returns the pass for c.
func New(c *core.Core, opts Options) *Pass { return &Pass{c: c, opts: opts} }

// Preprocess runs on a new formula, before any other pass has changed its clauses.
func (p *Pass) Preprocess(r core.Round) { p.run(r.MinEffort/firstDivisor, r.MinEffort*linearFactor) }

// Resume runs in each probing round. The other passes may have brought new equations to light, and a run that was
// cut short gets twice the ticks.
func (p *Pass) Resume(r core.Round) {
	if p.price == 0 {
		p.Preprocess(r)
	} else if p.credit += p.c.Share(r, p.share, 0).Left(); p.credit >= p.price {
		p.run(p.credit, 0)
	}
}

// TakeRemainder returns a remainder that is worth a search, or nil. There is no other until Renew.
func (p *Pass) TakeRemainder() *Remainder {
	r := p.remainder
	p.remainder = nil
	return r
}

// Renew is Preprocess for a formula that has gained clauses since its last remainder led to a model.
func (p *Pass) Renew(r core.Round) {
	p.offered = false
	p.Preprocess(r)
}

func (p *Pass) run(ticks, ticksIfLinear int64) {
	c := p.c
	if !p.opts.Enabled || !c.Ready() {
		return
	}
	start := c.Ticks
	p.share = idleShare
	c.ApplyUnits()
	if e := recoverEquations(c, c.Allow(ticks+int64(c.Clauses()))); e != nil && !c.Stopped() {
		p.Stats.XORs += int64(len(e.given))
		p.Stats.Products += int64(len(e.products))
		p.solve(e, ticks, ticksIfLinear)
	}
	p.credit, p.price = 0, 2*(c.Ticks-start)+1
	p.Stats.Ticks += c.Ticks - start
}

func (p *Pass) solve(e *equations, ticks, ticksIfLinear int64) {
	c := p.c
	linearity := float64(len(e.covered)) / float64(c.Census().Irredundant+max(0, c.Census().Binary-2*e.ties))
	weight := linearity * linearity * linearity // a circuit of adders gets little, and a system of equations all

	var others *cnf.Formula
	shared := slices.Repeat([]bool{true}, len(e.terms))
	if p.opts.Search && !p.offered && linearity >= minLinearity {
		others = e.otherClauses(c)
		shared = e.sharedColumns(others)
	}
	s := newSystem(c, e, shared)
	solved := s.eliminate(c.Allow(ticks + ticksPerEquation*int64(len(e.given)) + int64(weight*float64(ticksIfLinear))))
	if solved && others != nil && s.worthMatrix() {
		if r := newRemainder(c, e, s, others); !c.Stopped() {
			p.remainder, p.offered = r, true
		}
	}

	d := deriver{c: c, e: e, s: s, stats: &p.Stats}
	switch {
	case !solved && s.contradiction < 0:
		p.share += int64(weight * fruitfulShare)
	case c.Logging() && p.opts.KeepVariables:
	case !solved:
		d.refute()
	case d.learnFacts(c.Allow(ticks + ticksPerColumn*int64(len(e.terms)))):
		p.share += int64(weight * fruitfulShare)
	}
}
