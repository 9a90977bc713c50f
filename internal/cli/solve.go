package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cli/version"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/search/dpll"
	"github.com/autark-sat/autark/internal/solve"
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

// solveJob is one run of the solve command. It turns flags and files into a call of solve.Run, and the answer into
// lines.
type solveJob struct {
	*session
	flags   *solveFlags
	problem solve.Problem
	table   progressTable
}

func (j *solveJob) solve(args []string) (outcome, error) {
	j.recordRun(solve.Stats{})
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
	if j.flags.ThreadCount() == 1 { // not before now, since unpacking runs beside parsing
		defer useOneProcessor()()
	}
	if j.flags.shard.given() {
		return j.solveShard(input)
	}
	return j.answer()
}

// answer runs the main job, and writes the files that go with it.
func (j *solveJob) answer() (outcome, error) {
	env := solve.Env{Stop: &j.stop, Observer: j}
	if j.flags.treePath != "" {
		env.Tree = new(dpll.Tree)
	}
	if j.flags.models.given {
		j.problem.Models = j.modelPrinter()
	}
	closeProof, err := j.openProof(&env)
	if err != nil {
		return outcome{}, err
	}
	a, err := solve.Run(j.problem, j.flags.Settings, env)
	j.recordRun(a.Stats)
	if errors.Is(err, solve.ErrStopped) {
		err = errStopped
	}
	if err := cmp.Or(closeProof(), err); err != nil {
		return outcome{}, err
	}
	if err := j.drawTree(env.Tree); err != nil {
		return outcome{}, err
	}
	return j.outcomeOf(a)
}

func (j *solveJob) outcomeOf(a solve.Answer) (outcome, error) {
	o, file := answer(a.Result), j.problem.File
	switch {
	case a.Result == cnf.Unknown && j.flags.models.given:
		return outcome{}, errStopped
	case a.Result == cnf.Sat && j.flags.models.given:
		o = o.announced()
	case a.Result == cnf.Sat && !j.flags.noModel:
		o.details = func(out *printer) { out.model(file, a.Model) }
	case a.Result == cnf.Unsat && j.flags.assume.given:
		var numbers []int
		for _, l := range a.Failed {
			numbers = append(numbers, file.Numbering.User(l).Dimacs())
		}
		o.details = func(out *printer) { out.essential("failed %s", closedList(numbers)) }
	}
	return o, nil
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

func (j *solveJob) load(input string) error {
	options := dimacs.Options{Extra: j.flags.assume.lits}
	file, err := j.readFormula(input, options, j.flags.proof.path, j.flags.treePath)
	if err != nil {
		return err
	}
	j.problem = solve.Problem{File: file, Shard: j.flags.shard.Shard}
	for _, l := range j.flags.assume.lits {
		dense, _ := file.Numbering.Dense(l)
		j.problem.Assumptions = append(j.problem.Assumptions, dense)
	}
	j.recordRun(solve.StatsOf(file))
	return j.flags.refuseClashes(file)
}

func (j *solveJob) drawTree(tree *dpll.Tree) error {
	if tree == nil {
		return nil
	}
	if tree.Truncated() {
		warn(fmt.Sprintf("the tree shows only the first %d nodes of the search", dpll.MaxTreeNodes))
	}
	return j.writeOutput(j.flags.treePath, func(w io.Writer) error {
		return tree.WriteDot(w, func(l cnf.Lit) int { return j.problem.File.Numbering.User(l).Dimacs() })
	})
}
