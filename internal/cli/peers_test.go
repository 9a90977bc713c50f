package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cli/words"
	"github.com/autark-sat/autark/internal/option"
	"github.com/autark-sat/autark/internal/solve"
)

func TestEveryTechniqueTakesThePeersSpellings(t *testing.T) {
	root := NewRoot()
	for _, s := range new(solve.Settings).SearchOptions() {
		if s.Kind != option.Switch {
			continue
		}
		on, off := "--no-"+s.Name+"=false", "--no-"+s.Name+"=true"
		args := []string{"--" + s.Name, "--" + s.Name + "=2", "--" + s.Name + "=false", "--no-" + s.Name}
		spelled, err := words.Spell(root, aliases(root), args)
		require.NoError(t, err)
		assert.Equal(t, []string{on, on, off, off}, spelled)
	}
}

func TestTheManualListsThePeersSpellings(t *testing.T) {
	page, err := os.ReadFile(filepath.Join("..", "..", "docs", "peers.md"))
	require.NoError(t, err)
	for _, alias := range peerSpellings {
		assert.Regexp(t, "`--?"+alias.Name+"[` ]", string(page))
	}
}

// strayVariables counts what Lean refuses in a text LRAT proof: variables above the formula's, and RAT hints.
func strayVariables(t *testing.T, path string, vars int) (count int) {
	proof, err := os.ReadFile(path)
	require.NoError(t, err)
	for line := range strings.Lines(string(proof)) {
		fields := strings.Fields(line)[1:]
		for i, field := range fields {
			n, _ := strconv.Atoi(field)
			isLiteral := i < slices.Index(fields, "0")
			if fields[0] != "d" && (isLiteral && max(n, -n) > vars || !isLiteral && n < 0) {
				count++
			}
		}
	}
	return count
}

func TestLRATAddsVariablesOnlyOnRequest(t *testing.T) {
	f, path := gen.Pigeonhole(7), filepath.Join(t.TempDir(), "p.lrat")
	lean := []string{"-", path, "--lrat", "--binary=false", "--quiet", "--unsat", "--shrink=0"}
	assert.Equal(t, "s UNSATISFIABLE\n", runSolve(t, dimacsText(t, f), lean...).stdout)
	assert.Zero(t, strayVariables(t, path, f.Vars))
	assert.Equal(t, exitUnsat, runSolve(t, dimacsText(t, f), append(lean, "--factor")...).exit)
	assert.Positive(t, strayVariables(t, path, f.Vars))
}
