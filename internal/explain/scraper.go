package explain

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// scrape is Scraper (Kullmann, SAT 2001). No autarky assigns a variable of a resolution refutation, so those are
// crossed out of every clause until the rest has a model, which is the maximum autarky. With a variable for each
// literal, crossing out is two unit clauses, and one solver serves for all rounds.
func (t *trimmer) scrape() error {
	rest := t.rest()
	c := t.newPartial(manyCalls)
	selectors := make([]cnf.Lit, rest.Len())
	for i, clause := range rest.All() {
		if t.stop.Load() {
			return ErrStopped
		}
		selectors[i] = c.newLit()
		c.AddClause(substitutes([]cnf.Lit{selectors[i].Not()}, clause)...)
	}
	clauseOf := func(selector cnf.Lit) []cnf.Lit { return rest.Clause(int(selector.Var()) - 2*rest.Vars) }
	for {
		sat, err := c.satisfiable(selectors...)
		if err != nil {
			return err
		}
		if sat {
			t.adoptPartial(c)
			return nil
		}
		for _, selector := range c.Failed() {
			for _, l := range clauseOf(selector) {
				t.crossed[l.Var()] = true
				forbid(c, l.Var())
			}
		}
		selectors = slices.DeleteFunc(selectors, func(selector cnf.Lit) bool {
			empty := !slices.ContainsFunc(clauseOf(selector), func(l cnf.Lit) bool { return t.open(l.Var()) })
			if empty {
				c.AddClause(selector.Not())
			}
			return empty
		})
	}
}
