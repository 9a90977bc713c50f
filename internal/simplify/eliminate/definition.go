package eliminate

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// gateFinder looks for a definition of a variable among its clauses: a subset that is unsatisfiable once the
// variable is crossed out. AND gates are matched by shape. All others, such as XOR, if-then-else and majority,
// are found with a truth table over the nearest few variables.
type gateFinder struct {
	inputs  []cnf.Var
	members []member
	prefix  []truthTable // prefix[i] is the conjunction of the first i members
}

type member struct {
	side   *side
	ref    core.Ref
	models truthTable // of the clause without the variable
}

const (
	maxTableInputs = 8
	maxMembers     = 32
)

type truthTable [1 << maxTableInputs / 64]uint64

func (t truthTable) and(u truthTable) truthTable {
	return truthTable{t[0] & u[0], t[1] & u[1], t[2] & u[2], t[3] & u[3]}
}

// columns[i] is the truth table of input i.
var columns = func() (columns [maxTableInputs]truthTable) {
	for input := range columns {
		for row := range 1 << maxTableInputs {
			columns[input][row/64] |= uint64(row>>input&1) << (row % 64)
		}
	}
	return columns
}()

var allRows = truthTable{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)}

// find moves the clauses of a definition to the front of the two sides, and reports whether there is one.
func (g *gateFinder) find(o *occurrences, pos, neg *side) bool {
	if findAnd(o, pos, neg) || findAnd(o, neg, pos) {
		return true
	}
	return len(pos.clauses) > 1 && len(pos.clauses)+len(neg.clauses) > 4 && g.findByTable(o.c, pos, neg)
}

func (s *side) admit(ref core.Ref) {
	i := s.gate + slices.Index(s.clauses[s.gate:], ref)
	s.clauses[s.gate], s.clauses[i] = s.clauses[i], s.clauses[s.gate]
	s.gate++
}

// findAnd looks for (x ∨ ¬a ∨ ¬b ...) on the output's side, with (¬x ∨ a), (¬x ∨ b) ... on the other.
func findAnd(o *occurrences, output, inputs *side) bool {
	c := o.c
	markInputs := func(on bool) {
		for _, ref := range inputs.clauses {
			if lits := c.Lits(ref); len(lits) == 2 {
				o.marked[(lits[0] ^ lits[1] ^ inputs.lit).Not()] = on
			}
		}
		o.marked[output.lit] = on
	}
	markInputs(true)
	base := slices.IndexFunc(output.clauses, func(ref core.Ref) bool {
		return !slices.ContainsFunc(c.Lits(ref), func(l cnf.Lit) bool { return !o.marked[l] })
	})
	markInputs(false)
	if base < 0 {
		return false
	}
	baseLits := c.Lits(output.clauses[base])
	output.admit(output.clauses[base])
	o.mark(baseLits, true)
	for _, ref := range inputs.clauses {
		if lits := c.Lits(ref); len(lits) == 2 && o.marked[(lits[0]^lits[1]^inputs.lit).Not()] {
			inputs.admit(ref)
		}
	}
	o.mark(baseLits, false)
	return true
}

func (g *gateFinder) findByTable(c *core.Core, pos, neg *side) bool {
	g.collectMembers(c, pos, neg)
	g.prefix = append(g.prefix[:0], allRows)
	for i := 0; g.prefix[i] != (truthTable{}); i++ {
		if i == len(g.members) {
			return false
		}
		g.prefix = append(g.prefix, g.prefix[i].and(g.members[i].models))
	}
	needed := allRows
	for i := len(g.prefix) - 2; i >= 0; i-- {
		if m := &g.members[i]; g.prefix[i].and(needed) != (truthTable{}) {
			needed = needed.and(m.models)
			m.side.admit(m.ref)
		}
	}
	return true
}

// collectMembers takes the shortest clauses for as long as their variables fit in the table.
func (g *gateFinder) collectMembers(c *core.Core, pos, neg *side) {
	g.inputs, g.members = g.inputs[:0], g.members[:0]
	// Binary clauses come last: an AND gate has been ruled out, and they would use up the inputs.
	for _, size := range [...]int{3, 4, 5, 2} {
		for _, s := range [...]*side{pos, neg} {
			for _, ref := range s.clauses[:min(len(s.clauses), maxMembers)] {
				if c.Clause(ref).Size() != size {
					continue
				}
				c.Ticks += 2
				if m := (member{side: s, ref: ref}); g.tabulate(&m, c.Lits(ref)) {
					g.members = append(g.members, m)
				}
			}
		}
	}
}

func (g *gateFinder) tabulate(m *member, lits []cnf.Lit) bool {
	inputs := g.inputs
	for _, l := range lits {
		if l == m.side.lit {
			continue
		}
		i := slices.Index(inputs, l.Var())
		if i < 0 {
			if i = len(inputs); i == maxTableInputs {
				return false
			}
			inputs = append(inputs, l.Var())
		}
		for word, column := range columns[i] {
			m.models[word] |= column ^ -uint64(l&1)
		}
	}
	g.inputs = inputs
	return true
}
