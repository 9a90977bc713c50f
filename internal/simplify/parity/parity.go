// Package parity recovers XOR constraints from clauses, and solves them as a linear system.
package parity

import (
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/option"
)

// Options configure the pass.
type Options struct {
	Enabled bool
	// KeepVariables rules out proofs that add variables or have RAT steps, which some LRAT checkers refuse.
	KeepVariables bool
}

// Settings declares the options, bound to the fields of o.
func (o *Options) Settings() []option.Setting {
	return []option.Setting{option.NewSwitch(&o.Enabled, "parity", "reasoning about XOR constraints")}
}

// Stats counts what the pass has done.
type Stats struct{}

// Pass keeps what the pass remembers from one round to the next.
type Pass struct {
	c    *core.Core
	opts Options

	Stats Stats
}

// New returns the pass for c.
func New(c *core.Core, opts Options) *Pass { return &Pass{c: c, opts: opts} }

// Preprocess runs on a new formula, before any other pass has changed its clauses.
func (p *Pass) Preprocess(core.Round) {}

// Resume runs in each probing round.
func (p *Pass) Resume(core.Round) {}
