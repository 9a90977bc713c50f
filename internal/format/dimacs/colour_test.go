package dimacs_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

func TestColourCodesAreSkippedButSplitNoNumber(t *testing.T) {
	colour := strings.NewReplacer("<", "\x1b[1;32m\x1b[K", ">", "\x1b[0m")
	file, err := readXORs(colour.Replace("<c note>\n<p> cnf 12 1>\n<12> <-1 0>"))
	require.NoError(t, err)
	assert.Equal(t, cnf.Lits(12, -1), file.Formula.Clause(0))
	_, err = dimacs.Read(strings.NewReader(colour.Replace("p cnf 12 1\n<1>2 0\n")), "f", dimacs.Options{})
	assert.ErrorContains(t, err, "f:2: expected a literal")
}
