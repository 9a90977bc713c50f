package explain

import (
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/autarky"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/search/cdcl"
)

const (
	unlimited    = -1      // the limit that is none
	maxConflicts = 1 << 40 // where limits stop growing, so that they cannot overflow
)

// client is a solver whose work counts towards an Explainer's.
type client struct {
	*cdcl.Solver
	stats *Stats
	stop  *atomic.Bool
}

// workload says what a solver is in for, which decides its options.
type workload uint8

const (
	// manyCalls is a long series of calls under changing assumptions. Every clause that such a solver learns is a
	// resolvent, never a weakened one, which Scraper relies on.
	manyCalls workload = iota
	// manyTests is manyCalls for a user that needs no resolvents, so that counting may refute the assumptions.
	manyTests
	// oneRefutation is a formula that only grows until it is refuted, which simplification pays for.
	oneRefutation
)

func (e *Explainer) newClient(w workload) client { return e.newLoggingClient(w, nil) }

func (e *Explainer) newLoggingClient(w workload, log proof.Log) client {
	opts := e.opts
	opts.Lucky = false // it would set the selectors false
	opts.Passes.Counting.Always = w == manyTests && !opts.Plain
	if w != oneRefutation {
		opts.Plain, opts.Hook.Mode = true, autarky.Off
		opts.Mode, opts.Rephase, opts.RandomDecisions = cdcl.Focused, false, false
	}
	return client{cdcl.New(opts, cdcl.Env{Proof: log, Stop: e.stop}), &e.Stats, e.stop}
}

// within solves under assumptions, and answers Unknown after so many conflicts.
func (c client) within(conflicts int64, assumptions ...cnf.Lit) (cnf.Result, error) {
	// The solver polls only before a decision, and a series of calls may need none.
	if c.stop.Load() {
		return cnf.Unknown, ErrStopped
	}
	c.Limit(cdcl.Limits{Conflicts: conflicts, Decisions: unlimited})
	before := c.Stats()
	result := c.Solve(assumptions...)
	after := c.Stats()
	c.stats.Calls++
	c.stats.Conflicts += after.Conflicts - before.Conflicts
	c.stats.Decisions += after.Decisions - before.Decisions
	c.stats.Propagations += after.Propagations - before.Propagations
	c.stats.Ticks += after.Ticks - before.Ticks + int64(len(assumptions))
	if result == cnf.Unknown && c.stop.Load() {
		return result, ErrStopped
	}
	return result, nil
}

// satisfiable decides the formula under assumptions. It reports false with any error.
func (c client) satisfiable(assumptions ...cnf.Lit) (bool, error) {
	result, err := c.within(unlimited, assumptions...)
	return result == cnf.Sat, err
}

// newLit returns a new variable that simplification leaves alone.
func (c client) newLit() cnf.Lit {
	v := c.NewVar()
	c.Freeze(v)
	return v.Pos()
}
