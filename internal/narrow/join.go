package narrow

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
)

// joiner puts clauses together that were cut into pieces, as in the usual translation to three literals a clause. The
// cuts hide symmetry, since they order the literals. A link is a variable with one long clause for each sign.
type joiner struct {
	f      *cnf.Formula
	piece  []uint32 // by literal: its only clause, plus one
	joined []bool   // by clause
}

const severalPieces = ^uint32(0)

// Past so many literals, a formula is looked at only if it has fewer for each variable than an AND gate has.
const smallLiterals, gateLiterals = 100_000, 7

// newJoiner returns nil unless most variables are links.
func newJoiner(f *cnf.Formula, ticks *int64) *joiner {
	if f.Literals() > smallLiterals && f.Literals() >= gateLiterals*f.Vars {
		return nil
	}
	*ticks += int64(f.Literals()+f.Vars) / 8
	j, links := &joiner{f: f, piece: make([]uint32, 2*f.Vars)}, 0
	for i, clause := range f.All() {
		for _, l := range clause {
			if j.piece[l] == 0 && len(clause) > 2 {
				j.piece[l] = uint32(i + 1)
			} else {
				j.piece[l] = severalPieces
			}
		}
	}
	for v := range cnf.Var(f.Vars) {
		if j.isLink(v.Pos()) {
			links++
		}
	}
	if 2*links <= f.Vars {
		return nil
	}
	return j
}

func (j *joiner) isLink(l cnf.Lit) bool {
	return min(j.piece[l], j.piece[l.Not()]) > 0 && max(j.piece[l], j.piece[l.Not()]) != severalPieces
}

// join returns a formula that follows from the given one, and makes it that of the proof. The log may be nil.
func (j *joiner) join(log proof.Log, ticks *int64) *cnf.Formula {
	*ticks += int64(j.f.Literals())
	j.joined = make([]bool, j.f.Len())
	result := &cnf.Formula{Vars: j.f.Vars}
	for first := range uint32(j.f.Len()) {
		if j.joined[first] {
			continue
		}
		whole, pieces := j.gather(first)
		if len(pieces) == 1 {
			result.Add(whole...)
			continue
		}
		if whole = distinct(whole); !tautology(whole) {
			if result.Add(whole...); log != nil {
				log.Add(whole)
			}
		}
		for i := 0; i < len(pieces) && log != nil; i++ {
			log.Delete(distinct(slices.Clone(j.f.Clause(int(pieces[i])))))
		}
	}
	return result
}

// gather resolves along a tree of links. One that would close a cycle stays, with both signs.
func (j *joiner) gather(first uint32) (whole []cnf.Lit, pieces []uint32) {
	pieces, j.joined[first] = []uint32{first}, true
	for i, entries := 0, []cnf.Lit{cnf.NoLit}; i < len(pieces); i++ {
		for _, l := range j.f.Clause(int(pieces[i])) {
			switch next := j.piece[l.Not()] - 1; {
			case l == entries[i]:
			case j.isLink(l) && !j.joined[next]:
				pieces, entries, j.joined[next] = append(pieces, next), append(entries, l.Not()), true
			default:
				whole = append(whole, l)
			}
		}
	}
	return whole, pieces
}

func distinct(lits []cnf.Lit) []cnf.Lit {
	slices.Sort(lits)
	return slices.Compact(lits)
}

func tautology(sorted []cnf.Lit) bool {
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1].Not() {
			return true
		}
	}
	return false
}
