package symmetry

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

const (
	// maxMatrixWords bounds the memory for Gaussian elimination, at 8 MB.
	maxMatrixWords = 1 << 20
	// No parity constraint is written out in longer clauses, so they are not read.
	maxParityClause = 64
)

// flipSystem finds the symmetries that only negate variables. A parity constraint keeps its clauses if an even number
// of its variables is negated, so those symmetries solve a linear system. Colour refinement cannot see that: on such
// graphs (Cai, Fürer and Immerman) the search for generators backtracks exponentially.
type flipSystem struct {
	db      *clausedb.DB
	columns []cnf.Var
	rows    []bitRow
	pivots  []int // by row, after elimination: its column
}

// flips yields candidates, each with a literal that it negates and that no other one moves.
func flips(db *clausedb.DB, yield func(cnf.Lit, permutation) bool) {
	s := flipSystem{db: db}
	if !s.build() || !s.eliminate() {
		return
	}
	bound := make([]bool, len(s.columns))
	for _, column := range s.pivots {
		bound[column] = true
	}
	for column, v := range s.columns {
		if !bound[column] && !yield(v.Pos(), s.solution(column)) {
			return
		}
	}
}

// build makes a column of each variable that occurs with the same sets of variables in both signs, and a row of each
// such set. It reports whether the matrix is small enough.
func (s *flipSystem) build() bool {
	rowOf := map[uint64]int{}
	var entries [][2]int
	var positive, negative []uint64
	for v := range cnf.Var(s.db.Lits() / 2) {
		if !s.db.Active(v.Pos()) || s.db.Degree(v.Pos()) != s.db.Degree(v.Neg()) {
			continue
		}
		if s.db.Exhausted() {
			return false
		}
		positive, negative = s.scopes(positive[:0], v.Pos()), s.scopes(negative[:0], v.Neg())
		if !slices.Equal(positive, negative) {
			continue
		}
		for _, scope := range slices.Compact(positive) {
			if _, known := rowOf[scope]; !known {
				rowOf[scope] = len(rowOf)
			}
			entries = append(entries, [2]int{rowOf[scope], len(s.columns)})
		}
		s.columns = append(s.columns, v)
	}
	words := (len(s.columns) + 63) / 64
	if words*len(rowOf) > maxMatrixWords {
		return false
	}
	s.db.Tick(16*len(entries) + words*len(rowOf))
	s.rows = slices.Collect(slices.Chunk(make(bitRow, words*len(rowOf)), max(words, 1)))
	for _, entry := range entries {
		s.rows[entry[0]].set(entry[1])
	}
	return true
}

// scopes appends a hash of the variables of each live clause with l, and sorts.
func (s *flipSystem) scopes(hashes []uint64, l cnf.Lit) []uint64 {
	const unsigned = ^cnf.Lit(1)
	db := s.db
	for other := range db.Binaries(l) {
		hashes = append(hashes, mix(uint64(l&unsigned))+mix(uint64(other&unsigned)))
	}
	for _, r := range db.Occurrences(l) {
		if db.Satisfied(r) || db.Width(r) == 2 {
			continue
		}
		if len(db.Clause(r)) > maxParityClause {
			hashes = append(hashes, uint64(r)) // equal to no scope of the other sign
			continue
		}
		hashes = append(hashes, hashOpen(db, r, unsigned))
		db.Tick(len(db.Clause(r)))
	}
	db.Tick(4 * len(hashes))
	slices.Sort(hashes)
	return hashes
}

// eliminate brings the matrix to reduced echelon form without zero rows, and reports whether the budget lasted.
func (s *flipSystem) eliminate() bool {
	var reduced []bitRow
	for i, row := range s.rows {
		pivot := row.first()
		if pivot < 0 {
			continue
		}
		reduced, s.pivots = append(reduced, row), append(s.pivots, pivot)
		words := len(s.rows)
		for j, other := range s.rows {
			if j != i && other.has(pivot) {
				for k := pivot / 64; k < len(row); k++ {
					other[k] ^= row[k]
				}
				words += len(row) - pivot/64
			}
		}
		if s.db.Tick(words / 4); s.db.Exhausted() {
			return false
		}
	}
	s.rows = reduced
	return true
}

// solution returns the flip of one free column and of the pivots that depend on it.
func (s *flipSystem) solution(free int) permutation {
	flip := permutation{}.with(s.columns[free].Pos(), s.columns[free].Neg())
	for i, row := range s.rows {
		if v := s.columns[s.pivots[i]]; row.has(free) {
			flip = flip.with(v.Pos(), v.Neg())
		}
	}
	s.db.Tick(len(s.rows))
	return flip.sorted()
}
