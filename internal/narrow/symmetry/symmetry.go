// Package symmetry fixes literals by the symmetries of a formula, in the manner of "Orbitopal Fixing in SAT"
// (arXiv 2601.16855). It adds only units and binary clauses, which discard models but keep one of each orbit.
//
// All rules are links of one stabiliser chain. A link takes a base literal v, finds symmetries that map it to other
// literals u, and adds "v or not u" for each. Probing then draws the units: v if a whole clause lies in the orbit, and
// not u if u is needed only beside v, which is orbitopal fixing. The chain goes on with the symmetries that fix v.
// Each symmetry is verified against the clauses as they are then, with all that earlier links added; a product of
// verified ones only against what is newer than they are.
package symmetry

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

// Stats counts what the pass did.
type Stats struct {
	// Rounds counts the graphs that were built and refined.
	Rounds int64 `json:"rounds"`

	// Verified symmetries, by how they were found.
	RowSwaps int64 `json:"row_swaps"`
	Searched int64 `json:"searched"`
	Flips    int64 `json:"flips"`
	Renamed  int64 `json:"renamed"`

	// Added clauses, by rule.
	NegationUnits  int64 `json:"negation_units"`
	OrbitUnits     int64 `json:"orbit_units"`
	OrbitopalUnits int64 `json:"orbitopal_units"`
	Binaries       int64 `json:"binaries"`

	Ticks int64 `json:"ticks"`
}

const (
	// If the first round finds cells of mostlySymmetric literals on average, the pass gets grantFactor times its work.
	mostlySymmetric = 3
	grantFactor     = 20
	// A link that gains earns rewardFactor times its work, unless it is a small orbit in a mostly rigid formula.
	rewardFactor = 2
	largeOrbit   = 4
	// All earnings together stay below maxEarned, plus the share of wholeFormula that matches the share of the
	// variables fixed. So a chain that is eating the formula goes on, and one that nibbles at a large formula ends.
	// The links of a clique that is about to refute the formula do not count.
	maxEarned    = 100_000_000
	wholeFormula = 4_000_000_000
)

type fixer struct {
	db     *clausedb.DB
	stats  Stats
	earned int64 // ticks added to the budget
	given  int   // variables that were fixed before the pass

	graph     graph
	partition partition
	chooser   chooser
	finder    finder
	stock     stock
}

func newFixer(db *clausedb.DB) *fixer {
	f := &fixer{db: db, given: db.Fixed()}
	f.chooser = chooser{db: db, partition: &f.partition, cliques: cliqueFinder{db: db, partition: &f.partition}}
	f.stock = stock{verifier: newVerifier(db)}
	f.finder = finder{
		db: db, partition: &f.partition, stats: &f.stats,
		rows: newRowMatcher(&f.graph, db.Lits()), verifier: f.stock.verifier,
	}
	return f
}

// Run adds clauses to db until there is no symmetry left or the budget of db is spent. Gains extend the budget.
func Run(db *clausedb.DB) Stats {
	if db.Done() {
		return Stats{}
	}
	start := db.Ticks()
	f := newFixer(db)
	f.fixFlips()
	for again := true; again && !db.Done(); {
		again = f.round()
	}
	f.stats.Ticks = db.Ticks() - start
	return f.stats
}

// earn extends the budget, as far as the progress so far justifies.
func (f *fixer) earn(ticks int64) {
	fixed, all := int64(f.db.Fixed()-f.given), int64(f.db.Lits()/2-f.given)
	if !f.chooser.cliques.refuting() {
		ticks = min(ticks, maxEarned+wholeFormula*fixed/max(all, 1)-f.earned)
		f.earned += ticks
	}
	f.db.Extend(ticks)
}

// fixFlips does negation fixing with the symmetries of parity constraints.
func (f *fixer) fixFlips() {
	db, misses, start := f.db, 0, f.db.Ticks()
	flips(db, func(base cnf.Lit, flip permutation) bool {
		if f.finder.verifier.accepts(flip) {
			f.stats.Flips++
			f.fixNegation(base, flip)
			db.Commit()
			f.earn(db.Ticks() - start)
			start = db.Ticks()
		} else {
			misses++
		}
		return misses < maxMisses && !db.Done()
	})
	db.AssignPure()
}

func (f *fixer) fixNegation(base cnf.Lit, symmetry permutation) {
	f.db.Add(symmetry.witness(base), base)
	f.stats.NegationUnits++
}

// round follows a chain on a fresh graph, and reports whether to start another.
func (f *fixer) round() bool {
	db, p, start, fixed := f.db, &f.partition, f.db.Ticks(), f.db.Fixed()
	f.stats.Rounds++
	if !f.graph.build(db) {
		return false
	}
	p.reset(db, &f.graph)
	if db.Exhausted() {
		return false
	}
	cost, symmetric := db.Ticks()-start, mostlySymmetric*p.litCells <= p.active
	if symmetric && f.stats.Rounds == 1 {
		f.earn(grantFactor * cost)
	}
	f.chain(cost, symmetric)
	return db.Fixed() > fixed
}

// chain fixes links on one graph, which took the given ticks to build and refine. Units can bring new symmetries,
// so after some it stops as soon as it has done as much work again, or would have to make do with a weaker link.
func (f *fixer) chain(cost int64, symmetric bool) {
	db, start, fixed := f.db, f.db.Ticks(), f.db.Fixed()
	for paid, last := start-cost, plainOrbit; !db.Done(); paid = db.Ticks() {
		next, ok := f.chooser.choose()
		if !ok || db.Fixed() > fixed && next.promise < last {
			return
		}
		if size := f.fix(next); size >= largeOrbit || size > 0 && symmetric {
			f.earn(rewardFactor * (db.Ticks() - paid))
		}
		if db.Fixed() > fixed && db.Ticks()-start >= cost {
			return
		}
		f.partition.individualise(vertex(next.base))
		last = next.promise
	}
}
