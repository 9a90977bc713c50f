package dimacs

import (
	"math/bits"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// xorWidth is the most variables in one piece of an XOR, which then takes eight clauses.
const xorWidth = 4

// atXOR reports whether the next word is an x, alone or with a literal.
func (p *parser) atXOR() bool {
	next, _ := p.in.runeAt(1)
	return (p.in.peek() == 'x' || p.in.peek() == 'X') && (startsNumber(next) || isBlank(next))
}

// xor reads an XOR line as a clause, which cutXORs replaces.
func (p *parser) xor() error {
	if p.file.Kind != CNF {
		return p.errorf("an XOR line needs the header \"p cnf\"")
	}
	p.in.pos++
	err := p.clause()
	if err == nil {
		p.xors = append(p.xors, len(p.ends)-1)
	}
	return err
}

// cutXORs puts clauses in the place of each XOR line of the file. The line's variables are taken in ascending order.
// While more than four are left, the first three give way to a new variable that equals their sum. Checking a proof
// depends on this encoding, so it must not change.
func (p *parser) cutXORs(file *File) error {
	given, xors := file.Formula, p.xors
	if !p.fitsWhenCut(given) {
		return p.errorAt(0, "as clauses, the XOR lines are above %s; split the formula", sizeLimit)
	}
	f := &cnf.Formula{Vars: given.Vars}
	for i, clause := range given.All() {
		switch {
		case stopped(p.options.Stop):
			return ErrStopped
		case len(xors) > 0 && xors[0] == i:
			addXOR(f, clause)
			xors = xors[1:]
		default:
			f.Add(clause...)
		}
	}
	if f.Vars+file.Numbering.Absent() > cnf.MaxVariable {
		return p.errorAt(0, "the XOR lines need variables above the limit of %d; renumber the variables", cnf.MaxVariable)
	}
	file.Formula, file.Helpers = f, f.Vars-given.Vars
	return nil
}

// fitsWhenCut is fits for the result of cutXORs, if no XOR line repeats a variable. Repeats only make it smaller.
func (p *parser) fitsWhenCut(given *cnf.Formula) bool {
	clauses, literals := given.Len(), given.Literals()
	addPieces := func(pieces, width int) {
		added := pieces << max(width-1, 0)
		clauses, literals = clauses+added, literals+added*width
	}
	for _, i := range p.xors {
		length := len(given.Clause(i))
		clauses, literals = clauses-1, literals-length
		cuts := max(length-3, 0) / 2
		addPieces(cuts, xorWidth)
		addPieces(1, length-2*cuts)
	}
	return p.fits(clauses, literals)
}

// addXOR adds clauses which say that an odd number of the literals is true. It sorts them.
func addXOR(f *cnf.Formula, lits []cnf.Lit) {
	slices.Sort(lits)
	odd := true
	var vars []cnf.Var
	for _, l := range lits {
		odd = odd != l.Negative()
		if last := len(vars) - 1; last >= 0 && vars[last] == l.Var() {
			vars = vars[:last]
		} else {
			vars = append(vars, l.Var())
		}
	}
	for len(vars) > xorWidth {
		sum := f.NewVar()
		addParity(f, []cnf.Var{vars[0], vars[1], vars[2], sum}, false)
		vars = vars[2:]
		vars[0] = sum
	}
	addParity(f, vars, odd)
}

// addParity rules out each assignment of the other parity by a clause.
func addParity(f *cnf.Formula, vars []cnf.Var, odd bool) {
	var clause [xorWidth]cnf.Lit
	for values := range uint(1) << len(vars) {
		if (bits.OnesCount(values)%2 == 1) == odd {
			continue
		}
		for i, v := range vars {
			clause[i] = v.Lit(values>>i&1 == 0)
		}
		f.Add(clause[:len(vars)]...)
	}
}
