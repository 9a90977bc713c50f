package dpll

import (
	"math/rand/v2"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/engine/order"
	"github.com/autark-sat/autark/internal/option"
)

// Branching is a decision heuristic.
type Branching uint8

const (
	// MOMS takes the variable with the most occurrences in clauses of minimum size, the commoner sign first.
	MOMS Branching = iota
	// VSIDS takes the variable that recent refutations used most, with the value that it had last.
	VSIDS
	// Index takes the lowest variable, true first.
	Index
)

// Setting declares the option that b holds.
func (b *Branching) Setting() option.Setting {
	return option.NewChoice(b, "branching", MOMS, "moms|vsids|index", "decision heuristic of dpll")
}

type brancher interface {
	// next returns an open literal, or NoLit once every clause is satisfied. If all clauses with its variable are
	// satisfied, either value will do, and it does not branch.
	next() (l cnf.Lit, branches bool)
	// bump notes the literals of a level that its refutation used.
	bump(lits []cnf.Lit)
	// release notes literals that are about to be unassigned.
	release(lits []cnf.Lit)
}

func newBrancher(db *database, opts Options) brancher {
	switch vars := db.c.Vars(); opts.Branching {
	case Index:
		return &lowestIndex{db: db}
	case VSIDS:
		return newActivity(db, tieBreaks(vars, opts.Seed))
	default:
		return &moms{db: db, ties: tieBreaks(vars, opts.Seed), counts: make([]int64, 2*vars)}
	}
}

// tieBreaks gives each variable a distinct number below vars. The higher one wins a tie.
func tieBreaks(vars int, seed int64) []int {
	if seed != 0 {
		return rand.New(rand.NewPCG(uint64(seed), 0)).Perm(vars)
	}
	ties := make([]int, vars)
	for v := range ties {
		ties[v] = vars - 1 - v
	}
	return ties
}

type lowestIndex struct {
	db     *database
	cursor cnf.Var // all lower variables are assigned
}

func (b *lowestIndex) next() (l cnf.Lit, branches bool) {
	if b.db.c.Complete() {
		return cnf.NoLit, false
	}
	for !b.db.c.Free(b.cursor) {
		b.cursor++
	}
	return b.cursor.Pos(), b.db.matters(b.cursor)
}

func (*lowestIndex) bump([]cnf.Lit) {}

func (b *lowestIndex) release(lits []cnf.Lit) {
	for _, l := range lits {
		b.cursor = min(b.cursor, l.Var())
	}
}

type activity struct {
	db       *database
	heap     order.Heap
	negative []bool // by variable: the saved phase
}

func newActivity(db *database, ties []int) *activity {
	b := &activity{db: db, negative: make([]bool, len(ties))}
	b.heap.Grow(len(ties))
	for v, tie := range ties {
		// The ties replace the heap's own, and stay below the first bump.
		b.heap.Raise(cnf.Var(v), float64(tie)/float64(len(ties))-b.heap.Score(cnf.Var(v)))
	}
	b.heap.Refill(db.c)
	return b
}

func (b *activity) next() (l cnf.Lit, branches bool) {
	if b.db.c.Complete() {
		return cnf.NoLit, false
	}
	v := b.heap.Next(b.db.c)
	return v.Lit(!b.negative[v]), b.db.matters(v)
}

func (b *activity) bump(lits []cnf.Lit) { b.heap.Bump(lits) }

func (b *activity) release(lits []cnf.Lit) {
	b.heap.Release(lits)
	for _, l := range lits {
		b.negative[l.Var()] = l.Negative()
	}
}

// moms looks at every clause for each decision.
type moms struct {
	db       *database
	ties     []int
	counts   []int64 // by literal; zero between decisions
	shortest []cnf.Lit
}

// momsWeight puts the product of the two counts before their sum, which favours a variable that shortens clauses in
// both branches. Any large number would do.
const momsWeight = 1024

func (b *moms) next() (best cnf.Lit, branches bool) {
	b.findShortest()
	for _, l := range b.shortest {
		b.counts[l]++
	}
	best, bestScore := cnf.NoLit, int64(0)
	for _, l := range b.shortest {
		v := l.Var()
		pos, neg := b.counts[v.Pos()], b.counts[v.Neg()]
		score := momsWeight*pos*neg + pos + neg
		if score > bestScore || score == bestScore && b.ties[v] > b.ties[best.Var()] {
			best, bestScore = v.Lit(pos >= neg), score
		}
	}
	for _, l := range b.shortest {
		b.counts[l] = 0
	}
	return best, true
}

// findShortest lists the open literals of the shortest clauses that are not satisfied.
func (b *moms) findShortest() {
	c, least := b.db.c, 0
	b.shortest = b.shortest[:0]
	c.Ticks += int64(len(b.db.clauses) / 4) // about so many short clauses share a cache line
	for i := range b.db.clauses {
		lits := b.db.clauses[i].lits
		size, _ := b.db.remaining(lits)
		if size == 0 || size > least && least > 0 {
			continue
		}
		if size < least {
			b.shortest = b.shortest[:0]
		}
		least = size
		for _, l := range lits {
			if c.Value(l) == core.Open {
				b.shortest = append(b.shortest, l)
			}
		}
	}
}

func (*moms) bump([]cnf.Lit)    {}
func (*moms) release([]cnf.Lit) {}
