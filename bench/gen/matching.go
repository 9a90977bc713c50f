package gen

import "github.com/autark-sat/autark/internal/cnf"

// Seating asks for places for pigeons in holes. It is unsatisfiable if Pigeons*Need exceeds Holes*Room.
type Seating struct {
	Pigeons, Holes int
	Need, Room     int // the least holes for a pigeon, and the most pigeons for a hole
	Choices        int // the holes that are open to a pigeon, drawn at random; 0 for all
	Encoding       Encoding
	Mixed          bool // each constraint lists its literals in an order of its own
}

// Formula encodes the seating.
func (s Seating) Formula(seed uint64) *cnf.Formula {
	r, b := Seeded(seed), newBuilder()
	rows, columns := make([][]cnf.Lit, s.Pigeons), make([][]cnf.Lit, s.Holes)
	for p := range rows {
		for h, place := range r.Perm(s.Holes) {
			if s.Choices == 0 || place < s.Choices {
				l := b.fresh()
				rows[p], columns[h] = append(rows[p], l), append(columns[h], l)
			}
		}
	}
	listed := func(lits []cnf.Lit) []cnf.Lit {
		if s.Mixed {
			shuffle(r, lits)
		}
		return lits
	}
	for _, row := range rows {
		s.Encoding.AtLeast(b.Formula, listed(row), s.Need)
	}
	for _, column := range columns {
		s.Encoding.AtMost(b.Formula, listed(column), s.Room)
	}
	return b.Formula
}

// Chessboard covers a board of even size >= 4 with dominoes, but for two corners. It is unsatisfiable if they are
// opposite ones.
func Chessboard(size int, opposite bool, e Encoding) *cnf.Formula {
	b, dominoes := newBuilder(), make([][]cnf.Lit, size*size)
	cut := func(square int) bool {
		return square == 0 || opposite && square == size*size-1 || !opposite && square == size-1
	}
	for square := range dominoes {
		for _, other := range []int{square + 1, square + size} {
			if other < size*size && (other%size != 0 || square%size == 0) && !cut(square) && !cut(other) {
				l := b.fresh()
				dominoes[square], dominoes[other] = append(dominoes[square], l), append(dominoes[other], l)
			}
		}
	}
	for square, lits := range dominoes {
		if !cut(square) {
			b.Add(lits...)
			e.AtMost(b.Formula, lits, 1)
		}
	}
	return b.Formula
}
