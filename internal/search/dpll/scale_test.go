package dpll

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/autark-sat/autark/internal/cnf"
)

func TestALongClauseIsNotReadForEachDecision(t *testing.T) {
	const n = 20_000
	var clause []cnf.Lit
	for v := range cnf.Var(n) {
		clause = append(clause, v.Neg())
	}
	f := new(cnf.Formula)
	f.Add(clause...)
	for _, branching := range []Branching{MOMS, VSIDS, Index} {
		result, stats := certify(t, f, Options{Branching: branching})
		assert.Equal(t, cnf.Sat, result)
		assert.Less(t, stats.Ticks, int64(20*n))
	}
}
