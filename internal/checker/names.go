package checker

import (
	"strings"

	"github.com/autark-sat/autark/internal/cnf"
)

// names numbers variables in the order in which they turn up, so that memory follows those that occur.
type names struct {
	outer  []cnf.Var           // by inner variable
	table  []uint32            // by outer variable: the inner one plus 1, or 0
	sparse map[cnf.Var]cnf.Var // variables that were too large for the table when they were first seen
}

// The table may be this many times longer than the list of variables, plus the slack.
const (
	tableFactor = 16
	tableSlack  = 1 << 16
)

// literals returns the length of an array indexed by inner literal.
func (n *names) literals() int { return 2 * len(n.outer) }

func (n *names) inner(l cnf.Lit) cnf.Lit { return n.translate([]cnf.Lit{l})[0] }

func (n *names) lookUp(v cnf.Var) cnf.Var {
	inner, known := n.sparse[v]
	if !known {
		inner = cnf.Var(len(n.outer))
		n.outer = append(n.outer, v)
	}
	if int(v) < tableFactor*len(n.outer)+tableSlack {
		n.table = grown(n.table, int(v)+1)
		n.table[v] = uint32(inner) + 1
	} else if !known {
		if n.sparse == nil {
			n.sparse = map[cnf.Var]cnf.Var{}
		}
		n.sparse[v] = inner
	}
	return inner
}

// translate renames literals in place, from outer to inner.
func (n *names) translate(lits []cnf.Lit) []cnf.Lit {
	for i, l := range lits {
		if v := l.Var(); int(v) < len(n.table) && n.table[v] != 0 {
			lits[i] = cnf.Var(n.table[v] - 1).Pos().SignedAs(l)
		} else {
			lits[i] = n.lookUp(v).Pos().SignedAs(l)
		}
	}
	return lits
}

// original returns a copy of inner literals under their outer names.
func (n *names) original(lits []cnf.Lit) []cnf.Lit { return n.appendOriginal(nil, lits) }

func (n *names) appendOriginal(outer, lits []cnf.Lit) []cnf.Lit {
	for _, l := range lits {
		outer = append(outer, n.outer[l.Var()].Pos().SignedAs(l))
	}
	return outer
}

// show formats a clause for a message.
func show(clause []cnf.Lit) string {
	const longest = 12
	if len(clause) == 0 {
		return "the empty clause"
	}
	var words []string
	for _, l := range clause[:min(len(clause), longest)] {
		words = append(words, l.String())
	}
	if len(clause) > longest {
		words = append(words, "...")
	}
	return "(" + strings.Join(words, " ") + ")"
}

// grown pads s with zero values to a length of at least n.
func grown[T any](s []T, n int) []T {
	if n <= len(s) {
		return s
	}
	return withRoom(s, n-len(s))[:n]
}

// withRoom makes room for n more elements. It doubles the array; append would copy a large one four times as often.
func withRoom[S ~[]T, T any](s S, n int) S {
	if len(s)+n <= cap(s) {
		return s
	}
	return append(make(S, 0, 2*len(s)+n), s...)
}

// withoutRepeats drops repeated literals in place. The marks are indexed by literal, and are clear before and after.
func withoutRepeats(lits []cnf.Lit, marks []bool) []cnf.Lit {
	kept := lits[:0]
	for _, l := range lits {
		if !marks[l] {
			marks[l] = true
			kept = append(kept, l)
		}
	}
	setAll(marks, kept, false)
	return kept
}

func setAll(marks []bool, lits []cnf.Lit, to bool) {
	for _, l := range lits {
		marks[l] = to
	}
}
