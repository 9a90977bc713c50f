package checker

import (
	"iter"

	"github.com/autark-sat/autark/internal/cnf"
)

// arena holds every clause of a proof, in the order of their addition: a header, then literals without repeats.
type arena []cnf.Lit

// ref is the offset of a clause. Later clauses have larger refs, and no clause is at noClause.
type ref uint32

const (
	noClause ref = 0
	maxWords     = 1<<31 - 1 // a watch needs one more bit
	maxSize      = 1<<(32-flagBits) - 1
)

// The header: the clause's ID, then its size above the flags.
const (
	idWord = iota
	sizeWord
	headerWords
)

const (
	coreFlag      cnf.Lit = 1 << iota // the empty clause depends on it
	preferredFlag                     // propagated before the others
	deletedFlag                       // not in the formula at the current step
	flagBits      = iota
)

func newArena(words int) arena { return make(arena, 1, 1+words) }

func (a *arena) add(id clauseID, lits []cnf.Lit) (ref, error) {
	if len(*a) > maxWords-headerWords-len(lits) || len(lits) > maxSize {
		return noClause, ErrTooLarge
	}
	r := ref(len(*a))
	*a = append(append(withRoom(*a, headerWords+len(lits)), cnf.Lit(id), cnf.Lit(len(lits))<<flagBits), lits...)
	return r, nil
}

func (a arena) lits(r ref) []cnf.Lit {
	start := uint(r) + headerWords
	end := start + uint(a[start-headerWords+sizeWord]>>flagBits)
	return a[start:end:end]
}

func (a arena) id(r ref) clauseID             { return clauseID(a[r+idWord]) }
func (a arena) has(r ref, flags cnf.Lit) bool { return a[r+sizeWord]&flags != 0 }
func (a arena) set(r ref, flag cnf.Lit)       { a[r+sizeWord] |= flag }
func (a arena) unset(r ref, flag cnf.Lit)     { a[r+sizeWord] &^= flag }

// all yields every clause, deleted or not.
func (a arena) all() iter.Seq[ref] {
	return func(yield func(ref) bool) {
		for r := ref(1); int(r) < len(a) && yield(r); {
			r += headerWords + ref(len(a.lits(r)))
		}
	}
}
