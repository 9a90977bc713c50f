package core

import "github.com/autark-sat/autark/internal/cnf"

// Retire records an irredundant clause that is about to go although the rest does not imply it. A model that
// falsifies it is mended by making witness true. With no clause, witness is made true in any case.
func (c *Core) Retire(witness cnf.Lit, clause []cnf.Lit) {
	c.removed.push(c.Name(witness), c.named(clause))
}

// Model extends a complete assignment to a model of all clauses that were ever given, indexed by name.
// It reuses the memory of model.
func (c *Core) Model(model cnf.Model) cnf.Model {
	model = Resize(model, c.Names())
	for name, h := range c.names.homes {
		model[name] = h == wasTrue || h.exists() && c.Value(cnf.Var(h).Pos()) == True
	}
	for witness, clause := range c.removed.newestFirst() {
		if !model.Satisfies(clause) {
			model[witness.Var()] = !witness.Negative()
		}
	}
	return model
}

// restore puts every retired clause back. Learned clauses stay valid, since they follow from the formula
// with those clauses too.
func (c *Core) restore() {
	var lits []cnf.Lit
	for _, clause := range c.removed.newestFirst() {
		lits = lits[:0]
		for _, name := range clause {
			lits = append(lits, c.revive(name))
		}
		if len(lits) > 0 {
			c.AddNormalized(lits, Irredundant)
		}
	}
	// A variable that had no clause left must come back too, or the next import would not see a difference.
	for name, h := range c.names.homes {
		if h != wasTrue && h != wasFalse {
			c.revive(cnf.Var(name).Pos())
		}
	}
	c.removed = removedClauses{}
}
