package cli

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cli/words"
)

var formulaFiles = map[string]string{
	"sat.cnf":  "p cnf 2 1\n1 2 0\n",
	"unsat":    "p cnf 1 2\n1 0\n-1 0\n",
	"headless": "1 2 0\n-1 0\n",
	"cubes.gz": "p inccnf\n1 2 0\na 1 0\na -1 0\n",
}

// commandLine is a random one, with the files that it allows to be overwritten.
type commandLine struct {
	args, outputs []string
	forced        bool
}

func randomLine(random *rand.Rand, cmd *cobra.Command) commandLine {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	file := func() string { return pick(append(slices.Sorted(maps.Keys(formulaFiles)), "new", "proof", "-")...) }
	var fileFlags []string
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if words.NamesFile(flag) && flag.Name != "stats" {
			fileFlags = append(fileFlags, "--"+flag.Name)
		}
	})
	line := commandLine{forced: random.IntN(2) == 0}
	var groups [][]string
	if line.forced {
		groups = append(groups, []string{"-f"})
	}
	for range 1 + random.IntN(2) {
		groups = append(groups, []string{file()})
	}
	for range random.IntN(3) {
		flag, name := pick(fileFlags...), file()
		if random.IntN(2) == 0 {
			flag = pick("--stats", "--stats", "-q")
		} else {
			line.outputs = append(line.outputs, name)
		}
		groups = append(groups, [][]string{{flag, name}, {flag, name}, {flag + "=" + name}, {flag, "-v"}}[random.IntN(4)])
	}
	random.Shuffle(len(groups), func(i, j int) { groups[i], groups[j] = groups[j], groups[i] })
	line.args = slices.Concat(groups...)
	if cmd.HasParent() {
		line.args = slices.Insert(line.args, 0, cmd.Name())
	}
	if cmd.Name() == "solve" || !cmd.HasParent() {
		line.outputs = append(line.outputs, proofsAmong(groups)...)
	}
	return line
}

// proofsAmong returns the file names after the first that no flag takes.
func proofsAmong(groups [][]string) (proofs []string) {
	seen, afterStats := false, false
	for _, group := range groups {
		name := group[len(group)-1]
		if (name == "-" || name[0] != '-') && (len(group) == 1 || group[0] == "-q" || group[0] == "--stats") {
			if seen && !afterStats && group[0] != "--stats" {
				proofs = append(proofs, name)
			}
			_, isFormula := formulaFiles[name]
			seen = seen || group[0] != "--stats" || isFormula
			afterStats = afterStats || group[0] == "--stats" && isFormula
		}
	}
	return proofs
}

func TestNoFormulaChangesUnlessItIsAForcedOutput(t *testing.T) {
	root, random := NewRoot(), rand.New(rand.NewPCG(15, 0))
	commands, worked, overwritten := append(root.Commands(), root), 0, 0
	for trial := range 240 {
		line, dir := randomLine(random, commands[trial%len(commands)]), t.TempDir()
		t.Chdir(dir)
		for name, text := range formulaFiles {
			require.NoError(t, os.WriteFile(name, []byte(text), 0o600))
		}
		require.NoError(t, os.WriteFile("proof", []byte("0\n"), 0o600))
		cmd := exec.Command("autark", line.args...)
		cmd.Stdin = strings.NewReader(formulaFiles["unsat"])
		output, _ := cmd.CombinedOutput()
		require.Contains(t, []int{exitOK, exitError, exitSat, exitUnsat}, cmd.ProcessState.ExitCode(), "%s", output)
		if cmd.ProcessState.ExitCode() != exitError {
			worked++
		}
		for name, text := range formulaFiles {
			if now, _ := os.ReadFile(name); string(now) != text {
				overwritten++
				require.True(t, line.forced && slices.Contains(line.outputs, name), "%q changed %s", line.args, name)
			}
		}
	}
	require.Greater(t, worked, 30)
	require.Positive(t, overwritten)
}

func TestARerunReplacesAnUnfinishedProof(t *testing.T) {
	t.Chdir(t.TempDir())
	f := gen.Pigeonhole(4)
	for _, format := range []string{"drat", "dsr"} {
		for limit, exit := range []int{exitOK, exitOK, exitOK, exitUnsat} {
			conflicts := fmt.Sprint(limit + 1)
			if exit == exitUnsat {
				conflicts = "all"
			}
			run := runSolve(t, dimacsText(t, f), "--plain", "--proof-format", format, "--no-binary", "-c", conflicts, "-", "p")
			require.Equal(t, exit, run.exit, run.stderr)
		}
		proof, err := os.ReadFile("p")
		require.NoError(t, err)
		require.NoError(t, checker.Refutation(f, proof))
	}
}
