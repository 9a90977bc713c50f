package benchcli

import (
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cli/files"
	"github.com/autark-sat/autark/internal/option"
	"github.com/autark-sat/autark/internal/tool/runner"
	"github.com/autark-sat/autark/internal/tool/runner/results"
)

type runCommand struct {
	race             runner.Race
	solvers, answers []string
	time, out        string
	quiet            bool
}

func newRunCommand() *cobra.Command {
	c := &runCommand{race: runner.Race{Jobs: 1, Seeds: 1}}
	cmd := &cobra.Command{
		Use:   "run --solver NAME=COMMAND... [flags] FILE|DIR...",
		Short: "Run solvers on formulas, check their answers and record each run",
		Long: `Run each solver on each formula, check the answers, and append a row for each run to a CSV file.
The same command again resumes. The exit code is 1 if any row is WRONG.

A command is split into words and run with no shell. In it, {} is the formula, {seed} the seed,
{model} a result file in MiniSat's form, and {stats} a file for statistics in JSON.`,
		Example: "  autark-bench run --solver 'autark=autark -q {}' --solver 'kissat=kissat -q {}' --time 20 formulas",
		Args:    needArgs("formula or folder"),
		RunE:    c.run,
	}
	flags := cmd.Flags()
	flags.StringArrayVarP(&c.solvers, "solver", "s", nil, "a solver as `NAME=COMMAND`; give one for each")
	flags.StringVarP(&c.out, "out", "o", "results.csv", "append the rows to `FILE`")
	flags.StringVarP(&c.time, "time", "t", "60", "wall-clock `TIME` for each run, such as 90, 0.5 or 5m")
	flags.Var(option.Megabytes(&c.race.MemoryLimit), "memory", "resident memory for each run, in MB or such as 4G")
	flags.VarP(option.Whole(&c.race.Jobs, 1, math.MaxInt32), "jobs", "j", "do `N` runs at a time")
	flags.Var(option.Whole(&c.race.Seeds, 1, 10000), "seeds", "repeat each run with the seeds 1 to `N`")
	flags.BoolVar(&c.race.Scrambled, "scramble", false, "rename, flip and shuffle the formula for each seed")
	flags.StringArrayVar(&c.answers, "answers", nil, "known answers: a TSV `FILE` with the columns file and answer")
	flags.BoolVar(&c.race.Replace, "replace", false, "drop stored rows of another command, build, limit or formula")
	flags.BoolVarP(&c.quiet, "quiet", "q", false, "print only warnings, errors and wrong answers")
	return cmd
}

func (c *runCommand) run(cmd *cobra.Command, paths []string) error {
	if err := c.checkFlags(); err != nil {
		return usageError(cmd, err)
	}
	if err := c.assemble(paths); err != nil {
		return err
	}
	set := newFiles(cmd, true, slices.Concat(paths, c.answers)...) // the store itself refuses all but results
	defer set.Close()
	if err := set.Guard(c.out); err != nil {
		return err
	}
	ctx := untilSignal(cmd.Context())
	store, err := results.Open(c.out, files.Packed)
	if err != nil {
		return err
	}
	defer store.Close()
	progress := newProgress(cmd.OutOrStdout(), cmd.ErrOrStderr(), c.quiet)
	if c.race.MemoryLimit > 0 && runtime.GOOS != "linux" && runtime.GOOS != "windows" {
		progress.Warn("on this system a run that passes --memory is marked afterwards, but not stopped")
	}
	err = c.race.Run(ctx, store, progress)
	progress.clear()
	if err != nil {
		return err
	}
	progress.summarize(store.Table)
	if slices.ContainsFunc(store.Rows, func(r results.Row) bool { return r.Result == results.Wrong }) {
		return fmt.Errorf("%s has WRONG answers; autark-bench report lists them", c.out)
	}
	return nil
}

func (c *runCommand) checkFlags() error {
	const most = 1e9 // seconds or megabytes: beyond any use, and short of overflow
	seconds, ok := option.ParseSeconds(c.time)
	c.race.TimeLimit = seconds
	switch {
	case len(c.solvers) == 0:
		return errors.New("name at least one --solver")
	case !ok || seconds < 0.001 || seconds > most:
		return fmt.Errorf("--time %q is not a time such as 90, 0.5 or 5m", c.time)
	case c.race.MemoryLimit > most:
		return errors.New("--memory is too large")
	case c.out == "" || c.out == files.Standard:
		return errors.New("--out must name a file")
	}
	return nil
}

func (c *runCommand) assemble(paths []string) error {
	for _, spec := range c.solvers {
		solver, err := runner.ParseSolver(spec)
		if err != nil {
			return err
		}
		c.race.Solvers = append(c.race.Solvers, solver)
	}
	self, err := ownProgram()
	if err != nil {
		return err
	}
	c.race.Monitor = []string{self, monitorCommand}
	if c.race.Known, err = readKnown(c.answers); err != nil {
		return err
	}
	c.race.Instances, err = runner.FindInstances(paths)
	return err
}

// ownProgram returns a path to the running program. On Linux it stays valid if the program is rebuilt meanwhile.
func ownProgram() (string, error) {
	const link = "/proc/self/exe"
	if _, err := os.Stat(link); err == nil {
		return link, nil
	}
	return os.Executable()
}

func readKnown(paths []string) (runner.Known, error) {
	known := runner.Known{}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err == nil {
			err = known.Read(data, path)
		}
		if err != nil {
			return nil, err
		}
	}
	return known, nil
}
