package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/narrow"
	"github.com/autark-sat/autark/internal/option"
	"github.com/autark-sat/autark/internal/search/cdcl"
)

// solveRun is what one run of the program left behind.
type solveRun struct {
	exit           int
	stdout, stderr string
	stats          struct {
		Result                      string
		Conflicts, Decisions, Ticks int64
		Narrow                      narrow.Stats
	}
}

func dimacsText(t *testing.T, f *cnf.Formula) string {
	var text strings.Builder
	require.NoError(t, dimacs.WriteCNF(&text, f, cnf.Numbering{}))
	return text.String()
}

// runSolve gives the program its input on standard input. TestMain has put it on the path.
func runSolve(t *testing.T, input string, args ...string) (run solveRun) {
	t.Helper()
	statsPath := filepath.Join(t.TempDir(), "stats.json")
	var stdout, stderr bytes.Buffer
	cmd := exec.Command("autark", append([]string{"--stats", statsPath}, args...)...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &stdout, &stderr
	if err := cmd.Run(); !errors.As(err, new(*exec.ExitError)) {
		require.NoError(t, err)
	}
	run.exit, run.stdout, run.stderr = cmd.ProcessState.ExitCode(), stdout.String(), stderr.String()
	stats, err := os.ReadFile(statsPath)
	require.NoError(t, err, run.stderr)
	require.NoError(t, json.Unmarshal(stats, &run.stats))
	return run
}

// models returns the v lines, joined into one text for each model.
func (r solveRun) models() []string {
	var values strings.Builder
	for line := range strings.Lines(r.stdout) {
		if rest, ok := strings.CutPrefix(line, "v"); ok {
			values.WriteString(strings.TrimSuffix(rest, "\n"))
		}
	}
	models := strings.Split(values.String(), " 0")
	return models[:len(models)-1]
}

// spread renames the variables of f so far apart that the reader numbers them anew.
func spread(f *cnf.Formula) *cnf.Formula {
	const gap = 100_003
	kept := make([]cnf.Var, f.Vars)
	for v := range kept {
		kept[v] = cnf.Var(gap * (v + 1))
	}
	return cnf.Sparse(kept, gap*(f.Vars+1)).UserFormula(f)
}

func TestProofsCheckInEveryFormat(t *testing.T) {
	formats := map[string]checker.Format{"drat": checker.DRAT, "dsr": checker.DSR, "lrat": checker.LRAT}
	variants := [][]string{{}, {"--no-binary"}, {"--threads=2"}, {"--engine=dpll", "--binary=false"}}
	for _, f := range []*cnf.Formula{gen.Pigeonhole(5), spread(gen.Pigeonhole(4))} {
		for name, format := range formats {
			for i, variant := range variants {
				path := filepath.Join(t.TempDir(), "proof")
				args := append([]string{"-", path, "--proof-format", name}, variant...)
				run := runSolve(t, dimacsText(t, f), args...)
				require.Equal(t, exitUnsat, run.exit, "%v: %s", args, run.stderr)
				proof, err := os.ReadFile(path)
				require.NoError(t, err)
				report, err := checker.Check(f, bytes.NewReader(proof), checker.Options{All: true})
				require.NoError(t, err, args)
				require.Equal(t, i%2 == 0, report.Stats.Binary, args)
				if format == checker.DSR && run.stats.Narrow.Added == 0 {
					require.Equal(t, checker.DRAT, report.Stats.Format, args)
				} else {
					require.Equal(t, format, report.Stats.Format, args)
				}
			}
		}
	}
}

func TestProofOnStandardOutputIsWholeText(t *testing.T) {
	f := gen.Pigeonhole(7)
	for _, format := range []string{"drat", "lrat"} {
		run := runSolve(t, dimacsText(t, f), "-v", "--proof-format", format, "-", "-")
		require.Equal(t, exitUnsat, run.exit, run.stderr)
		report, err := checker.Check(f, strings.NewReader(run.stdout), checker.Options{})
		require.NoError(t, err)
		require.False(t, report.Stats.Binary)
	}
}

func TestModelsAreDroppedOnlyWhenSolvingOnce(t *testing.T) {
	plain, proof := dimacsText(t, gen.Pigeons(4, 4)), filepath.Join(t.TempDir(), "proof")
	_, clauses, _ := strings.Cut(plain, "\n")
	for _, c := range []struct {
		input   string
		args    []string
		narrows bool
	}{
		{plain, nil, true},
		{plain, []string{"--threads=2"}, true},
		{plain, []string{"--proof-format=dsr", "-", proof}, true},
		{plain, []string{"-", proof}, false},
		{plain, []string{"--lrat", "-", proof}, false},
		{plain, []string{"--plain"}, false},
		{plain, []string{"--no-symmetry", "--no-conditional-autarkies"}, false},
		{plain, []string{"--engine=dpll"}, false},
		{plain, []string{"--assume=1"}, false},
		{plain, []string{"--models=1"}, false},
		{"p inccnf\n" + clauses + "a 1 0\n", nil, false},
		{"p inccnf\n" + clauses, []string{"--shard=1/1"}, false},
	} {
		run := runSolve(t, c.input, c.args...)
		require.Equal(t, exitSat, run.exit, "%v: %s", c.args, run.stderr)
		require.Equal(t, c.narrows, run.stats.Narrow != narrow.Stats{}, c.args)
	}
	require.Len(t, runSolve(t, plain, "--models=0").models(), 4*3*2)
}

func TestRandomFlagsAgreeWithTruthTables(t *testing.T) {
	for seed := range uint64(40) {
		r := gen.Seeded(seed)
		f, options := gen.Structured(r, 8), cdcl.DefaultOptions()
		option.Randomize(options.Settings(), r.IntN)
		flags := append(option.Flags(options.Settings()), fmt.Sprint("--threads=", 1+r.IntN(2)))
		exit := map[bool]int{true: exitSat, false: exitUnsat}
		input := dimacsText(t, f)

		require.Equal(t, exit[gen.Satisfiable(f)], runSolve(t, input, flags...).exit, "seed %d", seed)

		models := runSolve(t, input, append(flags, "--models=0")...).models()
		require.Len(t, models, gen.CountModels(f), "seed %d", seed)
		slices.Sort(models)
		require.Len(t, slices.Compact(models), gen.CountModels(f), "seed %d", seed)

		assumed := cnf.Lit(r.IntN(2 * max(1, f.Vars)))
		run := runSolve(t, input, append(flags, "--assume", assumed.String())...)
		require.Equal(t, exit[gen.Satisfiable(f, assumed)], run.exit, "seed %d", seed)
	}
}

func TestModelsDifferInVariablesThatWereLeftOut(t *testing.T) {
	models := runSolve(t, "p cnf 200000 1\n2 0\n", "--models=4").models()
	require.Len(t, models, 4)
	for i, start := range []string{" -1 2 -3 -4 ", " 1 2 -3 -4 ", " -1 2 3 -4 ", " 1 2 3 -4 "} {
		require.Equal(t, start, models[i][:len(start)])
	}
}

func TestVerbosityDoesNotChangeTheSearch(t *testing.T) {
	input := dimacsText(t, gen.Random(200, 835, 3, 5))
	for _, engine := range []string{"--engine=cdcl", "--engine=dpll"} {
		want := runSolve(t, input, engine, "--seed=7", "--conflicts=2500")
		require.Positive(t, want.stats.Conflicts)
		for _, verbosity := range []string{"-q", "-v"} {
			got := runSolve(t, input, engine, "--seed=7", "--conflicts=2500", verbosity)
			require.Equal(t, want.stats, got.stats)
			require.Equal(t, want.models(), got.models())
		}
	}
}

func TestLimitsEndAHardSearch(t *testing.T) {
	input := dimacsText(t, gen.Pigeonhole(13))
	for reason, args := range map[string][]string{
		"the time limit":   {"--plain", "--time=0.1"},
		"the time":         {"--engine=dpll", "--autarky=off", "--time=100ms"},
		"the memory limit": {"--plain", "--threads=2", "--memory=1"},
	} {
		run := runSolve(t, input, args...)
		require.Equal(t, exitOK, run.exit, run.stderr)
		require.Regexp(t, "\nc stopped by "+reason+".*\ns UNKNOWN\n", run.stdout)
		require.Equal(t, "UNKNOWN", run.stats.Result)
	}
	require.EqualValues(t, 2345, runSolve(t, input, "--engine=dpll", "--conflicts=2345").stats.Conflicts)
}

func TestOnlyRunningOutOfOffsetsIsRecovered(t *testing.T) {
	_, err := withinCapacity(func() (outcome, error) { panic(core.CapacityError("clauses")) })
	require.ErrorContains(t, err, "too many clauses")
	require.Panics(t, func() { _, _ = withinCapacity(func() (outcome, error) { panic("a bug") }) })
}
