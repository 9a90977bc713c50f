package clausedb

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// True reports whether l is true.
func (db *DB) True(l cnf.Lit) bool { return db.values[l] > 0 }

// Open reports whether l has no value.
func (db *DB) Open(l cnf.Lit) bool { return db.values[l] == 0 }

// Fixed returns the number of variables that have a value at the root.
func (db *DB) Fixed() int { return db.root }

// Assumed returns the decisions and what they imply. The slice is valid until the trail changes.
func (db *DB) Assumed() []cnf.Lit { return db.trail[db.root:] }

// Decide makes l true, propagates, and reports whether that was free of conflict. Backtrack undoes it.
func (db *DB) Decide(l cnf.Lit) bool { return db.assign(l) && db.propagate() }

// Backtrack undoes all decisions.
func (db *DB) Backtrack() {
	for _, l := range db.trail[db.root:db.propagated] {
		for _, r := range db.occurs[l] {
			db.clauses[r].trues--
		}
		for _, r := range db.occurs[l.Not()] {
			db.clauses[r].notFalse++
		}
	}
	for _, l := range db.Assumed() {
		db.values[l], db.values[l.Not()] = 0, 0
	}
	db.trail, db.propagated = db.trail[:db.root], db.root
}

// Implies reports whether a clause follows by unit propagation.
func (db *DB) Implies(c ...cnf.Lit) bool {
	defer db.Backtrack()
	return slices.ContainsFunc(c, func(l cnf.Lit) bool { return !db.Decide(l.Not()) })
}

// Needed reports whether l is in a clause that no other literal satisfies. The trail must be free of conflict.
func (db *DB) Needed(l cnf.Lit) bool {
	own := uint32(0)
	if db.True(l) {
		own = 1
	}
	for i, r := range db.occurs[l] {
		if db.clauses[r].trues == own {
			db.Tick(i + 1)
			return true
		}
	}
	db.Tick(1 + len(db.occurs[l]) + len(db.partners[l]))
	return slices.ContainsFunc(db.partners[l], func(other cnf.Lit) bool { return !db.True(other) })
}

// assign makes l true unless it is false.
func (db *DB) assign(l cnf.Lit) bool {
	if db.values[l] == 0 {
		db.values[l], db.values[l.Not()] = 1, -1
		db.trail = append(db.trail, l)
	}
	return db.values[l] > 0
}

// propagate counts instead of watching: the passes ask all the time whether a clause is satisfied or shortened.
func (db *DB) propagate() bool {
	ok := true
	for ok && db.propagated < len(db.trail) {
		l := db.trail[db.propagated]
		db.propagated++
		db.Tick(4 + 2*len(db.occurs[l]) + 2*len(db.occurs[l.Not()]) + len(db.partners[l.Not()]))
		for _, r := range db.occurs[l] {
			db.clauses[r].trues++
		}
		for _, other := range db.partners[l.Not()] {
			ok = ok && db.assign(other)
		}
		for _, r := range db.occurs[l.Not()] {
			c := &db.clauses[r]
			if c.notFalse--; c.notFalse == 1 && c.trues == 0 {
				ok = ok && db.assignLast(r)
			}
		}
	}
	return ok
}

// assignLast makes true the one literal of a clause that is not false, and reports whether there is one.
func (db *DB) assignLast(r Ref) bool {
	lits := db.Clause(r)
	db.Tick(len(lits))
	return slices.ContainsFunc(lits, db.assign)
}

// settle propagates, makes the trail permanent and takes the newly satisfied clauses out of the live counts.
func (db *DB) settle() {
	if db.refuted = db.refuted || !db.propagate(); db.refuted {
		return
	}
	for _, l := range db.Assumed() {
		for _, other := range db.partners[l] {
			db.release(other)
		}
		for _, r := range db.occurs[l] {
			if c := &db.clauses[r]; !c.retired {
				c.retired = true
				for _, other := range db.Clause(r) {
					db.release(other)
				}
			}
		}
	}
	db.root = len(db.trail)
}

func (db *DB) release(l cnf.Lit) {
	if db.live[l]--; db.live[l] == 0 {
		db.vanished = append(db.vanished, l)
	}
}
