package parity

import (
	"math/bits"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// Matrix propagates equations during a search, and finds all that they imply together. It stays in reduced echelon
// form, and a row whose basic variable gets a value takes an open one instead (Han and Jiang, CAV 2012), so
// backtracking undoes no row operation. Its columns are the first variables of the search. They must be frozen, the
// trail must be in the order of the levels, and no proof covers what follows.
type Matrix struct {
	rows    []matrixRow // the settled ones first: those have no open variable
	settled []int       // by settled row: the length of the trail since which it is so
	columns int

	open, truth bitRow
	seen        int // trail position
	started     bool
	explanation []cnf.Lit
}

type matrixRow struct {
	bits    bitRow
	basic   uint32 // in no other row
	witness uint32 // likely to be another open variable of the row
	odd     bool
}

// newMatrix takes rows in echelon form.
func newMatrix(c *core.Core, rows []matrixRow, columns int) *Matrix {
	sets := newBitRows(2, columns)
	m := &Matrix{rows: rows, columns: columns, open: sets[0], truth: sets[1]}
	for v := range uint32(columns) {
		m.open.flip(v)
	}
	for i := len(rows) - 1; i >= 0 && !c.Stopped(); i-- {
		m.pivot(c, i, rows[i].basic)
	}
	return m
}

// Columns returns the number of variables that the matrix constrains.
func (m *Matrix) Columns() int { return m.columns }

// Pending reports whether Propagate has work to do. The clauses must have been propagated.
func (m *Matrix) Pending(c *core.Core) bool { return m.catchUp(c) || !m.started }

// Propagate assigns the literals that the trail and the equations imply, or returns a false clause. It must follow
// each Pending that is true.
func (m *Matrix) Propagate(c *core.Core) core.Ref {
	m.started = true
	c.Ticks += int64(len(m.rows)-len(m.settled)) / 4
	for i := len(m.settled); i < len(m.rows); i++ {
		r := &m.rows[i]
		if m.open.has(r.basic) {
			continue
		}
		if m.findWitness(r) {
			m.pivot(c, i, r.witness)
		} else if m.violated(r) {
			return m.explain(c, r)
		} else {
			m.settle(i)
		}
	}
	for i := len(m.settled); i < len(m.rows); i++ {
		if r := &m.rows[i]; !m.findWitness(r) {
			// A basic variable is in no other row, so this implies nothing more.
			implied := cnf.Var(r.basic).Lit(m.violated(r))
			c.Assign(implied, core.ClauseReason(m.explain(c, r)))
			m.catchUp(c)
			m.settle(i)
		}
	}
	return core.NoRef
}

// catchUp reads the new literals of the trail, and reports whether a column is among them.
func (m *Matrix) catchUp(c *core.Core) (changed bool) {
	for _, l := range c.Trail()[m.seen:] {
		if v := uint32(l.Var()); int(v) < m.columns {
			changed = true
			m.open.flip(v)
			m.truth[v/64] |= uint64(^l&1) << (v % 64)
		}
	}
	m.seen = len(c.Trail())
	return changed
}

// Rewind forgets the literals from a trail position on, where a level starts.
func (m *Matrix) Rewind(c *core.Core, position int) {
	for ; m.seen > position; m.seen-- {
		if v := uint32(c.Trail()[m.seen-1].Var()); int(v) < m.columns {
			m.open.flip(v)
			m.truth[v/64] &^= 1 << (v % 64)
		}
	}
	for len(m.settled) > 0 && m.settled[len(m.settled)-1] > position {
		m.settled = m.settled[:len(m.settled)-1]
	}
}

func (m *Matrix) settle(i int) {
	first := len(m.settled)
	m.rows[first], m.rows[i] = m.rows[i], m.rows[first]
	m.settled = append(m.settled, m.seen)
}

// findWitness reports whether a row has an open variable besides its basic one.
func (m *Matrix) findWitness(r *matrixRow) bool {
	if w := r.witness; w != r.basic && m.open.has(w) && r.bits.has(w) {
		return true
	}
	for i, word := range r.bits {
		if word &= m.open[i]; uint32(i) == r.basic/64 {
			word &^= 1 << (r.basic % 64)
		}
		if word != 0 {
			r.witness = uint32(64*i + bits.TrailingZeros64(word))
			return true
		}
	}
	return false
}

// violated reports whether a row is wrong if its open variables are false.
func (m *Matrix) violated(r *matrixRow) bool {
	var both uint64
	for i, word := range r.bits {
		both ^= word & m.truth[i]
	}
	return (bits.OnesCount64(both)%2 == 1) != r.odd
}

// pivot makes an open variable the basic one of a row.
func (m *Matrix) pivot(c *core.Core, row int, basic uint32) {
	source, additions := &m.rows[row], 0
	source.basic = basic
	for i := len(m.settled); i < len(m.rows); i++ {
		if r := &m.rows[i]; r.bits.has(basic) && i != row {
			r.bits.add(source.bits)
			r.odd = r.odd != source.odd
			additions++
		}
	}
	c.Ticks += int64(len(m.rows)-len(m.settled))/8 + int64(additions*(8+len(source.bits)))/16
}

// explain returns the false literals of the variables of a row.
func (m *Matrix) explain(c *core.Core, r *matrixRow) core.Ref {
	lits := m.explanation[:0]
	for i, word := range r.bits {
		truth := m.truth[i]
		for word &^= m.open[i]; word != 0; word &= word - 1 {
			bit := bits.TrailingZeros64(word)
			lits = append(lits, cnf.Var(64*i+bit).Pos()|cnf.Lit(truth>>bit&1))
		}
	}
	m.explanation = lits
	c.Ticks += 2 + int64(len(lits))/4
	return c.Explain(lits)
}
