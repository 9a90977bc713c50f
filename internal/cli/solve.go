package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cli/files"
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
  autark --models all formula.cnf          list all models
  autark --threads all formula.cnf         use every core`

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
	flags.common.closing = flags.printClosing
	flags.common.attach(cmd, answer(cnf.Unknown), func(s *session, args []string) (outcome, error) {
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
	draft   *files.Rescue // of an LRAT proof
	input   string
	table   progressTable
}

func (j *solveJob) solve(args []string) (outcome, error) {
	j.recordRun(solve.Stats{})
	if err := j.takeArgs(args); err != nil {
		return outcome{}, err
	}
	collectEarly()
	j.out.comment("Autark %s", version.String())
	if err := j.load(); err != nil {
		return outcome{}, err
	}
	if j.flags.ThreadCount() == 1 { // not before now, since unpacking runs beside parsing
		defer useOneProcessor()()
	}
	if j.flags.shard.given() {
		return j.solveShard(j.input)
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
		j.out.asComments = j.out.awaitsFormula // the models come before the formula
		j.problem.Models = j.modelPrinter()
	}
	j.problem.Expendable = j.flags.outPath == "" // the input may have to stand in for the simplified formula
	closeProof, err := j.openProof(&env)
	if err != nil {
		return outcome{}, err
	}
	a, err := solve.Run(j.problem, j.flags.Settings, env)
	j.recordRun(a.Stats)
	if errors.Is(err, solve.ErrStopped) {
		err = errStopped
	}
	if err := closeProof(a.Result, err); err != nil {
		return outcome{}, err
	}
	if err := j.drawTree(env.Tree); err != nil {
		return outcome{}, err
	}
	o, err := j.outcomeOf(a)
	return j.withFormula(o, a.Simplified), err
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

func (j *solveJob) load() error {
	options := dimacs.Options{Extra: j.flags.assume.lits, XOR: j.flags.xor, Projected: j.flags.models.given}
	file, err := j.readFormula(j.input, options, j.flags.proof.path, j.flags.treePath, j.flags.outPath)
	if err != nil {
		return err
	}
	j.problem = solve.Problem{File: file, Shard: j.flags.shard.Shard, Simplify: j.flags.outPath != ""}
	for _, l := range j.flags.assume.lits {
		dense, _ := file.Numbering.Dense(l)
		j.problem.Assumptions = append(j.problem.Assumptions, dense)
	}
	j.recordRun(solve.StatsOf(file))
	if err := j.flags.refuseClashes(file); err != nil {
		return err
	}
	j.ifCutShort(j.withFormula(answer(cnf.Unknown), nil))
	return nil
}

// withFormula adds the file of -o to an outcome. If there is no simplified formula, the input stands in for it.
func (j *solveJob) withFormula(o outcome, simplified *cnf.Formula) outcome {
	if file := j.problem.File; j.flags.outPath != "" {
		o.file = &lastFile{j.flags.outPath, func(w io.Writer) error {
			return dimacs.WriteCNF(w, cmp.Or(simplified, file.Formula), file.Numbering)
		}}
	}
	return o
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
