package circuit

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// Preprocess is for a new formula, of which earlier failures say nothing. It calls substitute with the number of
// equivalences that it leaves in the formula. If it meets a model, it returns the names of its inputs' literals.
func (p *Passes) Preprocess(r core.Round, substitute func(equivalences int)) (model []cnf.Lit) {
	c := p.c
	if p.congruenceDelay = (core.Backoff{}); !p.opts.Circuit && !p.opts.Congruence || !c.Ready() {
		return nil
	}
	found := p.extract(r)
	s, tidy := p.network(found, false)
	if s == nil || !tidy && s.model == nil {
		// An order that had to leave gates out may have left out the wrong ones. Congruence does not depend on it, and
		// rids the formula of the aliases and copies that are the usual cause.
		byCuts := p.opts.Circuit && encodedByCuts(found.gates)
		if merged := p.closeCongruence(found.circuit); s == nil && (!byCuts || 100*merged <= c.ActiveVars()) {
			substitute(merged)
			return nil
		}
		if substitute(c.Vars()); !c.Ready() {
			return nil
		}
		if s, _ = p.network(p.extract(r), true); s == nil {
			return nil
		}
	}
	model = p.reduce(s)
	substitute(c.Vars())
	return model
}

// encodedByCuts reports whether one gate in ten is a wide table. A few of those are often missed, and then simulation
// cannot tell a miter, but its many congruent gates can.
func encodedByCuts(gates []gate) bool {
	wide := 0
	for _, g := range gates {
		if !g.isAnd() && g.arity > 3 {
			wide++
		}
	}
	return 10*wide > len(gates)
}

// extract takes gates from the whole formula or not at all, so its budget grows with the size.
func (p *Passes) extract(r core.Round) *readings {
	return extractGates(p.c, p.c.Share(r, congruenceShare, 500))
}

// network returns the network under simulation, if gates define half of the variables and it is worth reducing or
// wanted anyway. It reports whether all readings have found their place, and none is an alias.
func (p *Passes) network(found *readings, anyway bool) (s *simulator, tidy bool) {
	c := p.c
	mostly := func(gates []gate) bool { return 2*len(gates) >= max(c.ActiveVars(), 1) && !c.Stopped() }
	if !p.opts.Circuit || !mostly(found.gates) {
		return nil, false
	}
	defer p.book(c.Ticks)
	gates, all := orient(c, found)
	if *found = (readings{circuit: found.circuit}); !mostly(gates) {
		return nil, false
	}
	given := newNetwork(c, &found.circuit, gates)
	p.inputs = make([]cnf.Lit, given.inputCount)
	for i := range p.inputs {
		p.inputs[i] = c.Name(given.outer(cnf.Var(i + 1).Pos()))
	}
	if c.ApplyUnits(); c.Stopped() {
		return nil, false
	}
	if s = newSimulator(newReduced(c, given)); !anyway && !s.verification() && s.model == nil {
		return nil, false
	}
	return s, all && !slices.ContainsFunc(gates, func(g gate) bool { return g.arity == 1 })
}

func (p *Passes) book(since int64) { p.Stats.Circuit.Ticks += p.c.Ticks - since }

// reduce merges what it can, and then rewrites the formula, unless it has met a model.
func (p *Passes) reduce(s *simulator) (model []cnf.Lit) {
	c, net, stats := p.c, s.net, &p.Stats.Circuit
	defer p.book(c.Ticks)
	stats.Gates += int64(len(net.gates) - 1 - net.given.inputCount)
	if model = newFraiger(s, p.opts.PairConflicts, stats).run(); model != nil {
		stats.Models++
		net.dropScaffold()
		for i, l := range model {
			model[i] = c.Name(net.given.outer(l))
		}
		return model
	}
	if !c.Stopped() {
		p.adoptGoals(net)
		stats.Removed += int64(net.rewrite())
	}
	return nil
}
