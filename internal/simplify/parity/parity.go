// Package parity recovers XOR constraints from clauses, and solves them as a linear system.
package parity

import (
	"math"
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

// The first run gets a tenth of the least effort of a round, and on a formula of equations alone twenty times it.
const (
	firstDivisor = 10
	linearFactor = 20
)

const (
	// ticksPerClause is what a run takes for each clause of an XOR if the system dissolves without fill-in.
	ticksPerClause = 12
	// Units and equivalences get this fraction of the ticks, since other passes find most of those in a circuit.
	factsDivisor = 4
	// A remainder needs this fraction of the clauses to be in equations.
	remainderDivisor = 8
)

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
	c.ApplyUnits()
	f := newFilter(c)
	// Up to three clauses in five of an arithmetic circuit are in XORs. That is to earn little, and a system all.
	weight := math.Pow(float64(f.estimate)/float64(c.Clauses()+1), 6)
	budget, promising := c.Allow(ticks+int64(weight*float64(ticksIfLinear))), false
	switch {
	case f.estimate == 0:
	case ticksPerClause*f.estimate > budget.Left():
		promising = true
	default:
		if e := recoverEquations(c, f, budget); e != nil && !c.Stopped() {
			promising = p.solve(e, c.Allow(max(budget.Left(), ticks)), ticks/factsDivisor)
		}
	}
	if p.share = idleShare; promising {
		p.share += int64(weight * fruitfulShare)
	}
	p.credit, p.price = 0, max(2*(c.Ticks-start), ticksPerClause*f.estimate, 1)
	p.Stats.Ticks += c.Ticks - start
}

// solve reports whether another run is promising: this one was cut short, or has learned something.
func (p *Pass) solve(e *equations, budget core.Budget, factTicks int64) bool {
	c := p.c
	p.Stats.XORs += int64(len(e.given))
	p.Stats.Products += int64(len(e.products))

	var others *cnf.Formula
	shared := slices.Repeat([]bool{true}, len(e.terms))
	if p.opts.Search && !p.offered && len(e.covered) >= c.Clauses()/remainderDivisor {
		others = e.otherClauses(c)
		shared = e.sharedColumns(others)
	}
	s := newSystem(c, e, shared)
	solved := s.eliminate(budget)
	if solved && others != nil && s.worthMatrix() {
		if r := newRemainder(c, e, s, others); !c.Stopped() {
			p.remainder, p.offered = r, true
		}
	}

	switch d := (deriver{c: c, e: e, s: s, stats: &p.Stats}); {
	case !solved && s.contradiction < 0:
		return true
	case c.Logging() && p.opts.KeepVariables:
	case solved:
		return d.learnFacts(factTicks)
	default:
		d.refute()
	}
	return false
}
