package backdoor

import (
	"math/bits"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// exhauster goes through the assignments to a backdoor. Bit i of an assignment's number is the value of its ith
// variable, and a batch is the assignments that differ only in the lowest bits.
//
// The proof is a tree search that tries false first. The lemma of an assignment holds its false variables: the true
// ones follow from the lemmas of the subtrees that are done.
type exhauster struct {
	c        *core.Core
	backdoor []cnf.Var
	program  *program
	stats    *Stats

	logging bool
	lemmas  [][]cnf.Lit // in the proof now; the slots past them keep their memory
	model   cnf.Model
}

func newExhauster(c *core.Core, backdoor []cnf.Var, p *program, stats *Stats) *exhauster {
	for i := range min(len(backdoor), laneBits) {
		p.set(i, lanesWithBit(i))
	}
	return &exhauster{c: c, backdoor: backdoor, program: p, stats: stats}
}

func (e *exhauster) assignments() uint64 { return 1 << len(e.backdoor) }
func (e *exhauster) batches() uint64     { return max(1, e.assignments()/laneCount) }

// run reports whether it has refuted its core. Otherwise it has found a model, or the budget has ended.
func (e *exhauster) run(budget core.Budget) bool {
	e.logging = e.c.Logging()
	defer e.drop(0)
	for batch := range e.batches() {
		if budget.Spent() || !e.refuteBatch(batch, budget) {
			return false
		}
	}
	e.c.Refute()
	return true
}

func (e *exhauster) refuteBatch(batch uint64, budget core.Budget) bool {
	first := batch * laneCount
	for i := laneBits; i < len(e.backdoor); i++ {
		e.program.set(i, [...]lanes{{}, allLanes}[first>>i&1])
	}
	failed, end := e.program.run(), min(first+laneCount, e.assignments())
	e.stats.Assignments += int64(end - first)
	if *failed == allLanes && !e.logging {
		return true
	}
	for n := first; n < end; n++ {
		done := len(e.lemmas) - bits.TrailingZeros64(^n) // the lemmas from here on are of the subtree that ends with n
		if !failed.has(n-first) && !e.refute(n, e.c.Allow(min(budget.Left(), e.searchTicks()))) {
			return false
		}
		if e.logging && n+1 < e.assignments() {
			e.log(n, 1)
			e.replace(done)
		}
	}
	return true
}

// searchTicks bounds the search below one assignment. If that takes more, the variables were no backdoor.
func (e *exhauster) searchTicks() int64 { return 200_000 + 20*int64(e.c.Clauses()) }

// refute is plain DPLL under an assignment in which the program has found no conflict.
func (e *exhauster) refute(n uint64, budget core.Budget) bool {
	c := e.c
	defer c.Backtrack(0)
	e.stats.Searched++
	c.OpenLevel()
	for i, v := range e.backdoor {
		c.Assign(v.Lit(n>>i&1 == 1), core.NoReason)
	}
	for next := cnf.Var(0); !budget.Spent(); {
		switch conflict := c.Propagate() != core.NoRef; {
		case conflict && c.Level() == 1:
			return true
		case conflict:
			if e.logging {
				e.log(n, c.Level())
			}
			decision := c.Decision(c.Level())
			c.Backtrack(c.Level() - 1)
			c.Assign(decision.Not(), core.NoReason)
			next = decision.Var()
		case c.Complete():
			e.model = c.Model(nil)
			return false
		default:
			from := next
			for !c.Free(next) {
				next++
			}
			c.Ticks += int64(next-from) / 16
			c.Decide(next.Neg())
		}
	}
	return false
}

// log adds the lemma of an assignment, with the decisions from level 2 up to some level.
func (e *exhauster) log(n uint64, level uint32) {
	if len(e.lemmas) == cap(e.lemmas) {
		e.lemmas = append(e.lemmas, nil)[:len(e.lemmas)]
	}
	e.lemmas = e.lemmas[:len(e.lemmas)+1]
	lemma := e.lemmas[len(e.lemmas)-1][:0]
	for i, v := range e.backdoor {
		if n>>i&1 == 0 {
			lemma = append(lemma, v.Pos())
		}
	}
	for ; level > 1; level-- {
		lemma = append(lemma, e.c.Decision(level).Not())
	}
	e.c.Ticks += 1 + int64(len(lemma)/2)
	e.c.LogAdd(lemma)
	e.lemmas[len(e.lemmas)-1] = lemma
}

// replace deletes the lemmas from some position on, but for the last.
func (e *exhauster) replace(from int) {
	last := len(e.lemmas) - 1
	e.lemmas[from], e.lemmas[last] = e.lemmas[last], e.lemmas[from]
	e.drop(from + 1)
}

// drop deletes the lemmas from some position on.
func (e *exhauster) drop(from int) {
	for _, lemma := range e.lemmas[from:] {
		e.c.LogDelete(lemma)
	}
	e.lemmas = e.lemmas[:from]
}
