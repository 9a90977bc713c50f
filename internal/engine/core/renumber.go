package core

import "github.com/autark-sat/autark/internal/cnf"

// Renumbering lists, for each variable, the number that it had before. It is ascending.
type Renumbering []cnf.Var

// Renumbered applies a renumbering to an array that is indexed by variable, in place.
func Renumbered[T any](r Renumbering, byVar []T) []T {
	for v, old := range r {
		byVar[v] = byVar[old]
	}
	return Resize(byVar, len(r))
}

// Renumber drops the removed and the fixed variables, so that the rest lie close together in every array.
// Assumed variables stay. The clauses must be detached. It returns nil if it was stopped.
func (c *Core) Renumber() Renumbering {
	if c.Tidy(); c.NewUnits() > 0 || c.refuted {
		return nil
	}
	if c.Logging() {
		c.logUnits()
	}
	r := make(Renumbering, 0, c.ActiveVars())
	var units []cnf.Lit
	for old := range cnf.Var(c.Vars()) {
		v, value, h := cnf.Var(len(r)), c.Value(old.Pos()), &c.names.homes[c.names.of[old]]
		switch {
		case c.Has(old, Removed):
			*h = wasRemoved
		case value == Open || c.Has(old, Assumed):
			*h, r = home(v), append(r, old)
			if value != Open {
				units = append(units, v.Lit(value == True))
			}
		case value == True:
			*h = wasTrue
		default:
			*h = wasFalse
		}
	}
	for _, cl := range c.Arena() {
		lits := cl.Lits()
		for i, l := range lits {
			lits[i] = cnf.Var(c.names.homes[c.names.of[l.Var()]]).Pos().SignedAs(l)
		}
	}
	c.flags, c.names.of = Renumbered(r, c.flags), Renumbered(r, c.names.of)
	c.resize(len(r))
	clear(c.values)
	c.assigned, c.census.Removed = 0, 0
	for _, l := range units {
		c.Assign(l, NoReason)
	}
	c.garbage.units, c.log.units = len(units), len(units)
	return r
}
