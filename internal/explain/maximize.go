package explain

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// maximizer finds a model that falsifies the fewest soft literals, by the core-guided algorithm OLL (Morgado, Dodaro
// and Marques-Silva, CP 2014). Each core costs one, and gives way to the soft constraint that only one of its
// literals is false. Clauses and soft literals may be added between calls.
type maximizer struct {
	client
	soft   []cnf.Lit
	cost   int               // no model falsifies fewer
	bounds map[cnf.Lit]bound // for the soft literals that stand for one
	cores  [][]cnf.Lit       // whose constraints are yet to be added, which keeps the next cores disjoint
}

// bound says that at most so many inputs of a totalizer are true.
type bound struct {
	sum  *totalizer
	most int
}

const (
	coreTestConflicts = 100 // a literal stays in a core if it takes more to show that it could go
	maxFailedTests    = 100 // after so many have stayed, the rest do too
)

func newMaximizer(c client, soft []cnf.Lit) *maximizer {
	return &maximizer{client: c, soft: soft, bounds: map[cnf.Lit]bound{}}
}

// maximize leaves the solver with a best model, or reports that none costs less than a ceiling.
func (m *maximizer) maximize(ceiling int) (bool, error) {
	for m.cost < ceiling {
		sat, err := m.satisfiable(m.soft...)
		switch {
		case err != nil:
			return false, err
		case sat && len(m.cores) == 0:
			return true, nil
		case sat:
			m.relax()
		case len(m.Failed()) == 0:
			return false, nil
		default:
			m.pay(m.reduce(slices.Clone(m.Failed())))
		}
	}
	return false, nil
}

// reduce makes a core smaller where that is easy.
func (m *maximizer) reduce(core []cnf.Lit) []cnf.Lit {
	for kept := 0; kept < min(len(core), maxFailedTests) && len(core) > 1; {
		rest := slices.Delete(slices.Clone(core), kept, kept+1)
		// If it is stopped, so is the next call.
		if result, _ := m.within(coreTestConflicts, rest...); result == cnf.Unsat && len(m.Failed()) > 0 {
			core = append(core[:0], m.Failed()...)
		} else {
			kept++
		}
	}
	return core
}

// pay takes a core, whose literals are in the order of the soft ones, out of those.
func (m *maximizer) pay(core []cnf.Lit) {
	m.cost++
	m.cores = append(m.cores, core)
	m.soft = slices.DeleteFunc(m.soft, func(l cnf.Lit) bool {
		paid := len(core) > 0 && core[0] == l
		if paid {
			core = core[1:]
		}
		return paid
	})
}

func (m *maximizer) relax() {
	for _, core := range m.cores {
		for i, l := range core {
			if b, ok := m.bounds[l]; ok {
				delete(m.bounds, l)
				m.wish(bound{b.sum, b.most + 1})
			}
			core[i] = l.Not()
		}
		m.AddClause(core...)
		m.wish(bound{newTotalizer(core), 1})
	}
	m.cores = m.cores[:0]
}

// wish makes a bound soft, unless it always holds.
func (m *maximizer) wish(b bound) {
	if b.most < b.sum.inputs {
		l := b.sum.atLeast(m.client, b.most+1).Not()
		m.soft, m.bounds[l] = append(m.soft, l), b
	}
}
