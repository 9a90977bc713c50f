package conditional

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

func TestTwoPigeonsMayChangeHoles(t *testing.T) {
	const pigeons, holes = 5, 4
	in := func(pigeon, hole int) cnf.Lit { return cnf.Var(pigeon*holes + hole).Pos() }
	f := &cnf.Formula{}
	for p := range pigeons {
		f.Add(in(p, 0), in(p, 1), in(p, 2), in(p, 3))
		for i := range p * holes {
			f.Add(in(p, i%holes).Not(), cnf.Var(i).Neg())
		}
	}
	db := clausedb.New(f, nil, nil)
	db.Allow(1 << 20)
	s := newSplitter(db)

	clause, _ := s.clause(in(0, 0), in(1, 1))
	assert.ElementsMatch(t, []cnf.Lit{in(0, 0), in(1, 1), in(1, 0).Not(), in(0, 1).Not()}, s.autarky)
	assert.Len(t, s.condition, 2*(pigeons-2))
	assert.ElementsMatch(t, []cnf.Lit{in(1, 0).Not(), in(0, 1).Not()}, clause)

	clause, _ = s.clause(in(0, 0), in(1, 0))
	assert.Nil(t, clause, "the decisions conflict")
}
