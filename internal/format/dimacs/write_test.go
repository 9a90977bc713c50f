package dimacs_test

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

func modelText(t *testing.T, model cnf.Model, numbering cnf.Numbering) string {
	t.Helper()
	var text strings.Builder
	require.NoError(t, dimacs.WriteModel(&text, model, numbering))
	return text.String()
}

func TestModelsListEveryVariableOfTheUser(t *testing.T) {
	assert.Equal(t, "v 0\n", modelText(t, nil, cnf.Identity(0)))
	assert.Equal(t, "v 1 -2 -3 0\n", modelText(t, cnf.Model{true, false}, cnf.Identity(3)))
	assert.Equal(t, "v 1 0\n", modelText(t, cnf.Model{true, true}, cnf.Identity(1)))
	assert.Equal(t, "v -1 2 -3 -4 5 -6 0\n",
		modelText(t, cnf.Model{true, false, true, true}, cnf.Sparse([]cnf.Var{1, 2, 4}, 6)))

	var text strings.Builder
	require.NoError(t, dimacs.WriteLiterals(&text, cnf.Lits(2, -1), cnf.Sparse([]cnf.Var{1, 4}, 6)))
	assert.Equal(t, "v 5 -2 0\n", text.String())
}

func TestValueLinesAreFullAndFit(t *testing.T) {
	for _, vars := range []int{21, 22, 23, 40_000} {
		var words []string
		room := 0
		for line := range strings.Lines(modelText(t, slices.Repeat(cnf.Model{false}, vars), cnf.Identity(vars))) {
			line, closed := strings.CutSuffix(line, "\n")
			require.True(t, closed && strings.HasPrefix(line, "v ") && len(line) <= 78, line)
			numbers := strings.Split(line[2:], " ")
			require.Greater(t, 1+len(numbers[0]), room, "it would have fitted on the line before")
			words, room = append(words, numbers...), 78-len(line)
		}
		require.Len(t, words, vars+1)
		for i, word := range words {
			require.Equal(t, strconv.Itoa(-(i+1)%(vars+1)), word)
		}
	}
}

var errFull = errors.New("the disk is full")

type fullDisk struct{ writes int }

func (d *fullDisk) Write([]byte) (int, error) {
	d.writes++
	return 0, errFull
}

func TestWritersGiveUpAtTheFirstError(t *testing.T) {
	for _, size := range []int{1, 100_000} {
		var forModel, forFormula fullDisk
		assert.ErrorIs(t, dimacs.WriteModel(&forModel, nil, cnf.Identity(size)), errFull)
		formula := cnf.FromClauses(slices.Repeat([][]int{{1, 2}}, size)...)
		assert.ErrorIs(t, dimacs.WriteCNF(&forFormula, formula, cnf.Numbering{}), errFull)
		assert.Equal(t, []int{1, 1}, []int{forModel.writes, forFormula.writes})
	}
}
