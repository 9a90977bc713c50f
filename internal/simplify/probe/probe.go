package probe

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/analyze"
	"github.com/autark-sat/autark/internal/engine/core"
)

// ProbeStats counts the work of failed-literal probing.
type ProbeStats struct {
	Probes int64 `json:"probes"`
	Failed int64 `json:"failed"`
}

// prober decides single literals, and learns a unit from each that ends in a conflict.
type prober struct {
	c        *core.Core
	analyzer *analyze.Analyzer
	harmless []bool // by literal: implied by a probe that did not fail
	stats    *ProbeStats
}

// probe goes on where the last round ran out of ticks.
func probe(c *core.Core, budget core.Budget, stats *ProbeStats) {
	p := prober{c, analyze.New(c, analyze.Options{}), make([]bool, 2*c.Vars()), stats}
	for v := cnf.Var(c.Vars()); v > 0; {
		if v--; budget.Spent() {
			return
		}
		if !c.Has(v, core.Probed) {
			c.Set(v, core.Probed)
			p.try(v.Pos(), budget)
			p.try(v.Neg(), budget)
		}
	}
	for v := range cnf.Var(c.Vars()) {
		c.Clear(v, core.Probed)
	}
}

func (p *prober) try(l cnf.Lit, budget core.Budget) {
	c := p.c
	// Only a binary clause can propagate from a single literal.
	implies := slices.ContainsFunc(c.Watches(l.Not()), func(w core.Watch) bool { return w.Ref == core.Binary })
	for implies && c.Free(l.Var()) && !p.harmless[l] && !budget.Spent() {
		p.stats.Probes++
		c.Decide(l)
		conflict := c.Propagate()
		if conflict == core.NoRef {
			for _, implied := range c.Trail()[c.LevelEnd(0):] {
				p.harmless[implied] = true
			}
			c.Backtrack(0)
			return
		}
		p.stats.Failed++
		unit := p.analyzer.Analyze(conflict).Clause[0]
		c.Backtrack(0)
		c.AddUnit(unit)
		c.PropagateRoot()
	}
}
