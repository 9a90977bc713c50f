// Package phase chooses the value that a decision gives its variable: saved, target and best phases, local
// search to improve them, and the lucky assignments that need no search at all.
package phase

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// Phases holds three assignments. The saved one has each variable's latest value (Pipatsrisawat and Darwiche,
// SAT 2007). The target and the best one record the longest trail without a conflict since they were last
// reset (Biere and Fleury, POS 2020).
type Phases struct {
	saved        []sign
	target, best longest
}

// longest records the longest of the trails that it is offered.
type longest struct {
	signs  []sign
	length int
	shared int // so many literals of the current trail are recorded already
}

func (l *longest) offer(trail []cnf.Lit) {
	if len(trail) > l.length {
		record(l.signs, trail[l.shared:])
		l.length, l.shared = len(trail), len(trail)
	}
}

// sign is the low bit of a literal, so the initial phase is true.
type sign uint8

const unset sign = 2

// Grow adds variables until there are n.
func (p *Phases) Grow(n int) {
	first := len(p.saved)
	p.saved = core.Resize(p.saved, n)
	p.target.signs, p.best.signs = core.Resize(p.target.signs, n), core.Resize(p.best.signs, n)
	for v := first; v < n; v++ {
		p.target.signs[v], p.best.signs[v] = unset, unset
	}
}

// Renumber keeps the phases of the variables that remain.
func (p *Phases) Renumber(r core.Renumbering) {
	p.saved = core.Renumbered(r, p.saved)
	for _, l := range [...]*longest{&p.target, &p.best} {
		l.signs, l.shared = core.Renumbered(r, l.signs), 0
	}
}

// Saved returns the literal of v that was true last.
func (p *Phases) Saved(v cnf.Var) cnf.Lit { return v.Pos() | cnf.Lit(p.saved[v]) }

// Target returns the literal of v on the target trail, or else the saved one.
func (p *Phases) Target(v cnf.Var) cnf.Lit {
	if p.target.signs[v] == unset {
		return p.Saved(v)
	}
	return v.Pos() | cnf.Lit(p.target.signs[v])
}

// Save records the phases of a trail that is about to be cut back to so many literals.
func (p *Phases) Save(trail []cnf.Lit, kept int) {
	record(p.saved, trail[kept:])
	p.target.shared, p.best.shared = min(p.target.shared, kept), min(p.best.shared, kept)
}

// Prefer makes l the next choice for its variable in either mode.
func (p *Phases) Prefer(l cnf.Lit) { p.saved[l.Var()], p.target.signs[l.Var()] = sign(l&1), unset }

// Offer makes a trail without a conflict the target or the best one, if it is longer.
func (p *Phases) Offer(trail []cnf.Lit) {
	p.target.offer(trail)
	p.best.offer(trail)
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
	for v, s := range p.best.signs {
		if s != unset {
			p.saved[v] = s
		}
	}
	p.best.length, p.best.shared = 0, 0
}

// Retarget makes the saved phases the target, until any trail replaces them.
func (p *Phases) Retarget() {
	copy(p.target.signs, p.saved)
	p.target.length, p.target.shared = 0, 0
}
