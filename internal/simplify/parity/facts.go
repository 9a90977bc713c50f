package parity

import (
	"math/rand/v2"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// deriver turns what a system implies into clauses.
type deriver struct {
	c      *core.Core
	e      *equations
	s      *system
	stats  *Stats
	prover *prover // made on demand
}

// prove writes the sum of some rows to the proof, if there is one, and reports whether that sum may be used.
func (d *deriver) prove(rows []uint32) bool {
	if !d.c.Logging() {
		return true
	}
	if d.prover == nil {
		d.prover = &prover{c: d.c, e: d.e, products: map[column]cnf.Lit{}}
	}
	return d.prover.proveSum(d.s.origins(rows))
}

func (d *deriver) refute() {
	if d.prove([]uint32{uint32(d.s.contradiction)}) {
		d.c.Refute()
		d.stats.Contradictions++
	}
}

// learnFacts adds the units and equivalences that a system in echelon form implies, and reports whether there were
// any. Random solutions show the candidates without the fill-in of a reduced form, and each is then derived exactly.
func (d *deriver) learnFacts(ticks int64) bool {
	before := *d.stats
	random, values := rand.New(rand.NewPCG(0, 0)), make([]uint64, len(d.e.terms))
	for col := range values {
		values[col] = random.Uint64()
	}
	d.s.substitute(values)
	d.c.Ticks += int64(len(values))

	budget := d.c.Allow(ticks)
	var pairs [][]column
	firsts := make(map[uint64]column, len(values))
	for i := 0; i < len(values) && !budget.Spent(); i++ {
		col, signature := column(i), min(values[i], ^values[i])
		switch first, seen := firsts[signature]; {
		case signature == 0:
			d.learnUnit(col)
		case d.e.terms[col].product() || d.e.classes[col] != col:
		case seen:
			pairs = append(pairs, []column{first, col})
		default:
			firsts[signature] = col
		}
	}
	for i := 0; i < len(pairs) && !budget.Spent(); i++ {
		d.learnEquivalence(pairs[i])
	}
	return *d.stats != before
}

func (d *deriver) learnUnit(col column) {
	a, b := d.e.terms[col][0], d.e.terms[col][1]
	if d.fixed(a, b) {
		return
	}
	rows, holds, ok := d.s.express([]column{col})
	if !ok || !holds && d.excluded(a, b) || !d.prove(rows) {
		return
	}
	if d.stats.Units++; holds {
		d.learn(a)
		d.learn(b)
	} else {
		d.learn(a.Not(), b.Not())
	}
}

func (d *deriver) learnEquivalence(pair []column) {
	a, b := d.e.terms[pair[0]][0], d.e.terms[pair[1]][0]
	if d.fixed(a, b) {
		return
	}
	if rows, odd, ok := d.s.express(pair); ok && d.prove(rows) {
		same := b.Var().Lit(!odd)
		d.learn(a, same.Not())
		d.learn(a.Not(), same)
		d.stats.Equivalences++
	}
}

func (d *deriver) fixed(a, b cnf.Lit) bool {
	return d.c.Value(a) != core.Open && d.c.Value(b) != core.Open
}

// excluded reports whether a binary clause says that two literals are not both true.
func (d *deriver) excluded(a, b cnf.Lit) bool {
	watches := d.c.Watches(a.Not())
	d.c.Ticks += int64(len(watches)) / 16
	return slices.Contains(watches, core.Watch{Blocker: b.Not(), Ref: core.Binary})
}

func (d *deriver) learn(clause ...cnf.Lit) {
	d.c.AddNormalized(clause, core.Irredundant)
	d.c.PropagateRoot()
}
