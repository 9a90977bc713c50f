package parity

import (
	"math/bits"
)

// With fewer terms than this, a sum with a product is a mere AND gate.
const minTerms = 3

// matchProducts adds an equation if the group says that a sum of variables and of products of two literals is odd or
// even, with no variable in two terms. That is what becomes of an XOR when conjunctions take the place of its
// variables. It overwrites the truth table with its algebraic normal form.
func (r *recovery) matchProducts(group []candidate) {
	monomials := r.forbidden
	for bit := 1; bit < len(monomials); bit *= 2 {
		for m := bit; m < len(monomials); m = (m + 1) | bit {
			monomials[m] = monomials[m] != monomials[m^bit]
		}
	}
	r.c.Ticks += int64(len(monomials)*len(r.vars)) / 16

	var terms []term
	odd, paired := monomials[0], 0
	for m, present := range monomials {
		switch degree := bits.OnesCount(uint(m)); {
		case !present || degree < 2:
		case degree > 2 || m&paired != 0:
			return
		default: // xy + bx + ay = (x + a)(y + b) + ab
			x, y := bits.TrailingZeros(uint(m)), bits.Len(uint(m))-1
			a, b := monomials[1<<y], monomials[1<<x]
			terms = append(terms, term{r.vars[x].Lit(!a), r.vars[y].Lit(!b)})
			odd, paired = odd != (a && b), paired|m
		}
	}
	for i, v := range r.vars {
		if paired>>i&1 == 0 && monomials[1<<i] {
			terms = append(terms, plain(v))
		}
	}
	if len(terms) < minTerms || len(terms)+bits.OnesCount(uint(paired))/2 < len(r.vars) {
		return
	}
	r.add(r.c, terms, odd)
	for _, member := range group {
		r.covered = append(r.covered, member.ref)
	}
}
