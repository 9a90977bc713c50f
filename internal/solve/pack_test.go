package solve

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
)

func TestPackingTheFileChangesNothingInARun(t *testing.T) {
	narrowed := false
	for _, build := range []func() *cnf.Formula{
		func() *cnf.Formula { return gen.Factoring(12, 3001*4001) },
		func() *cnf.Formula { return gen.Miter(6) },
		func() *cnf.Formula { return gen.Pigeonhole(11) },
	} {
		file := fileOf(build())
		want := mustRun(t, Problem{File: fileOf(build())}, Env{})
		assert.Equal(t, want, mustRun(t, Problem{File: file, Expendable: true}, Env{}))
		assert.Zero(t, file.Formula.Len())
		narrowed = narrowed || want.Stats.Narrow.Added > 0
	}
	assert.True(t, narrowed)
}
