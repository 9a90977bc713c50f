package parity

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// term is the conjunction of two literals, or a variable as the conjunction of its positive literal with itself.
type term [2]cnf.Lit

func plain(v cnf.Var) term { return term{v.Pos(), v.Pos()} }

func (t term) product() bool { return t[0] != t[1] }

// column is the number of a term.
type column = uint32

// equation says whether an odd number of some terms is true.
type equation struct {
	columns []column // ascending
	odd     bool
}

// sum appends the columns that are in just one of two ascending lists.
func sum(to, a, b []column) []column {
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			to, a = append(to, a[0]), a[1:]
		case a[0] > b[0]:
			to, b = append(to, b[0]), b[1:]
		default:
			a, b = a[1:], b[1:]
		}
	}
	return append(append(to, a...), b...)
}

// equations are those that the clauses spell out. Unit propagation refutes each full assignment that violates one.
type equations struct {
	given []equation
	terms []term // by column

	variables []column // by variable: its column plus one, or 0
	products  map[term]column

	covered []core.Ref // the long clauses that follow from the equations
	classes []column   // by column: the first one that binary clauses tie it to
}

func (e *equations) columnOf(t term) column {
	next := column(len(e.terms))
	if t.product() {
		if known, ok := e.products[t]; ok {
			return known
		}
		e.products[t] = next
	} else {
		slot := &e.variables[t[0].Var()]
		if *slot != 0 {
			return *slot - 1
		}
		*slot = next + 1
	}
	e.terms, e.classes = append(e.terms, t), append(e.classes, next)
	return next
}

func (e *equations) add(c *core.Core, terms []term, odd bool) {
	if e.variables == nil {
		e.variables, e.products = make([]column, c.Vars()), map[term]column{}
	}
	columns := make([]column, len(terms))
	for i, t := range terms {
		columns[i] = e.columnOf(t)
	}
	slices.Sort(columns)
	e.given = append(e.given, equation{columns, odd})
	c.Ticks += int64(len(terms))
}

// addEquivalences adds the XORs of two variables that hang together with the longer ones. The others are left to
// substitution.
func (e *equations) addEquivalences(c *core.Core) {
	visited, implied := make([]bool, c.Vars()), make([]cnf.Lit, 2*c.Vars())
	var stack []cnf.Var
	for first, t := range e.terms {
		if !t.product() {
			stack = append(stack, t[0].Var())
		}
		for len(stack) > 0 {
			v := stack[len(stack)-1]
			if stack = stack[:len(stack)-1]; visited[v] {
				continue
			}
			visited[v], e.classes[e.columnOf(plain(v))] = true, column(first)
			c.Ticks += 2 + int64(len(c.Watches(v.Pos()))+len(c.Watches(v.Neg())))/16
			for _, w := range c.Watches(v.Neg()) {
				if w.Ref == core.Binary {
					implied[w.Blocker] = v.Neg()
				}
			}
			for _, w := range c.Watches(v.Pos()) {
				if same := w.Blocker.Not(); w.Ref == core.Binary && implied[same] == v.Neg() && !visited[same.Var()] {
					e.add(c, []term{plain(v), plain(same.Var())}, same.Negative())
					stack = append(stack, same.Var())
				}
			}
		}
	}
}
