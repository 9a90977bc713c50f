package backdoor

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

const (
	// maxPicks is the size of a backdoor that would take days.
	maxPicks = 40
	// Each pick is the best of so many variables.
	maxCandidates = 48
	// The choice is given up if the first so many picks settle fewer than half as many other variables.
	trialPicks = 12
)

// choose returns variables whose values decide the formula by propagation, or nil, and leaves the closure at them.
// It starts with those that it is given.
func (k *closure) choose(given []cnf.Var, budget core.Budget) (picks []cnf.Var) {
	for candidates := k.byNeighbours(); !k.decided(); {
		if len(picks) == maxPicks || len(picks) == trialPicks && 2*len(k.order) < 3*trialPicks || budget.Spent() {
			return nil
		}
		candidates = slices.DeleteFunc(candidates, k.known)
		k.c.Ticks += int64(len(candidates) / 16)
		if given = slices.DeleteFunc(given, k.known); len(given) > 0 {
			picks = append(picks, given[0])
		} else {
			picks = append(picks, k.best(candidates[:min(len(candidates), maxCandidates)]))
		}
		k.pick(picks[len(picks)-1])
	}
	return picks
}

func (k *closure) known(v cnf.Var) bool { return k.state[v] != unknown }

// byNeighbours puts the variables first that share clauses with the most others, as the inputs of arithmetic do.
func (k *closure) byNeighbours() (vars []cnf.Var) {
	neighbours, seenBy := make([]int, k.c.Vars()), make([]cnf.Var, k.c.Vars())
	for v := range cnf.Var(k.c.Vars()) {
		if !k.c.Free(v) {
			continue
		}
		vars = append(vars, v)
		for _, clauses := range k.clausesOf(v) {
			for _, i := range clauses {
				clause := k.formula.Clause(i)
				k.c.Ticks += int64(len(clause) / 4)
				for _, l := range clause {
					if seenBy[l.Var()] != v+1 {
						seenBy[l.Var()] = v + 1
						neighbours[v]++
					}
				}
			}
		}
	}
	slices.SortStableFunc(vars, func(a, b cnf.Var) int { return neighbours[b] - neighbours[a] })
	return vars
}

// best returns the first of the candidates that settle the most variables.
func (k *closure) best(candidates []cnf.Var) (best cnf.Var) {
	most, before := 0, k.mark()
	for _, v := range candidates {
		if k.pick(v); len(k.order) > most {
			best, most = v, len(k.order)
		}
		k.undo(before)
	}
	return best
}

// minimise drops the picks that later ones have made needless, and leaves the closure at the rest.
func (k *closure) minimise(picks []cnf.Var) (needed []cnf.Var) {
	k.undo(mark{})
	for i, v := range picks {
		before := k.mark()
		if k.known(v) || k.decided() {
			continue
		}
		for _, later := range picks[i+1:] {
			k.pick(later)
		}
		needless := k.decided()
		if k.undo(before); !needless {
			needed = append(needed, v)
			k.pick(v)
		}
	}
	return needed
}
