package counting

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// unfold puts together the clauses that were cut into chains or trees, as in a counter that asks for one true literal.
// The pieces are joined by variables that have one piece for each sign. Propagation works as if on the whole clause.
func (a *attempt) unfold(clauses []uint32) (wholes [][]cnf.Lit) {
	const none, several = 0, ^uint32(0)
	piece := a.tally // by literal: its only long clause, plus one
	defer clear(piece)
	for _, i := range clauses {
		for _, l := range a.f.Clause(i) {
			switch {
			case len(a.f.Clause(i)) == 2:
			case piece[l] == none:
				piece[l] = i + 1
			default:
				piece[l] = several
			}
		}
	}
	single := func(l cnf.Lit) bool { return piece[l] != none && piece[l] != several }
	for l := range cnf.Lit(len(piece)) {
		if piece[l] == none && single(l.Not()) && len(a.f.Clause(piece[l.Not()]-1)) == 3 {
			if i, found := a.rootPiece(l, a.f.Clause(piece[l.Not()]-1)); found {
				piece[l] = i + 1
			}
		}
	}
	a.c.Ticks += int64(len(piece)/8 + len(clauses)/4)

	taken, whole, queue := make([]bool, a.f.Len()), []cnf.Lit(nil), []uint32(nil)
	for _, first := range clauses {
		if taken[first] || len(a.f.Clause(first)) == 2 {
			continue
		}
		joints := 0
		whole, queue, taken[first] = whole[:0], append(queue[:0], first), true
		for next := 0; next < len(queue); next++ {
			for _, l := range a.f.Clause(queue[next]) {
				if piece[l] != queue[next]+1 || !single(l.Not()) {
					whole = append(whole, l)
				} else if joints++; !taken[piece[l.Not()]-1] {
					taken[piece[l.Not()]-1], queue = true, append(queue, piece[l.Not()]-1)
				}
			}
		}
		if tree := joints == 2*(len(queue)-1); tree && len(queue) > 1 && len(whole) > 1 && distinct(whole) {
			wholes = append(wholes, slices.Clone(whole))
		}
	}
	return wholes
}

// rootPiece returns the only binary clause that asks for l, apart from those in which an operand of l implies it.
func (a *attempt) rootPiece(l cnf.Lit, definition []cnf.Lit) (piece uint32, found bool) {
	a.c.Ticks += 1 + int64(len(a.f.With(l))/4)
	for _, i := range a.f.With(l) {
		if clause := a.f.Clause(i); len(clause) == 2 && !slices.Contains(definition, (clause[0]^clause[1]^l).Not()) {
			if found {
				return 0, false
			}
			piece, found = i, true
		}
	}
	return piece, found
}
