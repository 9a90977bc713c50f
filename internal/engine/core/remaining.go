package core

import "github.com/autark-sat/autark/internal/cnf"

// Remaining returns the irredundant clauses in names, simplified by level 0, which must be the level and propagated.
// They are satisfiable exactly if the given ones are.
func (c *Core) Remaining() *cnf.Formula {
	f := &cnf.Formula{}
	if c.refuted {
		f.Add()
		return f
	}
	clauses := c.Snapshot(cnf.MaxVariable)
	for i := range uint32(clauses.Len()) {
		f.Add(c.named(clauses.Clause(i))...)
	}
	return f
}
