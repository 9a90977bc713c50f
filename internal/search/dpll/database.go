package dpll

import (
	"iter"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// database adds occurrence lists to the core, whose watches cannot tell which clauses hold a literal.
type database struct {
	c       *core.Core
	clauses []clause
	occurs  core.Lists[clauseID]
	pass    int64
	noted   int // the clauses know which of the literals before this trail position satisfy them
	subclauses
}

type clauseID uint32

// clause is a given clause or a sub-clause. It has no literals while its place is vacant.
type clause struct {
	lits    []cnf.Lit
	visited int64    // the last pass that yielded it
	ref     core.Ref // of a sub-clause
	level   uint32   // of a sub-clause: it holds for as long as this level stands
	// satisfier is one of its literals: the first on the noted part of the trail, if any is there.
	satisfier cnf.Lit
}

// load gives the clauses of f to an empty core, and reports whether it got through them before a stop.
func load(c *core.Core, f *cnf.Formula) (db *database, complete bool) {
	c.NewVars(f.Vars)
	c.Reserve(f)
	db = &database{c: c, clauses: make([]clause, 0, f.Len())}
	db.occurs.Reset(2 * f.Vars)
	room := make([]cnf.Lit, f.Literals())
	for _, given := range f.All() {
		if c.Stopped() {
			return db, false
		}
		switch lits, needed := c.Normalize(room[:copy(room, given)]); {
		case !needed:
		case len(lits) < 2:
			c.AddNormalized(lits, core.Irredundant)
		default:
			c.Store(lits, core.Irredundant)
			db.clauses, room = append(db.clauses, clause{lits: slices.Clip(lits), satisfier: lits[0]}), room[len(lits):]
			for _, l := range lits {
				db.occurs.Expect(l)
			}
		}
	}
	db.occurs.Arrange()
	for id := 0; id < len(db.clauses) && !c.Stopped(); id++ {
		db.connect(clauseID(id))
	}
	return db, !c.Stopped()
}

func (db *database) connect(id clauseID) {
	for _, l := range db.clauses[id].lits {
		db.occurs.Push(l, id)
	}
}

// disconnect searches from the end, where the sub-clauses are.
func (db *database) disconnect(id clauseID) {
	for _, l := range db.clauses[id].lits {
		list := db.occurs.Of(l)
		i := len(list) - 1
		for list[i] != id {
			i--
		}
		db.occurs.Truncate(l, len(slices.Delete(list, i, i+1)))
	}
}

// startPass makes all clauses unvisited.
func (db *database) startPass() { db.pass++ }

// unvisited yields the clauses that hold l, each once in a pass, which keeps a pass linear where clauses are long.
// The loop must not add or drop clauses.
func (db *database) unvisited(l cnf.Lit) iter.Seq2[clauseID, []cnf.Lit] {
	return func(yield func(clauseID, []cnf.Lit) bool) {
		for _, id := range db.occurs.Of(l) {
			db.c.Ticks++
			if cl := &db.clauses[id]; cl.visited != db.pass {
				cl.visited = db.pass
				db.c.Ticks += int64(len(cl.lits) / 32) // each 128 bytes of it, as in the core
				if !yield(id, cl.lits) {
					return
				}
			}
		}
	}
}

// remaining counts the open literals of a clause. It reports false if the clause is satisfied.
func (db *database) remaining(lits []cnf.Lit) (open int, unsatisfied bool) {
	db.c.Ticks += int64(len(lits) / 32)
	for _, l := range lits {
		switch db.c.Value(l) {
		case core.True:
			return 0, false
		case core.Open:
			open++
		case core.False:
		}
	}
	return open, true
}

// offer makes a literal of a clause its satisfier, if it is true and no earlier one is.
func (db *database) offer(cl *clause, l cnf.Lit) {
	if c := db.c; c.Value(l) == core.True &&
		(c.Value(cl.satisfier) != core.True || c.Assignment(l).Position < c.Assignment(cl.satisfier).Position) {
		cl.satisfier = l
	}
}

// matters reports whether v occurs in a clause that is not yet satisfied. It reads no clause, since a long one would
// be read for each of its variables.
func (db *database) matters(v cnf.Var) bool {
	c := db.c
	for ; db.noted < len(c.Trail()); db.noted++ {
		l := c.Trail()[db.noted]
		c.Ticks += int64(db.occurs.Len(l))
		for _, id := range db.occurs.Of(l) {
			db.offer(&db.clauses[id], l)
		}
	}
	unsatisfied := func(id clauseID) bool {
		c.Ticks++
		return c.Value(db.clauses[id].satisfier) != core.True
	}
	return slices.ContainsFunc(db.occurs.Of(v.Pos()), unsatisfied) ||
		slices.ContainsFunc(db.occurs.Of(v.Neg()), unsatisfied)
}

// propagate runs unit propagation, and returns a false clause or nil.
func (db *database) propagate() []cnf.Lit {
	if conflict := db.assertLoose(); conflict != nil {
		return conflict
	}
	if ref := db.c.Propagate(); ref != core.NoRef {
		return db.c.Lits(ref)
	}
	return nil
}

// prefix is an ancestor of the current node: the assignment made by the first literals of the trail.
type prefix struct {
	c      *core.Core
	length uint32
}

func (p prefix) value(l cnf.Lit) core.Value {
	if v := p.c.Value(l); v != core.Open && p.c.Assignment(l).Position < p.length {
		return v
	}
	return core.Open
}
