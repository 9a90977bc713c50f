// Package cnf holds the words that every other package shares: literals, flat formulas, models and results.
package cnf

import "strconv"

// MaxVariable is the largest DIMACS variable. It leaves a literal one spare bit in 32.
const MaxVariable = 1<<30 - 1

// Var is a variable, counted from 0: DIMACS variable 1 is Var 0.
type Var uint32

// Lit is twice its variable, plus one if negated, so that literals index arrays.
type Lit uint32

// NoLit stands where there is no literal.
const NoLit = ^Lit(0)

// Pos returns the literal that is true when v is.
func (v Var) Pos() Lit { return Lit(v << 1) }

// Neg returns the literal that is true when v is false.
func (v Var) Neg() Lit { return Lit(v<<1 | 1) }

// Lit returns the literal that is true when v has the given value.
func (v Var) Lit(value bool) Lit {
	if value {
		return v.Pos()
	}
	return v.Neg()
}

// Var returns the variable of l.
func (l Lit) Var() Var { return Var(l >> 1) }

// Not returns the negation of l.
func (l Lit) Not() Lit { return l ^ 1 }

// Negative reports whether l is a negated variable.
func (l Lit) Negative() bool { return l&1 != 0 }

// SignedAs returns l, negated if other is negative. It carries a sign across a mapping of variables.
func (l Lit) SignedAs(other Lit) Lit { return l ^ other&1 }

// Dimacs returns l as a signed number.
func (l Lit) Dimacs() int {
	if l.Negative() {
		return -int(l.Var()) - 1
	}
	return int(l.Var()) + 1
}

func (l Lit) String() string { return strconv.Itoa(l.Dimacs()) }

// FromDimacs returns the literal for a signed number, which must not be 0.
func FromDimacs(n int) Lit {
	if n < 0 {
		return Var(-n - 1).Neg()
	}
	return Var(n - 1).Pos()
}

// Lits returns the literals for signed numbers.
func Lits(numbers ...int) []Lit {
	lits := make([]Lit, len(numbers))
	for i, n := range numbers {
		lits[i] = FromDimacs(n)
	}
	return lits
}
