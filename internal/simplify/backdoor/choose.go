package backdoor

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

const (
	// maxPicks is the size of a backdoor that would take days.
	maxPicks = 40
	// The choice is given up if the first so many picks settle fewer than half as many other variables.
	trialPicks = 20
)

// Two measures of a closure, of which a pick is to make the most.
func settledCount(k *closure) int { return len(k.order) }
func impliedCount(k *closure) int { return k.values }

// choose returns variables whose values decide the formula by propagation, or nil. Each is the best of the first so
// many favourites that are left, or else of all variables.
func (k *closure) choose(favourites, all []cnf.Var, width int, measure func(*closure) int,
	budget core.Budget,
) (picks []cnf.Var) {
	k.reset()
	for !k.decided() {
		if len(picks) == maxPicks || len(picks) == trialPicks && 2*len(k.order) < 3*trialPicks || budget.Spent() {
			return nil
		}
		if favourites = slices.DeleteFunc(favourites, k.known); len(favourites) == 0 {
			favourites = slices.DeleteFunc(slices.Clone(all), k.known)
		}
		k.c.Ticks += int64(len(favourites) / 16)
		picks = append(picks, k.best(favourites[:min(len(favourites), width)], measure, budget))
		k.pick(picks[len(picks)-1])
	}
	return picks
}

func (k *closure) known(v cnf.Var) bool { return k.state[v] != unknown }

// byNeighbours puts the variables first that share clauses with the most others, as the inputs of arithmetic do.
func (k *closure) byNeighbours() []cnf.Var {
	neighbours, seenBy := make([]int32, k.c.Vars()), make([]cnf.Var, k.c.Vars())
	for _, v := range k.vars {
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
	vars := slices.Clone(k.vars)
	slices.SortStableFunc(vars, func(a, b cnf.Var) int { return int(neighbours[b] - neighbours[a]) })
	return vars
}

// best returns the first of the candidates that make the most of a measure.
func (k *closure) best(candidates []cnf.Var, measure func(*closure) int, budget core.Budget) cnf.Var {
	best, most := candidates[0], 0
	for i := 0; i < len(candidates) && len(candidates) > 1 && !budget.Spent(); i++ {
		k.try(func() {
			if k.pick(candidates[i]); measure(k) > most {
				best, most = candidates[i], measure(k)
			}
		})
	}
	return best
}

// minimise drops the picks that later ones have made needless, and leaves the closure at the rest.
func (k *closure) minimise(picks []cnf.Var, budget core.Budget) (needed []cnf.Var) {
	k.reset()
	for i, v := range picks {
		if k.known(v) || k.decided() {
			continue
		}
		needless := false
		k.try(func() {
			for j := i + 1; j < len(picks) && !budget.Spent(); j++ {
				k.pick(picks[j])
			}
			needless = k.decided()
		})
		if !needless {
			needed = append(needed, v)
			k.pick(v)
		}
	}
	return needed
}
