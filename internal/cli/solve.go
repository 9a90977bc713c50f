package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cli/version"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/cube"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/search/cdcl"
)

const solveHelp = `Autark decides whether a formula in DIMACS CNF is satisfiable. It reads FILE, compressed or not,
or standard input if FILE is - or left out. Given PROOF, it writes a proof there (- is standard output).

It exits with 10 if the formula is satisfiable, 20 if it is not, 0 if a limit was reached, and 1 after an error.`

const solveExamples = `  autark formula.cnf                       solve, and print a model if there is one
  autark -q -n -t 5m formula.cnf.xz        print only the s line, and give up after five minutes
  autark formula.cnf proof.drat            write a proof, for: autark check formula.cnf proof.drat
  autark --assume "1 -2" formula.cnf       solve with 1 true and 2 false
  autark --models 0 formula.cnf            list all models
  autark --threads 0 formula.cnf           use every core`

func newSolveCommand(name string) *cobra.Command {
	var flags solveFlags
	cmd := &cobra.Command{
		Use:     name + " [flags] [FILE [PROOF]]",
		Short:   "Solve a formula; the same as autark without a command",
		Long:    solveHelp,
		Example: solveExamples,
		Args:    fileArgs(0, 2),
		// Without this, a command that has subcommands completes no file names.
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault),
	}
	withSession(cmd, answer(cnf.Unknown), func(s *session, args []string) (outcome, error) {
		return (&solveJob{session: s, flags: &flags}).solve(args)
	})
	flags.declare(cmd)
	return cmd
}

// solveJob is one run of the solve command.
type solveJob struct {
	*session
	flags       *solveFlags
	file        *dimacs.File
	assumptions []cnf.Lit // dense
	counts      solveStats
	table       progressTable
}

func (j *solveJob) solve(args []string) (outcome, error) {
	j.recordSearch(cdcl.Stats{})
	input, err := j.takeArgs(args)
	if err != nil {
		return outcome{}, err
	}
	collectEarly()
	if j.flags.memoryMB > 0 {
		j.limitMemory(j.flags.memoryMB)
	}
	j.out.comment("Autark %s", version.String())
	if err := j.load(input); err != nil {
		return outcome{}, err
	}
	if j.flags.threadCount() == 1 { // not before now, since unpacking runs beside parsing
		defer useOneProcessor()()
	}
	switch {
	case j.flags.shard.given():
		return j.solveShard(input)
	case j.flags.models.given:
		return j.listModels()
	case j.flags.assume.given || j.file.Kind == dimacs.Incremental:
		return j.solveCubes(cube.Whole.Cubes(j.file))
	default:
		return j.solveOnce()
	}
}

// takeArgs returns the path of the input, and refuses flags that do not go with each other or with the file names.
func (j *solveJob) takeArgs(args []string) (input string, err error) {
	if slices.Contains(args, "") {
		return "", errors.New("a file name is empty; give - for standard input or output")
	}
	input = standardStream
	if len(args) > 0 {
		input = args[0]
	}
	if len(args) > 1 {
		j.flags.proof.path = args[1]
	}
	if err := j.flags.proof.settle(j.flags.given); err != nil {
		return "", err
	}
	return input, j.flags.refuseClashes(nil)
}

func (j *solveJob) load(input string) (err error) {
	options := dimacs.Options{Extra: j.flags.assume.lits}
	j.file, err = j.readFormula(input, options, j.flags.proof.path, j.flags.dpll.treePath)
	if err != nil {
		return err
	}
	for _, l := range j.flags.assume.lits {
		dense, _ := j.file.Numbering.Dense(l)
		j.assumptions = append(j.assumptions, dense)
	}
	j.counts.Variables, j.counts.Clauses = j.file.Numbering.Max(), j.file.Formula.Len()
	j.recordSearch(cdcl.Stats{})
	return j.flags.refuseClashes(j.file)
}

// satisfied returns the outcome for a model, once that has passed verify.
func (j *solveJob) satisfied(model cnf.Model, clauses int, assumptions []cnf.Lit) (outcome, error) {
	o := answer(cnf.Sat)
	if !j.flags.noModel {
		o.details = func(out *printer) { out.model(j.file, model) }
	}
	return o, j.verify(model, clauses, assumptions)
}

// verify checks a model against assumptions and against the first so many clauses, as they were read.
func (j *solveJob) verify(model cnf.Model, clauses int, assumptions []cnf.Lit) error {
	if i, found := model.Falsified(j.file.Formula); found && i < clauses {
		return internalError("the model falsifies clause %d", i+1)
	}
	for _, l := range assumptions {
		if !model.True(l) {
			return internalError("the model falsifies the assumption %v", j.file.Numbering.User(l))
		}
	}
	return nil
}

func internalError(format string, args ...any) error {
	return fmt.Errorf("internal error: "+format+"; please report it, with the formula and the flags", args...)
}
