package parity

import (
	"iter"
	"math/bits"
	"slices"
)

// bitRow is a set of small numbers.
type bitRow []uint64

// newBitRows returns empty rows that lie side by side.
func newBitRows(rows, width int) []bitRow {
	words := width/64 + 1
	return slices.Collect(slices.Chunk(make(bitRow, rows*words), words))
}

func (r bitRow) has(i uint32) bool { return r[i/64]>>(i%64)&1 != 0 }
func (r bitRow) flip(i uint32)     { r[i/64] ^= 1 << (i % 64) }

func (r bitRow) add(other bitRow) {
	for i, word := range other[:len(r)] {
		r[i] ^= word
	}
}

func (r bitRow) members() iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		for i, word := range r {
			for ; word != 0; word &= word - 1 {
				if !yield(uint32(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// eliminateDense finishes the elimination on bit rows. The lists that it leaves are in the order of the pivots.
func (s *system) eliminateDense(columns []column) {
	rank := func(col column) int {
		if s.shared[col] {
			return len(s.rows) + s.counts[col]
		}
		return s.counts[col]
	}
	slices.SortStableFunc(columns, func(a, b column) int { return rank(a) - rank(b) })
	open, matrix := s.pack(columns)
	for place, col := range columns {
		bit, word := uint32(place), place/64
		s.c.Ticks += int64(len(open)) / 4
		first := slices.IndexFunc(matrix, func(r bitRow) bool { return r.has(bit) })
		if s.halted() {
			return
		} else if first < 0 {
			continue
		}
		source, p := matrix[first], pivot{col, open[first]}
		for i := first + 1; i < len(open); i++ {
			if matrix[i].has(bit) {
				matrix[i][word:].add(source[word:])
				s.noteAddition(open[i], p.row)
				s.c.Ticks += 1 + int64(len(source)-word)/16
			}
		}
		r := &s.rows[p.row]
		r.columns = r.columns[:0]
		for member := range source.members() {
			r.columns = append(r.columns, columns[member])
		}
		s.c.Ticks += int64(len(r.columns)) / 8
		s.close(p)
		matrix[first], open[first] = matrix[0], open[0]
		matrix, open = matrix[1:], open[1:]
	}
	for _, i := range open {
		s.vanish(i)
	}
}

// pack returns the open rows, and their bits with the columns in the given order.
func (s *system) pack(columns []column) (open []uint32, matrix []bitRow) {
	places := make([]uint32, len(s.counts))
	for place, col := range columns {
		places[col] = uint32(place)
	}
	matrix = newBitRows(s.open, len(columns))
	for i, r := range s.rows {
		if r.done {
			continue
		}
		for _, col := range r.columns {
			matrix[len(open)].flip(places[col])
		}
		open = append(open, uint32(i))
	}
	s.c.Ticks += int64(s.entries) / 4
	return open, matrix
}
