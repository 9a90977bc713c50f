package dimacs_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

func readXORs(text string) (*dimacs.File, error) {
	return dimacs.Read(strings.NewReader(text), "f", dimacs.Options{XOR: true, Strict: true})
}

// Each assignment of odd parity extends to the helpers in exactly one way, and no other extends at all.
func TestAnXORLineHasItsModels(t *testing.T) {
	const vars = 7
	random := rand.New(rand.NewPCG(1, 0))
	for trial := range 100 {
		var lits []cnf.Lit
		for _, v := range append(random.Perm(vars), random.Perm(vars)...)[:trial%11] {
			lits = append(lits, cnf.Var(v).Lit(random.IntN(2) == 0))
		}
		mark := []string{"x", "x ", "X\t"}[trial%3]
		text := fmt.Sprintf("p cnf %d 1\n%s%s 0\n", vars, mark, strings.Trim(fmt.Sprint(lits), "[]"))
		if len(lits) == 0 {
			text = "p cnf 7 1\nx 0\n"
		}
		file, err := readXORs(text)
		require.NoError(t, err)
		require.Equal(t, vars, file.Formula.Vars-file.Helpers)
		var want, got [1 << vars]int
		for values := range 1 << file.Formula.Vars {
			model := make(cnf.Model, file.Formula.Vars)
			for v := range model {
				model[v] = values>>v&1 == 1
			}
			if _, falsified := model.Falsified(file.Formula); !falsified {
				got[values%len(got)]++
			}
			for _, l := range lits {
				if values < len(want) && model.True(l) {
					want[values] ^= 1
				}
			}
		}
		require.Equal(t, want, got, text)
	}
}

func TestHelpersAreNumberedAboveTheFile(t *testing.T) {
	file, err := readXORs("p cnf 900000 1\nx 1 2 3 4 5 0\n")
	require.NoError(t, err)
	assert.Equal(t, 900000, file.Numbering.Max())
	assert.Equal(t, 900001, file.Numbering.UserFormula(file.Formula).Vars)
}

func TestBadXORLinesAreErrors(t *testing.T) {
	for text, cause := range map[string]string{
		"p cnf 2 2\nx 1 2 0\n":                "the header says 2 clauses",
		"p cnf 2 2\n1 2\nx 1 2 0\n":           "closing 0",
		"p inccnf\nx 1 2 0\n":                 "needs the header",
		"p cnf 1073741823 1\nx 1 2 3 4 5 0\n": "above the limit",
	} {
		_, err := readXORs(text)
		assert.ErrorContains(t, err, cause)
	}
}
