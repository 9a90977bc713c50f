package explain

import "github.com/autark-sat/autark/internal/cnf"

// sift is Sifter (Liffiton and Sakallah, SAT 2008). The models of an instrumented formula are the autarkies, and a
// bound on the clauses that they leave slides down until there is none.
func (t *trimmer) sift() error {
	rest := t.rest()
	c := t.newPartial(manyCalls)
	disabled := t.instrument(c, rest)
	// The bound counts the instrumented clauses only. The paper's line 10 subtracts those of pure literals twice.
	bound := c.AddAtMost(disabled, rest.Len()-1)
	for rest.Len() > 0 {
		if sat, err := c.satisfiable(); !sat {
			return err
		}
		t.adoptPartial(c)
		rest = t.rest()
		bound.Tighten(rest.Len() - 1)
	}
	return nil
}

// instrument adds the paper's encoding of f, and returns for each clause the literal that says it is disabled.
func (t *trimmer) instrument(c client, f *cnf.Formula) (disabled []cnf.Lit) {
	enabled := make([]cnf.Lit, f.Vars)
	for v := range cnf.Var(f.Vars) {
		if !t.open(v) {
			continue
		}
		value := c.newLit()
		enabled[v] = c.newLit()
		for _, l := range []cnf.Lit{v.Pos(), v.Neg()} {
			c.AddClause(substitute(l).Not(), enabled[v])
			c.AddClause(substitute(l).Not(), value.SignedAs(l))
			c.AddClause(substitute(l), enabled[v].Not(), value.SignedAs(l).Not())
		}
	}
	for _, clause := range f.All() {
		if t.stop.Load() {
			break
		}
		selector := c.newLit()
		c.AddClause(substitutes([]cnf.Lit{selector.Not()}, clause)...)
		for _, l := range clause {
			c.AddClause(enabled[l.Var()].Not(), selector)
		}
		disabled = append(disabled, selector.Not())
	}
	return disabled
}
