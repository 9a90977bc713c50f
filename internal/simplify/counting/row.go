package counting

import (
	"iter"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// row says that at most so many of its literals are true. Their variables are distinct.
//
// It holds because of its tree, if it has one. Otherwise any `most` of its literals propagate a conflict, or make all
// others false; and if `most` is 0, each propagates a conflict.
type row struct {
	lits []cnf.Lit
	most int
	tree *counter
}

// strong reports whether the row says more in fractions than its clauses do.
func (r *row) strong() bool { return r.most > 0 && r.most < len(r.lits)-1 }

func clauseRow(clause []cnf.Lit) *row { return &row{lits: negated(clause), most: len(clause) - 1} }

func negated(lits []cnf.Lit) []cnf.Lit {
	result := make([]cnf.Lit, len(lits))
	for i, l := range lits {
		result[i] = l.Not()
	}
	return result
}

// distinct reports whether no variable occurs twice.
func distinct(lits []cnf.Lit) bool {
	sorted := slices.Sorted(slices.Values(lits))
	return len(slices.CompactFunc(sorted, func(k, l cnf.Lit) bool { return k.Var() == l.Var() })) == len(lits)
}

func (a *attempt) addRow(r *row) {
	for _, l := range r.lits {
		a.within.Push(l, uint32(len(a.rows)))
	}
	a.rows = append(a.rows, r)
	a.c.Ticks += int64(len(r.lits))
}

// subsumed reports whether a recovered row implies a clause.
func (a *attempt) subsumed(clause []cnf.Lit) bool {
	rarest := slices.MinFunc(clause, func(k, l cnf.Lit) int { return a.within.Len(k.Not()) - a.within.Len(l.Not()) })
	a.c.Ticks += int64(a.within.Len(rarest.Not()) / 4)
	return slices.ContainsFunc(a.within.Of(rarest.Not()), func(i uint32) bool {
		return a.rows[i].most < len(clause) && !slices.ContainsFunc(clause, func(l cnf.Lit) bool {
			_, found := slices.BinarySearch(a.within.Of(l.Not()), i)
			return !found
		})
	})
}

// inCounter reports whether a clause is likely to be part of a recovered counter.
func (a *attempt) inCounter(clause []cnf.Lit) bool {
	return len(clause) <= 3 && slices.ContainsFunc(clause, func(l cnf.Lit) bool { return a.inner[l.Var()] })
}

// subsets yields the ascending choices of k from 0 to n-1, each with the number of places that it shares with the
// one before.
func subsets(n, k int) iter.Seq2[[]int, int] {
	return func(yield func([]int, int) bool) {
		if k > n {
			return
		}
		chosen := make([]int, k)
		for place, next := 0, 0; ; next = chosen[place] + 1 {
			for i := place; i < k; i++ {
				chosen[i] = next + i - place
			}
			if !yield(chosen, place) {
				return
			}
			for place = k - 1; place >= 0 && chosen[place] == n-k+place; {
				place--
			}
			if place < 0 {
				return
			}
		}
	}
}

// trials makes each choice of k of the literals true in turn, and yields it with its conflict, if any.
func (a *attempt) trials(lits []cnf.Lit, k int) iter.Seq2[[]int, []cnf.Lit] {
	return func(yield func([]int, []cnf.Lit) bool) {
		c, held := a.c, 0
		defer c.Backtrack(a.floor)
		for chosen, shared := range subsets(len(lits), k) {
			var conflict []cnf.Lit
			held = min(held, shared)
			for c.Backtrack(a.floor + uint32(held)); held < k; held++ {
				c.OpenLevel()
				if conflict = a.impose(lits[chosen[held]]); conflict != nil {
					break
				}
			}
			c.Ticks += 1 + int64(len(lits)/16)
			if !yield(chosen, conflict) {
				return
			}
		}
	}
}

// falseAmong appends the false ones of lits.
func (a *attempt) falseAmong(to, lits []cnf.Lit) []cnf.Lit {
	for _, l := range lits {
		if a.c.Value(l) == core.False {
			to = append(to, l)
		}
	}
	return to
}

// implied returns the true literals above the assumptions, the nearest consequences first.
func (a *attempt) implied() []cnf.Lit { return a.c.Trail()[a.c.LevelEnd(a.floor):] }
