package dpll

import (
	"iter"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// node is a refuted node ρ of the tree, seen from an ancestor ρ'. Its targets are what Σ|ρ has and Σ|ρ' lacks: the
// clauses that ρ shortened further and left unsatisfied, without their false literals. If Σ|ρ' implies them all,
// ρ is a local autarky, and ρ' is refuted too.
type node struct {
	db      *database
	lits    []cnf.Lit // ρ without ρ'
	holds   []bool    // by literal: it is in lits
	targets []target
	pool    []cnf.Lit // of the targets
}

type target struct {
	lits  []cnf.Lit
	level uint32 // its implication level, or unproved
}

const unproved = ^uint32(0)

func newNode(db *database) node { return node{db: db, holds: make([]bool, 2*db.c.Vars())} }

// clear makes ρ equal to ρ'.
func (n *node) clear() {
	for _, l := range n.lits {
		n.holds[l] = false
	}
	n.lits, n.targets, n.pool = n.lits[:0], n.targets[:0], n.pool[:0]
}

// extend adds literals to ρ that ρ' does not have, or is about to lose.
func (n *node) extend(lits []cnf.Lit) {
	for _, l := range lits {
		n.holds[l] = true
	}
	n.lits = append(n.lits, lits...)
}

// shortenedBy adds the targets that are due to some literals of the node, and yields each. Kept sub-clauses count,
// as the refutation may have used them. It cannot have used a clause that the ancestor satisfies.
func (n *node) shortenedBy(lits []cnf.Lit, ancestor prefix) iter.Seq[[]cnf.Lit] {
	return func(yield func([]cnf.Lit) bool) {
		n.db.startPass()
		for _, l := range lits {
			for _, clause := range n.db.unvisited(l.Not()) {
				if rest, unsatisfied := n.reduce(clause, ancestor); unsatisfied {
					n.targets = append(n.targets, target{rest, unproved})
					if !yield(rest) {
						return
					}
				}
			}
		}
	}
}

// list adds all the targets that are due to some literals of the node.
func (n *node) list(lits []cnf.Lit, ancestor prefix) {
	n.shortenedBy(lits, ancestor)(func([]cnf.Lit) bool { return true })
}

// reduce returns what ρ leaves of a clause, unless it satisfies it.
func (n *node) reduce(clause []cnf.Lit, ancestor prefix) (rest []cnf.Lit, unsatisfied bool) {
	start := len(n.pool)
	for _, l := range clause {
		switch value := ancestor.value(l); {
		case value == core.True || n.holds[l]:
			n.pool = n.pool[:start]
			return nil, false
		case value == core.Open && !n.holds[l.Not()]:
			n.pool = append(n.pool, l)
		}
	}
	return n.pool[start:], true
}
