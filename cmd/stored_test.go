// Package cmd_test checks that both programs still open what earlier releases have written.
package cmd_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cli"
	"github.com/autark-sat/autark/internal/cli/benchcli"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"autark": cli.Main, "autark-bench": benchcli.Main})
}

// firstFormat holds files that Autark 0.1.0 has written. Users keep theirs, so these must never be edited or made
// again. A new format gets a new folder.
const firstFormat = "../testdata/format-1"

// inCopy moves the test into a copy of a folder.
func inCopy(t *testing.T, folder string) {
	t.Helper()
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS(folder)))
	t.Chdir(dir)
}

// run checks the exit code of a command, and returns all that it has printed.
func run(t *testing.T, exit int, words ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
	out, err := cmd.CombinedOutput()
	require.Equal(t, exit, cmd.ProcessState.ExitCode(), "%v: %v\n%s", words, err, out)
	return string(out)
}

func read(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	require.NoError(t, err)
	return string(data)
}

func TestStoredProofsAreVerified(t *testing.T) {
	inCopy(t, firstFormat)
	for format, lemmas := range map[string]string{"drat": "49", "dsr": "16", "lrat": "47"} {
		for _, proof := range []string{"text." + format, "binary." + format} {
			out := run(t, 0, "autark", "check", "unsat.cnf", proof)
			assert.Regexp(t, `(?m)^c format +`+strings.ToUpper(format)+`$`, out, proof)
			assert.Regexp(t, `(?m)^c lemmas +`+lemmas+`$`, out, proof)
		}
	}
}

func TestStoredCubesKeepTheirLabels(t *testing.T) {
	inCopy(t, firstFormat)
	assert.Equal(t, read(t, "unsat-1.out"), run(t, 20, "autark", "-q", "--shard", "1/3", "unsat.icnf"))
	assert.Regexp(t, `(?m)^c cubes_refuted +8$`, run(t, 20, "autark", "unsat.icnf"))
}

func TestStoredShardsAreMerged(t *testing.T) {
	inCopy(t, firstFormat)
	assert.Equal(t, "s UNSATISFIABLE\n",
		run(t, 20, "autark", "merge", "-q", "unsat.icnf", "unsat-1.out", "unsat-2.out", "unsat-3.out"))
	model := run(t, 10, "autark", "merge", "-q", "sat.icnf", "sat-1.out")
	assert.Contains(t, model, "\nv ")
	assert.Contains(t, read(t, "sat-1.out"), model)
}

func TestStoredResultsAreReportedAndResumed(t *testing.T) {
	inCopy(t, firstFormat)
	assert.Regexp(t, `default +2 +1 +1 +0 +0 +0.011 .*\n +plain +2 +1 +1 +0 +0 +0.009 `,
		run(t, 0, "autark-bench", "report", "results.csv"))

	stored := read(t, "results.csv")
	run(t, 0, "autark-bench", "run", "-s", "plain=autark -q --plain {}", "-t", "20", "sat.cnf", "unsat.cnf")
	assert.Equal(t, stored, read(t, "results.csv"), "nothing is left to run, and the rows are written back whole")
}
