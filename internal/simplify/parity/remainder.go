package parity

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// Remainder is a formula without the variables that occur only in its equations. It has variables of its own, and is
// satisfiable exactly if that formula was.
type Remainder struct {
	// Clauses are those that are no part of an equation, and Matrix is what the equations say about their variables.
	Clauses *cnf.Formula
	Matrix  *Matrix

	system  *system
	names   []cnf.Lit // by variable; NoLit for a product
	columns []placement
}

// placement says where a column is: a shared one has a literal in the remainder, and any other has a name.
type placement struct{ own, name cnf.Lit }

// Limits of a matrix. Each propagation looks at every row, and each pivot may add to all of them.
const (
	maxRows  = 1 << 12
	maxCells = 1 << 26
)

// longRow is a number of variables that the sums in a circuit seldom reach, and that clauses handle badly.
const longRow = 9

// otherClauses returns the irredundant clauses that do not follow from the equations.
func (e *equations) otherClauses(c *core.Core) *cnf.Formula {
	ties := map[[2]cnf.Lit]bool{}
	for _, given := range e.given {
		if len(given.columns) == 2 {
			a, b := e.terms[given.columns[0]][0], e.terms[given.columns[1]][0].Var().Lit(given.odd)
			a, b = min(a, b), max(a, b)
			ties[[2]cnf.Lit{a, b}], ties[[2]cnf.Lit{a.Not(), b.Not()}] = true, true
		}
	}
	others := cnf.WithRoom(c.Clauses(), 3*c.Clauses())
	for a, b := range c.Binaries() {
		if !ties[[2]cnf.Lit{a, b}] {
			others.Add(a, b)
		}
	}
	slices.Sort(e.covered)
	covered := e.covered
	for ref, cl := range c.Arena() {
		if len(covered) > 0 && covered[0] == ref {
			covered = covered[1:]
		} else if !cl.Redundant() {
			others.Add(cl.Lits()...)
		}
	}
	c.Ticks += int64(c.Clauses()) / 2
	return others
}

// sharedColumns tells the columns that the other clauses or a product constrain.
func (e *equations) sharedColumns(others *cnf.Formula) []bool {
	shared := make([]bool, len(e.terms))
	share := func(lits []cnf.Lit) {
		for _, l := range lits {
			if slot := e.variables[l.Var()]; slot != 0 {
				shared[slot-1] = true
			}
		}
	}
	for _, clause := range others.All() {
		share(clause)
	}
	for col, t := range e.terms {
		if t.product() {
			shared[col] = true
			share(t[:])
		}
	}
	return shared
}

// sharedPivots returns the last pivots of a system in echelon form, whose rows have only shared columns.
func (s *system) sharedPivots() []pivot {
	first := len(s.pivots)
	for first > 0 && s.shared[s.pivots[first-1].column] {
		first--
	}
	return s.pivots[first:]
}

// worthMatrix reports whether the shared rows fit into a matrix, and have a quarter of their entries in long ones.
func (s *system) worthMatrix() bool {
	pivots, entries, long, columns := s.sharedPivots(), 0, 0, int64(0)
	for _, p := range pivots {
		size := len(s.rows[p.row].columns)
		if entries += size; size >= longRow {
			long += size
		}
	}
	for _, shared := range s.shared {
		if shared {
			columns++
		}
	}
	return 4*long >= entries && len(pivots) <= maxRows && int64(len(pivots))*columns <= maxCells
}

// newRemainder leaves its result unfinished if it is stopped.
func newRemainder(c *core.Core, e *equations, s *system, others *cnf.Formula) *Remainder {
	r := &Remainder{Clauses: &cnf.Formula{}, system: s, columns: make([]placement, len(e.terms))}
	numbers := slices.Repeat([]cnf.Lit{cnf.NoLit}, c.Vars())
	fresh := func(name cnf.Lit) cnf.Lit {
		r.names = append(r.names, name)
		return r.Clauses.NewVar().Pos()
	}
	own := func(l cnf.Lit) cnf.Lit {
		if v := l.Var(); numbers[v] == cnf.NoLit {
			numbers[v] = fresh(c.Name(v.Pos()))
		}
		return numbers[l.Var()].SignedAs(l)
	}
	for col, t := range e.terms {
		switch {
		case t.product():
			r.columns[col] = placement{fresh(cnf.NoLit), cnf.NoLit}
		case s.shared[col]:
			r.columns[col] = placement{own(t[0]), cnf.NoLit}
		default:
			r.columns[col] = placement{cnf.NoLit, c.Name(t[0])}
		}
	}
	r.buildMatrix(c)
	for col, t := range e.terms {
		if both := r.columns[col].own; t.product() {
			r.Clauses.Add(both.Not(), own(t[0]))
			r.Clauses.Add(both.Not(), own(t[1]))
			r.Clauses.Add(both, own(t[0]).Not(), own(t[1]).Not())
		}
	}
	var lits []cnf.Lit
	for _, clause := range others.All() {
		lits = lits[:0]
		for _, l := range clause {
			lits = append(lits, own(l))
		}
		r.Clauses.Add(lits...)
	}
	c.Ticks += int64(others.Len())
	return r
}

// buildMatrix runs while the shared columns are the only variables.
func (r *Remainder) buildMatrix(c *core.Core) {
	pivots, width := r.system.sharedPivots(), r.Clauses.Vars
	variable := func(col column) uint32 { return uint32(r.columns[col].own.Var()) }
	rows := make([]matrixRow, len(pivots))
	for i, bits := range newBitRows(len(pivots), width) {
		source := &r.system.rows[pivots[i].row]
		for _, col := range source.columns {
			bits.flip(variable(col))
		}
		rows[i] = matrixRow{bits: bits, basic: variable(pivots[i].column), odd: source.odd}
	}
	r.Matrix = newMatrix(c, rows, width)
}

// Extend turns a model of the remainder into the true literals, as names, of a model of the formula.
func (r *Remainder) Extend(model cnf.Model) (names []cnf.Lit) {
	for v, name := range r.names {
		if name != cnf.NoLit {
			names = append(names, name.Var().Lit(model[v]))
		}
	}
	values := make([]uint64, len(r.columns))
	for col, entry := range r.columns {
		if entry.own != cnf.NoLit && model.True(entry.own) {
			values[col] = 1
		}
	}
	r.system.substitute(values)
	for col, entry := range r.columns {
		if entry.own == cnf.NoLit {
			names = append(names, entry.name.Var().Lit(values[col]&1 == 1))
		}
	}
	return names
}
