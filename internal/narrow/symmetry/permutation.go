package symmetry

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

// permutation lists the variables that a map of literals moves, each by its positive literal. Once complete, it is
// sorted by them.
type permutation []proof.Mapping

// with adds the image of a literal, if it is positive and moves.
func (p permutation) with(from, to cnf.Lit) permutation {
	if from.Negative() || from == to {
		return p
	}
	return append(p, proof.Mapping{From: from, To: to})
}

func (p permutation) sorted() permutation {
	slices.SortFunc(p, func(a, b proof.Mapping) int { return cmp.Compare(a.From, b.From) })
	return p
}

// activePart deletes the variables that no longer occur.
func (p permutation) activePart(db *clausedb.DB) permutation {
	return slices.DeleteFunc(p, func(m proof.Mapping) bool { return !db.Active(m.From) })
}

func (p permutation) image(l cnf.Lit) cnf.Lit {
	i, moved := slices.BinarySearchFunc(p, l.Var(), func(m proof.Mapping, v cnf.Var) int {
		return cmp.Compare(m.From.Var(), v)
	})
	if !moved {
		return l
	}
	return p[i].To.SignedAs(l)
}

func (p permutation) preimage(l cnf.Lit) cnf.Lit {
	for _, m := range p {
		if m.To.Var() == l.Var() {
			return m.From.SignedAs(m.To).SignedAs(l)
		}
	}
	return l
}

// then returns the permutation that applies p and then q.
func (p permutation) then(q permutation) (product permutation) {
	for _, m := range p {
		product = product.with(m.From, q.image(m.To))
	}
	for _, m := range q {
		if p.image(m.From) == m.From {
			product = append(product, m)
		}
	}
	return product.sorted()
}

// renamed returns the conjugate of p that acts on the images under q as p does on the literals themselves.
func (p permutation) renamed(q permutation) permutation {
	conjugate := make(permutation, len(p))
	for i, m := range p {
		from, to := q.image(m.From), q.image(m.To)
		conjugate[i] = proof.Mapping{From: from.Var().Pos(), To: to.SignedAs(from)}
	}
	return conjugate.sorted()
}

// witness justifies the clause "base, or not its image". A model that falsifies the clause has the image true and
// the base false, so the two entries of p that mention the base can be constants. That keeps the pivot, which is
// also the separator of the proof format, out of the mapping.
func (p permutation) witness(base cnf.Lit) proof.Witness {
	w := proof.Witness{True: []cnf.Lit{base}}
	for _, m := range p {
		switch {
		case m.From.Var() == base.Var():
		case m.To == base:
			w.True = append(w.True, m.From.Not())
		case m.To == base.Not():
			w.True = append(w.True, m.From)
		default:
			w.Mapped = append(w.Mapped, m)
		}
	}
	return w
}
