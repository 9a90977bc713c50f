package checker

import (
	"iter"

	"github.com/autark-sat/autark/internal/cnf"
)

// arena holds every clause of a window, in the order of their addition: a header, then literals without repeats, then
// for a long clause its cursor.
type arena []cnf.Lit

// ref is the offset of a clause. Later clauses have larger refs, and no clause is at noClause.
type ref uint32

const (
	noClause   ref = 0
	maxWords       = 1<<31 - 1 // a watch needs one more bit
	maxSize        = 1<<(32-flagBits) - 1
	longClause     = 256 // from this size on, the search for a watch goes on where it last ended
)

// The header: the clause's ID, then its size above the flags.
const (
	idWord = iota
	sizeWord
	headerWords
)

const (
	coreFlag      cnf.Lit = 1 << iota // the verdict depends on it
	preferredFlag                     // propagated before the others
	deletedFlag                       // not in the formula at the current step
	guardedFlag                       // has to follow by unit propagation, whether it is needed or not
	flagBits      = iota
)

func newArena(words int) arena { return make(arena, 1, 1+words) }

func wordsFor(size int) int {
	if size >= longClause {
		return headerWords + size + 1
	}
	return headerWords + size
}

func (a *arena) add(id clauseID, lits []cnf.Lit) (ref, error) {
	if len(*a) > maxWords-wordsFor(len(lits)) || len(lits) > maxSize {
		return noClause, ErrTooLarge
	}
	r := ref(len(*a))
	*a = append(append(withRoom(*a, wordsFor(len(lits))), cnf.Lit(id), cnf.Lit(len(lits))<<flagBits), lits...)
	if len(lits) >= longClause {
		*a = append(*a, 2)
	}
	return r, nil
}

func (a arena) lits(r ref) []cnf.Lit {
	start := uint(r) + headerWords
	end := start + uint(a[start-headerWords+sizeWord]>>flagBits)
	return a[start:end:end]
}

// cursor is an index into the literals of a long clause, past its watches.
func (a arena) cursor(r ref) *cnf.Lit { return &a[int(r)+headerWords+len(a.lits(r))] }

func (a arena) id(r ref) clauseID                { return clauseID(a[r+idWord]) }
func (a arena) has(r ref, flags cnf.Lit) bool    { return a[r+sizeWord]&flags != 0 }
func (a arena) hasAll(r ref, flags cnf.Lit) bool { return a[r+sizeWord]&flags == flags }
func (a arena) set(r ref, flag cnf.Lit)          { a[r+sizeWord] |= flag }
func (a arena) unset(r ref, flag cnf.Lit)        { a[r+sizeWord] &^= flag }

// alive yields the clauses that are not deleted.
func (a arena) alive() iter.Seq[ref] {
	return func(yield func(ref) bool) {
		for r := range a.all() {
			if !a.has(r, deletedFlag) && !yield(r) {
				return
			}
		}
	}
}

func (a arena) all() iter.Seq[ref] {
	return func(yield func(ref) bool) {
		for r := ref(1); int(r) < len(a) && yield(r); {
			r += ref(wordsFor(len(a.lits(r))))
		}
	}
}
