// Package counting recovers cardinality constraints from clauses, and refutes them by counting.
//
// An attempt recovers rows (counters.go, subsets.go, cliques.go) and solves their relaxation, as a flow (flow.go) or
// as a linear program (program.go). A solution may extend to a model. If there is none, some sum of rows is
// contradictory, and only that sum is proved (graph.go, loads.go, sweep.go).
package counting

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/option"
)

// Options configure the pass.
type Options struct {
	Enabled bool
	// KeepVariables rules out proofs that add variables or have RAT steps, which some LRAT checkers refuse.
	KeepVariables bool
	// NewNamesOnly rules out proofs that define a variable again after deleting its clauses, which lrat-check refuses.
	NewNamesOnly bool
	// Always lets the pass refute assumptions even in a search that does without simplification.
	Always bool
}

// Settings declares the options, bound to the fields of o.
func (o *Options) Settings() []option.Setting {
	return []option.Setting{option.NewSwitch(&o.Enabled, "counting", "reasoning about cardinality constraints")}
}

// Stats counts what the pass has done.
type Stats struct {
	Attempts int64 `json:"attempts"`
	Cliques  int64 `json:"cliques"`  // at-most-one constraints
	Subsets  int64 `json:"subsets"`  // constraints with a clause for each subset of one size
	Counters int64 `json:"counters"` // sequential counters and totalizers
	Flows    int64 `json:"flows"`
	Pivots   int64 `json:"pivots"`
	Refuted  int64 `json:"refuted"` // formulas, or sets of assumptions
	Models   int64 `json:"models"`
	Lemmas   int64 `json:"lemmas"`
	Ticks    int64 `json:"ticks"`
}

const (
	// baseEffort is what each stage of an attempt may spend on finding nothing, in thousandths of Round.MinEffort.
	baseEffort = 5
	// After an attempt in vain, other work must take so many times its ticks before the next one, and twice as many
	// after each further one. All of them together thus stay below a hundredth.
	firstPatience = 400
	// trustedPatience replaces that once counting has refuted assumptions, since the next call is likely to be similar.
	trustedPatience = 4
	// plainWait spares short searches an attempt, where no other pass could spoil the encodings meanwhile.
	plainWait = 3_000_000

	// The first attempt copies the formula only if it is small, or as dense as encodings without helper variables are.
	smallFormula = 150_000
	denseFormula = 2_000_000
	denseRatio   = 8
	// copyTicks is roughly what copying takes for each clause.
	copyTicks = 3
)

// Pass keeps what the pass remembers from one round to the next.
type Pass struct {
	c    *core.Core
	opts Options

	root, assuming pace
	model          []cnf.Lit // in names

	Stats Stats
}

// pace spaces attempts by the ticks of the core.
type pace struct {
	last, wait int64
	failures   int
}

// New returns the pass for c.
func New(c *core.Core, opts Options) *Pass {
	p := &Pass{c: c, opts: opts}
	if opts.Always {
		p.assuming.wait = plainWait
	}
	return p
}

// Preprocess runs on a new formula, before any other pass has changed its clauses.
func (p *Pass) Preprocess(r core.Round) { p.Resume(r) }

// Resume runs in each probing round.
func (p *Pass) Resume(r core.Round) {
	if p.due(p.root) {
		p.run(&p.root, r, nil)
	}
}

// AssumeDue reports whether it is time for Assume.
func (p *Pass) AssumeDue() bool { return p.due(p.assuming) }

// Assume counts under assumptions. If it refutes them, it adds a clause against those that are to blame. The level
// must be 0.
func (p *Pass) Assume(r core.Round, assumptions []cnf.Lit) { p.run(&p.assuming, r, assumptions) }

// HasModel reports whether TakeModel has one.
func (p *Pass) HasModel() bool { return p.model != nil }

// TakeModel returns, once, the names of the true literals of a model that the pass has found.
func (p *Pass) TakeModel() (names []cnf.Lit) {
	names, p.model = p.model, nil
	return names
}

func (p *Pass) due(pace pace) bool {
	c := p.c
	if !p.opts.Enabled || p.opts.KeepVariables && c.Logging() {
		return false
	}
	if size := max(c.Clauses(), c.Vars()); size > smallFormula && (size > denseFormula || size < denseRatio*c.Vars()) {
		pace.wait = max(pace.wait, firstPatience*copyTicks*int64(size))
	}
	return c.Ticks-pace.last >= pace.wait
}

func (p *Pass) run(pace *pace, r core.Round, assumptions []cnf.Lit) {
	c, before := p.c, p.c.Ticks
	if !c.Ready() {
		return
	}
	p.Stats.Attempts++
	base := max(r.MinEffort*baseEffort/1000, (before-pace.last)/firstPatience/stages)
	a := attempt{c: c, reuseNames: !p.opts.NewNamesOnly, stats: &p.Stats, base: base}
	decided := a.run(assumptions)
	p.model = a.model
	cost := 1 + c.Ticks - before
	p.Stats.Ticks += c.Ticks - before

	pace.last = c.Ticks
	switch {
	case assumptions == nil || p.Stats.Refuted == 0:
		pace.wait = cost * firstPatience << min(pace.failures, 10)
		pace.failures++
	case decided:
		pace.wait, pace.failures = cost/trustedPatience, 0
	default:
		pace.wait = cost * trustedPatience << min(pace.failures, 10)
		pace.failures++
	}
}
