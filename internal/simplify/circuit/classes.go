package circuit

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// classes is a union-find structure over literals. It holds, for each variable, a literal equivalent to it.
type classes []cnf.Lit

func newClasses(vars int) classes {
	parents := make(classes, vars)
	for v := range parents {
		parents[v] = cnf.Var(v).Pos()
	}
	return parents
}

// find returns the representative of l, and halves the path to it.
func (parents classes) find(l cnf.Lit) cnf.Lit {
	for {
		parent := parents[l.Var()]
		if parent.Var() == l.Var() {
			return l
		}
		parents[l.Var()] = parents[parent.Var()].SignedAs(parent)
		l = parents[l.Var()].SignedAs(l)
	}
}

// merge makes one representative stand for that of another class.
func (parents classes) merge(from, into cnf.Lit) {
	if core.Checked && (from.Var() == into.Var() || parents.find(from) != from || parents.find(into) != into) {
		panic("classes: merge needs the representatives of two classes")
	}
	parents[from.Var()] = into.SignedAs(from)
}
