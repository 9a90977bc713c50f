// Package clausedb is the small clause database of the passes that discard models: occurrence lists, unit
// propagation, pure literals, a tick budget, and a journal of the clauses that were added.
//
// Clauses are never removed or rewritten. A clause is live if no root literal satisfies it, and is read without
// its false literals. So a proof needs no deletions: as long as a witness leaves root variables alone, whatever
// holds for the live clauses follows for the original ones by unit propagation.
package clausedb

import (
	"iter"
	"slices"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
)

// Ref names a clause that was given with three literals or more. Binary clauses have no name.
type Ref uint32

// clause counts its literals under the propagated part of the trail.
type clause struct {
	start, size     uint32
	notFalse, trues uint32
	retired         bool // satisfied at the root, and taken out of the live counts
}

// DB holds a formula and a trail. Whenever no decision is open, it is refuted or at a fixpoint of unit propagation.
type DB struct {
	Budget
	journal

	lits     []cnf.Lit
	clauses  []clause
	partners [][]cnf.Lit // by literal: the other literal of each binary clause
	occurs   [][]Ref     // by literal
	live     []int32     // by literal: the number of live clauses; meaningless once it is assigned

	values     []int8 // by literal: 1 true, -1 false, 0 open
	trail      []cnf.Lit
	propagated int // the clause counters reflect trail[:propagated]
	root       int // trail[:root] is permanent
	refuted    bool

	vanished []cnf.Lit // literals that have lost their last live clause
}

// New loads a formula and propagates its units. The log and the stop flag may be nil.
func New(f *cnf.Formula, log proof.WitnessLog, stop *atomic.Bool) *DB {
	db := &DB{
		Budget:   Budget{stop: stop},
		journal:  journal{log: log},
		partners: make([][]cnf.Lit, 2*f.Vars),
		occurs:   make([][]Ref, 2*f.Vars),
		live:     make([]int32, 2*f.Vars),
		values:   make([]int8, 2*f.Vars),
	}
	db.reserve(f)
	var clean []cnf.Lit
	seen := make([]uint32, 2*f.Vars)
	for i, c := range f.All() {
		if i%pollInterval == 0 && db.Stopped() {
			return db // incomplete, but exhausted for good, so that no pass will read it
		}
		var tautology bool
		if clean, tautology = withoutRepeats(clean[:0], c, seen, uint32(i+1)); !tautology {
			db.attach(clean)
		}
	}
	for l, count := range db.live {
		if count == 0 {
			db.vanished = append(db.vanished, cnf.Lit(l))
		}
	}
	db.Tick(f.Literals())
	db.settle()
	return db
}

// pollInterval is the number of clauses loaded between two looks at the stop flag.
const pollInterval = 1 << 14

// reserve cuts all lists from two arrays, so that loading does not allocate.
func (db *DB) reserve(f *cnf.Formula) {
	binary, long := make([]uint32, 2*f.Vars), make([]uint32, 2*f.Vars)
	clauses, lits := 0, 0
	for _, c := range f.All() {
		counts := binary
		if len(c) > 2 {
			counts = long
			clauses++
			lits += len(c)
		}
		for _, l := range c {
			counts[l]++
		}
	}
	db.clauses, db.lits = make([]clause, 0, clauses), make([]cnf.Lit, 0, lits)
	partners, refs := make([]cnf.Lit, f.Literals()-lits), make([]Ref, lits)
	for l := range db.occurs {
		db.partners[l], partners = partners[:0:binary[l]], partners[binary[l]:]
		db.occurs[l], refs = refs[:0:long[l]], refs[long[l]:]
	}
}

func withoutRepeats(clean, c []cnf.Lit, seen []uint32, stamp uint32) (_ []cnf.Lit, tautology bool) {
	for _, l := range c {
		if seen[l.Not()] == stamp {
			return clean, true
		}
		if seen[l] != stamp {
			seen[l] = stamp
			clean = append(clean, l)
		}
	}
	return clean, false
}

// attach stores a clause. Unless it is a unit, none of its literals may have been propagated.
func (db *DB) attach(c []cnf.Lit) {
	switch len(c) {
	case 0:
		db.refuted = true
		return
	case 1:
		db.refuted = !db.assign(c[0]) || db.refuted
		return
	case 2:
		db.partners[c[0]] = append(db.partners[c[0]], c[1])
		db.partners[c[1]] = append(db.partners[c[1]], c[0])
	default:
		for _, l := range c {
			db.occurs[l] = append(db.occurs[l], Ref(len(db.clauses)))
		}
		size := uint32(len(c))
		db.clauses = append(db.clauses, clause{start: uint32(len(db.lits)), size: size, notFalse: size})
		db.lits = append(db.lits, c...)
	}
	for _, l := range c {
		db.live[l]++
	}
}

// Lits returns the number of literals, which is twice that of the variables.
func (db *DB) Lits() int { return len(db.values) }

// Refs returns the number of named clauses.
func (db *DB) Refs() int { return len(db.clauses) }

// Clause returns a clause with its false literals. The slice must not be changed.
func (db *DB) Clause(r Ref) []cnf.Lit {
	c := &db.clauses[r]
	return db.lits[c.start : c.start+c.size]
}

// Satisfied reports whether a literal of the clause is true.
func (db *DB) Satisfied(r Ref) bool { return db.clauses[r].trues > 0 }

// Width returns the number of literals of a clause that are not false.
func (db *DB) Width(r Ref) int { return int(db.clauses[r].notFalse) }

// Occurrences returns the named clauses with l, satisfied or not.
func (db *DB) Occurrences(l cnf.Lit) []Ref { return db.occurs[l] }

// Partners returns the other literal of each binary clause with l, satisfied or not.
func (db *DB) Partners(l cnf.Lit) []cnf.Lit { return db.partners[l] }

// Degree returns the number of live clauses with the open literal l.
func (db *DB) Degree(l cnf.Lit) int { return int(db.live[l]) }

// Active reports whether the variable of l is open and occurs in a live clause.
func (db *DB) Active(l cnf.Lit) bool { return db.Open(l) && db.live[l]+db.live[l.Not()] > 0 }

// Refuted reports whether unit propagation at the root has met a conflict.
func (db *DB) Refuted() bool { return db.refuted }

// Done reports whether a pass must return.
func (db *DB) Done() bool { return db.refuted || db.Exhausted() }

// Binaries yields the other literal of each live clause in which only it and l are open, with repeats.
func (db *DB) Binaries(l cnf.Lit) iter.Seq[cnf.Lit] {
	return func(yield func(cnf.Lit) bool) {
		for _, other := range db.partners[l] {
			if db.Open(other) && !yield(other) {
				return
			}
		}
		for _, r := range db.occurs[l] {
			if c := &db.clauses[r]; c.trues == 0 && c.notFalse == 2 && !yield(db.otherOpen(r, l)) {
				return
			}
		}
	}
}

func (db *DB) otherOpen(r Ref, l cnf.Lit) cnf.Lit {
	lits := db.Clause(r)
	db.Tick(len(lits) / 4)
	return lits[slices.IndexFunc(lits, func(other cnf.Lit) bool { return other != l && db.Open(other) })]
}
