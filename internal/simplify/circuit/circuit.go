// Package circuit sees the gates in the clauses, and finds the signals that are constant or equivalent.
//
// A formula that is mostly a circuit becomes a network before the search, which would spoil its gates. Its equal nodes
// are merged, and the gates that no longer matter go. Congruence closure and the sweep of environments need no
// order of the gates, so they serve the other formulas, and all between searches.
package circuit

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/option"
)

// Options configure the passes.
type Options struct {
	Circuit, Congruence, Sweep bool
	PairConflicts              int64
}

// Settings declares the options, bound to the fields of o.
func (o *Options) Settings() []option.Setting {
	return []option.Setting{
		option.NewSwitch(&o.Circuit, "circuit", "recovering a circuit and merging its equal signals"),
		option.NewNumber(&o.PairConflicts, "circuit-conflicts", 100, 1, 1e6,
			"conflicts for each pair of signals in the first round").Tuned("1", "1", "100"),
		option.NewSwitch(&o.Congruence, "congruence", "congruence closure over gates"),
		option.NewSwitch(&o.Sweep, "sweep", "SAT sweeping"),
	}
}

// Stats counts what each pass has done.
type Stats struct {
	Circuit    NetworkStats    `json:"circuit"`
	Congruence CongruenceStats `json:"congruence"`
	Sweep      SweepStats      `json:"sweep"`
}

// NetworkStats counts the work on a recovered circuit.
type NetworkStats struct {
	Gates  int64 `json:"gates"`
	Miters int64 `json:"miters"` // networks that had two sides
	// Nodes that were merged by their inputs, by a window and by a search in their whole cones.
	Hashed int64 `json:"hashed"`
	Local  int64 `json:"local"`
	Global int64 `json:"global"`

	Counterexamples int64 `json:"counterexamples"`
	Models          int64 `json:"models"`  // met in simulation
	Mapped          int64 `json:"mapped"`  // gates made from cuts
	Removed         int64 `json:"removed"` // variables
	Goals           int64 `json:"goals"`
	Ticks           int64 `json:"ticks"`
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
	goals                       []cnf.Lit // names of the outputs that the formula asks for
	inputs                      []cnf.Lit // names

	Stats Stats
}

// New returns the passes for c.
func New(c *core.Core, opts Options) *Passes { return &Passes{c: c, opts: opts} }

// Inputs returns the names of the inputs if the formula was found to be mostly a circuit, and else nil.
func (p *Passes) Inputs() []cnf.Lit { return p.inputs }

// CloseCongruence returns the number of equivalences and units that it found.
func (p *Passes) CloseCongruence(r core.Round) (found int) {
	if p.opts.Congruence && p.c.Ready() && p.congruenceDelay.Due() {
		found = p.closeCongruence(p.extract(r).circuit)
	}
	return found
}

func (p *Passes) closeCongruence(gates circuit) (found int) {
	if p.opts.Congruence {
		found = closeCongruence(p.c, gates, &p.Stats.Congruence)
		p.congruenceDelay.Rate(1000*found > p.c.ActiveVars())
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
