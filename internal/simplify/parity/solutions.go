package parity

import "slices"

// substitute gives each pivot the value that its row demands, in 64 assignments at once. The other columns keep theirs.
func (s *system) substitute(values []uint64) {
	for _, p := range slices.Backward(s.pivots) {
		r := &s.rows[p.row]
		value := values[p.column] // so that it cancels
		if r.odd {
			value = ^value
		}
		for _, col := range r.columns {
			value ^= values[col]
		}
		values[p.column] = value
		s.c.Ticks += 1 + int64(len(r.columns))/8
	}
}

// express returns pivot rows that sum to exactly the given columns, and the parity of that sum, if there are any.
func (s *system) express(columns []column) (rows []uint32, odd, ok bool) {
	left, size := newBitRows(1, len(s.shared))[0], 0
	flip := func(columns []column) {
		for _, col := range columns {
			if left.flip(col); left.has(col) {
				size++
			} else {
				size--
			}
		}
		s.c.Ticks += 1 + int64(len(columns))/8
	}
	flip(columns)
	s.c.Ticks += int64(len(s.pivots)) / 16
	for _, p := range s.pivots {
		if left.has(p.column) {
			flip(s.rows[p.row].columns)
			rows, odd = append(rows, p.row), odd != s.rows[p.row].odd
		}
	}
	return rows, odd, size == 0
}

// origins returns the given equations that have the same sum as some distinct rows.
func (s *system) origins(rows []uint32) []uint32 {
	used := newBitRows(1, len(s.rows))[0]
	unfold := func(i uint32) {
		for _, source := range s.rows[i].added {
			used.flip(source)
		}
		s.c.Ticks += 1 + int64(len(s.rows[i].added))/8
	}
	for _, i := range rows {
		if used.flip(i); int(i) == s.contradiction {
			unfold(i)
		}
	}
	for _, p := range slices.Backward(s.pivots) {
		if used.has(p.row) {
			unfold(p.row)
		}
	}
	return slices.Collect(used.members())
}
