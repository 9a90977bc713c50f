// Package phase chooses the value that a decision gives its variable: saved, target and best phases, local
// search to improve them, and the lucky assignments that need no search at all.
package phase

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/core"
)

// Phases holds three assignments. The saved one has each variable's latest value (Pipatsrisawat and Darwiche,
// SAT 2007). The target and the best one record the longest trail without a conflict since they were last
// reset (Biere and Fleury, POS 2020).
type Phases struct {
	saved, target, best []sign
	targetLen, bestLen  int
}

// sign is the low bit of a literal, so the initial phase is true.
type sign uint8

const unset sign = 2

// Grow adds variables until there are n.
func (p *Phases) Grow(n int) {
	first := len(p.saved)
	p.saved, p.target, p.best = core.Resize(p.saved, n), core.Resize(p.target, n), core.Resize(p.best, n)
	for v := first; v < n; v++ {
		p.target[v], p.best[v] = unset, unset
	}
}

// Renumber keeps the phases of the variables that remain.
func (p *Phases) Renumber(r core.Renumbering) {
	p.saved, p.target, p.best = core.Renumbered(r, p.saved), core.Renumbered(r, p.target), core.Renumbered(r, p.best)
}

// Saved returns the literal of v that was true last.
func (p *Phases) Saved(v cnf.Var) cnf.Lit { return v.Pos() | cnf.Lit(p.saved[v]) }

// Target returns the literal of v on the target trail, or else the saved one.
func (p *Phases) Target(v cnf.Var) cnf.Lit {
	if p.target[v] == unset {
		return p.Saved(v)
	}
	return v.Pos() | cnf.Lit(p.target[v])
}

// Save makes lits the saved phases of their variables.
func (p *Phases) Save(lits []cnf.Lit) { record(p.saved, lits) }

// Prefer makes l the next choice for its variable in either mode.
func (p *Phases) Prefer(l cnf.Lit) { p.saved[l.Var()], p.target[l.Var()] = sign(l&1), unset }

// Offer makes a trail without a conflict the target or the best one, if it is longer.
func (p *Phases) Offer(trail []cnf.Lit) {
	if len(trail) > p.targetLen {
		p.targetLen = len(trail)
		record(p.target, trail)
	}
	if len(trail) > p.bestLen {
		p.bestLen = len(trail)
		record(p.best, trail)
	}
}

func record(signs []sign, lits []cnf.Lit) {
	for _, l := range lits {
		signs[l.Var()] = sign(l & 1)
	}
}

// SaveAll gives every saved phase the same value.
func (p *Phases) SaveAll(value bool) {
	for v := range p.saved {
		p.saved[v] = sign(cnf.Var(0).Lit(value))
	}
}

// SaveBest returns to the best trail, and starts to look for a new one.
func (p *Phases) SaveBest() {
	for v, s := range p.best {
		if s != unset {
			p.saved[v] = s
		}
	}
	p.bestLen = 0
}

// Retarget makes the saved phases the target, until any trail replaces them.
func (p *Phases) Retarget() {
	copy(p.target, p.saved)
	p.targetLen = 0
}
