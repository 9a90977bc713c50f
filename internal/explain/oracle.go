package explain

import (
	"errors"

	"github.com/autark-sat/autark/internal/cnf"
)

// errSatisfiable unwinds a search that has found a model of all groups, so that there is nothing to explain.
var errSatisfiable = errors.New("satisfiable")

// oracle decides subsets of an instance. Each group has a selector, a variable that puts its clauses in force.
type oracle struct {
	client
	in *instance
}

func (e *Explainer) newOracle(in *instance, w workload) oracle {
	o := oracle{e.newClient(w), in}
	selected := cnf.Formula{Vars: in.formula.Vars + in.groups()}
	var lits []cnf.Lit
	for i, clause := range in.formula.All() {
		lits = append(lits[:0], clause...)
		if g := int(in.groupOf[i]); g != hard {
			lits = append(lits, o.selector(g).Not())
		}
		selected.Add(lits...)
	}
	o.AddFormula(&selected)
	for g := range in.groups() {
		o.Freeze(o.selector(g).Var())
	}
	return o
}

func (o oracle) selector(g int) cnf.Lit { return cnf.Var(o.in.formula.Vars + g).Pos() }

// selectors appends the selectors of groups to lits.
func (o oracle) selectors(lits []cnf.Lit, groups []int) []cnf.Lit {
	for _, g := range groups {
		lits = append(lits, o.selector(g))
	}
	return lits
}

// check reports whether some groups are satisfiable.
func (o oracle) check(groups []int) (bool, error) {
	return o.satisfiable(o.selectors(make([]cnf.Lit, 0, len(groups)), groups)...)
}

// core returns the groups that the last refutation used, in the order in which they were assumed.
func (o oracle) core() []int {
	var groups []int
	for _, l := range o.Failed() {
		if g := int(l.Var()) - o.in.formula.Vars; g >= 0 && g < o.in.groups() {
			groups = append(groups, g)
		}
	}
	return groups
}

// prefer makes the solver try to satisfy groups.
func (o oracle) prefer(groups []int) {
	for _, g := range groups {
		o.SetPhase(o.selector(g))
	}
}
