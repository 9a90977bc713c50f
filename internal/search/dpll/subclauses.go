package dpll

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// subclauses are the implied clauses that the database keeps until the search backs past their implication level.
//
// One of a level above 0 ends in a guard, the negated decision of that level. The guard is false for as long as the
// sub-clause lives, so the rest of the search sees a clause that lost a literal on that level, and needs no special
// case. A sub-clause of one literal, guard aside, is unit on levels whose watches were visited before it existed,
// so it is asserted again after each backtrack.
type subclauses struct {
	byLevel [][]clauseID
	loose   []clauseID     // may be unit or false although no watch says so
	units   []assertedUnit // by rising level
	vacant  []clauseID
}

type assertedUnit struct {
	id    clauseID
	level uint32 // on which it was last asserted
}

func (cl *clause) unit() bool { return len(cl.lits) == 1 || len(cl.lits) == 2 && cl.level > 0 }

// keep adds a clause that the levels up to the given one imply. They must leave all its literals open.
func (db *database) keep(lits []cnf.Lit, level uint32) {
	id := db.vacancy()
	cl := &db.clauses[id]
	cl.lits, cl.level, cl.ref = append(cl.lits, lits...), level, core.Binary
	db.c.BestWatchesFirst(cl.lits)
	if level > 0 {
		cl.lits = append(cl.lits, db.c.Decision(level).Not())
	}
	if !cl.unit() {
		cl.ref = db.c.Store(cl.lits, len(cl.lits))
	}
	cl.satisfier = lits[0]
	for _, l := range lits {
		db.offer(cl, l)
	}
	db.connect(id)
	for len(db.byLevel) <= int(level) {
		db.byLevel = append(db.byLevel, nil)
	}
	db.byLevel[level] = append(db.byLevel[level], id)
	db.loose = append(db.loose, id)
}

func (db *database) vacancy() clauseID {
	if last := len(db.vacant) - 1; last >= 0 {
		id := db.vacant[last]
		db.vacant = db.vacant[:last]
		return id
	}
	db.clauses = append(db.clauses, clause{})
	return clauseID(len(db.clauses) - 1)
}

// assertLoose assigns the loose sub-clauses that are unit, and returns one that is false, or nil.
func (db *database) assertLoose() []cnf.Lit {
	c := db.c
	for _, id := range db.loose {
		cl := &db.clauses[id]
		switch open, unsatisfied := db.remaining(cl.lits); {
		case !unsatisfied || open > 1:
		case open == 0:
			return cl.lits
		default:
			i := slices.IndexFunc(cl.lits, func(l cnf.Lit) bool { return c.Value(l) == core.Open })
			c.Assign(cl.lits[i], cl.reason(i))
		}
	}
	return nil
}

// reason returns a sub-clause as the reason of its i-th literal.
func (cl *clause) reason(i int) core.Reason {
	switch len(cl.lits) {
	case 1:
		return core.NoReason
	case 2:
		return core.BinaryReason(cl.lits[1-i])
	default:
		return core.ClauseReason(cl.ref)
	}
}

// settle leaves the loose sub-clauses to the watches, after a propagation with no conflict.
func (db *database) settle() {
	for _, id := range db.loose {
		if db.clauses[id].unit() {
			db.units = append(db.units, assertedUnit{id, db.c.Level()})
		}
	}
	db.loose = db.loose[:0]
}

// backtrack undoes the levels above one, which must be lower than the current one, and drops their sub-clauses.
func (db *database) backtrack(level uint32) {
	for last := len(db.units) - 1; last >= 0 && db.units[last].level > level; last-- {
		db.loose, db.units = append(db.loose, db.units[last].id), db.units[:last]
	}
	db.loose = slices.DeleteFunc(db.loose, func(id clauseID) bool {
		return db.clauses[id].level > level || !db.clauses[id].unit()
	})
	top := min(int(db.c.Level()), len(db.byLevel)-1)
	db.c.Backtrack(level)
	db.noted = min(db.noted, len(db.c.Trail()))
	for i := top; i > int(level); i-- {
		for _, id := range slices.Backward(db.byLevel[i]) {
			db.drop(id)
		}
		db.byLevel[i] = db.byLevel[i][:0]
	}
	if db.c.Wasteful() {
		db.collect()
	}
}

func (db *database) drop(id clauseID) {
	cl := &db.clauses[id]
	if !cl.unit() {
		db.c.Remove(cl.ref) // with its guard it has three literals or more, so it is in the arena
	}
	db.disconnect(id)
	cl.lits = cl.lits[:0]
	db.vacant = append(db.vacant, id)
}

// collect frees the core's garbage and finds the sub-clauses again. They are its only redundant clauses, and
// stay in order.
func (db *database) collect() {
	moved := slices.DeleteFunc(slices.Concat(db.byLevel...), func(id clauseID) bool {
		return db.clauses[id].ref == core.Binary
	})
	slices.SortFunc(moved, func(a, b clauseID) int { return cmp.Compare(db.clauses[a].ref, db.clauses[b].ref) })
	db.c.Collect()
	for ref, cl := range db.c.Arena() {
		if cl.Redundant() {
			db.clauses[moved[0]].ref, moved = ref, moved[1:]
		}
	}
}
