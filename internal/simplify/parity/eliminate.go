package parity

import (
	"slices"

	"github.com/autark-sat/autark/internal/engine/core"
)

// maxEntries bounds the memory of a system, which takes about eight bytes for each entry of a row.
const maxEntries = 1 << 25

// row starts as the given equation of the same number.
type row struct {
	equation
	added []uint32 // the rows that were added to it, if a proof is being written; each had become a pivot row
	done  bool     // it has a pivot, or has vanished
}

// pivot is a column and the row that defines it. No later pivot row has that column.
type pivot struct {
	column column
	row    uint32
}

// system brings equations into echelon form. It takes the cheapest pivots first, on rows that are lists, which joins
// chains again and dissolves most sparse systems. What is left once it is dense goes into bit rows.
type system struct {
	c      *core.Core
	budget core.Budget
	rows   []row
	pivots []pivot
	// Shared columns become pivots last, so that their rows say all that the equations say about them.
	shared []bool
	// contradiction is a row that reads 0 = 1, or -1.
	contradiction int

	occurs  [][]uint32 // by column: the open rows that have it, and some that once had
	counts  []int      // by column: of the open rows that have it
	open    int        // rows
	entries int        // of the open rows
	queue   []column
	queued  []bool
	scratch []column
}

func newSystem(c *core.Core, e *equations, shared []bool) *system {
	s := &system{
		c: c, shared: shared, contradiction: -1, open: len(e.given), rows: make([]row, len(e.given)),
		occurs: make([][]uint32, len(shared)), counts: make([]int, len(shared)), queued: make([]bool, len(shared)),
	}
	for i, given := range e.given {
		s.rows[i].equation = equation{slices.Clone(given.columns), given.odd}
		s.entries += len(given.columns)
		for _, col := range given.columns {
			s.occurs[col] = append(s.occurs[col], uint32(i))
			s.counts[col]++
		}
	}
	c.Ticks += int64(s.entries)
	return s
}

func (s *system) halted() bool {
	return s.contradiction >= 0 || s.entries > maxEntries || s.budget.Spent()
}

// eliminate reports whether it has reached echelon form.
func (s *system) eliminate(budget core.Budget) bool {
	s.budget = budget
	for _, shared := range []bool{false, true} {
		for limit := 8; s.open > 0 && !s.halted(); limit *= 2 {
			columns := s.openColumns()
			if cells := int64(s.open) * int64(len(columns)); cells <= min(32*int64(s.entries), 4*maxEntries) {
				s.eliminateDense(columns)
				break
			}
			columns = slices.DeleteFunc(columns, func(col column) bool { return s.shared[col] != shared })
			if len(columns) == 0 {
				break
			}
			s.sweep(columns, limit)
		}
	}
	return s.open == 0 && s.contradiction < 0
}

func (s *system) openColumns() (columns []column) {
	s.c.Ticks += int64(len(s.counts)) / 8
	for col, count := range s.counts {
		if count > 0 {
			columns = append(columns, column(col))
		}
	}
	return columns
}

// sweep takes each pivot among the columns whose row additions pass over at most so many entries.
func (s *system) sweep(columns []column, limit int) {
	shared := s.shared[columns[0]]
	for _, col := range columns {
		s.queued[col] = true
	}
	for s.queue = columns; len(s.queue) > 0 && !s.halted(); {
		col := s.queue[0]
		s.queue, s.queued[col] = s.queue[1:], false
		if s.counts[col] == 0 || s.counts[col] > limit {
			continue
		}
		rows := s.rowsWith(col)
		size := func(i uint32) int { return len(s.rows[i].columns) }
		shortest, cost := slices.MinFunc(rows, func(a, b uint32) int { return size(a) - size(b) }), 0
		for _, i := range rows {
			if i != shortest {
				cost += size(i) + size(shortest)
			}
		}
		if cost > limit {
			continue
		}
		s.takePivot(pivot{col, shortest}, rows)
		for _, other := range s.rows[shortest].columns {
			if !s.queued[other] && s.shared[other] == shared {
				s.queue, s.queued[other] = append(s.queue, other), true
			}
		}
	}
}

func (s *system) rowsWith(col column) []uint32 {
	rows := s.occurs[col]
	if s.c.Ticks += 1 + int64(len(rows)); len(rows) > s.counts[col] {
		rows = slices.DeleteFunc(rows, func(i uint32) bool {
			_, has := slices.BinarySearch(s.rows[i].columns, col)
			return s.rows[i].done || !has
		})
		slices.Sort(rows)
		s.occurs[col] = slices.Compact(rows)
	}
	return s.occurs[col]
}

func (s *system) takePivot(p pivot, rows []uint32) {
	source := s.rows[p.row].columns
	for _, i := range rows {
		if i == p.row {
			continue
		}
		target := &s.rows[i]
		for _, col := range source {
			if _, has := slices.BinarySearch(target.columns, col); has {
				s.counts[col]--
			} else {
				s.counts[col]++
				s.occurs[col] = append(s.occurs[col], i)
			}
		}
		s.scratch = sum(s.scratch[:0], target.columns, source)
		s.entries += len(s.scratch) - len(target.columns)
		s.c.Ticks += int64(2 + len(source) + len(target.columns)/8)
		target.columns = append(target.columns[:0], s.scratch...)
		if s.noteAddition(i, p.row); len(target.columns) == 0 {
			s.vanish(i)
		}
	}
	for _, col := range source {
		s.counts[col]--
	}
	s.entries -= len(source)
	s.occurs[p.column] = nil
	s.close(p)
}

// noteAddition does what is left to do once the columns of one row have been added to another.
func (s *system) noteAddition(target, source uint32) {
	r := &s.rows[target]
	if r.odd = r.odd != s.rows[source].odd; s.c.Logging() {
		r.added = append(r.added, source)
	}
}

func (s *system) close(p pivot) {
	s.pivots, s.rows[p.row].done = append(s.pivots, p), true
	s.open--
}

func (s *system) vanish(i uint32) {
	s.rows[i].done = true
	if s.open--; s.rows[i].odd {
		s.contradiction = int(i)
	}
}
