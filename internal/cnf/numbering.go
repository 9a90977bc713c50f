package cnf

import "slices"

// Numbering ties the dense variables of a Formula to the numbers in the user's file. It keeps their order.
// Variables past the formula's are a solver's own, and get fresh numbers above all of the user's.
// The zero value maps every variable to itself.
type Numbering struct {
	max    int
	absent int   // how many of the user's variables have no dense one
	user   []Var // by dense variable, ascending; nil if none is absent
}

// Identity returns the numbering of a file that has the variables 1 to vars, none of them left out.
func Identity(vars int) Numbering { return Numbering{max: vars} }

// Sparse returns the numbering that keeps only some of the user's vars variables, given in ascending order.
func Sparse(kept []Var, vars int) Numbering {
	return Numbering{max: vars, absent: vars - len(kept), user: kept}
}

// Max returns the user's largest variable: the greater of the header's count and the largest one seen.
func (n Numbering) Max() int { return n.max }

// Absent returns how many of the variables up to Max were left out of the formula, since they occur nowhere.
func (n Numbering) Absent() int { return n.absent }

// User returns the user's literal for a dense one.
func (n Numbering) User(l Lit) Lit {
	if v := l.Var(); int(v) < len(n.user) {
		return n.user[v].Pos().SignedAs(l)
	}
	return l + Lit(2*n.absent)
}

// Dense is the inverse of User. It fails for a variable that was left out.
func (n Numbering) Dense(l Lit) (dense Lit, ok bool) {
	if n.absent == 0 || int(l.Var()) >= n.max {
		return l - Lit(2*n.absent), true
	}
	v, ok := slices.BinarySearch(n.user, l.Var())
	return Var(v).Pos().SignedAs(l), ok
}

// UserFormula returns f over the user's variables. That is f itself unless variables were left out.
func (n Numbering) UserFormula(f *Formula) *Formula {
	if n.absent == 0 {
		return f
	}
	lits := make([]Lit, len(f.lits))
	for i, l := range f.lits {
		lits[i] = n.User(l)
	}
	return FromArrays(f.Vars+n.absent, lits, slices.Clone(f.ends))
}
