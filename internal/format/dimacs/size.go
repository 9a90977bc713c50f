package dimacs

import (
	"cmp"

	"github.com/autark-sat/autark/internal/cnf"
)

// sizeLimit is cnf.MaxWords, as users are told it.
const sizeLimit = "the limit of 8 GB (4 bytes a literal, 12 a clause)"

// fits reports whether a solver could hold so many clauses and literals. The reader asks as it goes, so that it
// refuses a formula at the line where it gets too large, before any other work is spent on it.
func (p *parser) fits(clauses, literals int) bool {
	return cnf.ClauseWords*clauses+literals <= cmp.Or(p.options.maxWords, cnf.MaxWords)
}

// checkSize refuses the clauses so far, with the one that is being read, unless they fit.
func (p *parser) checkSize() error {
	if p.fits(len(p.ends)+1, len(p.lits)) {
		return nil
	}
	return p.errorf("the clauses up to here are above %s; split the formula", sizeLimit)
}
