package cli

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/explain"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

const trimHelp = `Trim finds the maximum autarky: the partial assignment that satisfies the most clauses, among
those that satisfy every clause they touch. These clauses play no part in any conflict. The others
are the lean kernel, which is empty exactly if the formula is satisfiable.

It exits with 0. If it is stopped, it prints the best autarky so far, and then "c incomplete".`

const trimExamples = `  autark trim formula.cnf                  print the autarky, and how many clauses it satisfies
  autark trim -o kernel.cnf formula.cnf    write the other clauses`

type trimFlags struct {
	output    string
	algorithm explain.Algorithm
}

func newTrimCommand() *cobra.Command {
	var flags trimFlags
	cmd := &cobra.Command{
		Use:     "trim [flags] FILE",
		Short:   "Find the maximum autarky and the lean kernel",
		Long:    trimHelp,
		Example: trimExamples,
		Args:    fileArgs(1, 1),
	}
	cmd.Flags().StringVarP(&flags.output, "output", "o", "", "write the lean kernel to `FILE`")
	declareSettings(cmd, sectionMain, flags.algorithm.Setting())
	return withSession(cmd, incomplete(cnf.Unknown), flags.trim)
}

func (f *trimFlags) trim(s *session, args []string) (outcome, error) {
	file, explainer, err := s.startExplaining(args[0], f.output)
	if err != nil {
		return outcome{}, err
	}
	autarky, err := explainer.MaximumAutarky(file.Formula, f.algorithm)
	s.record(explainer.Stats)
	stopped, err := splitStop(err)
	if err != nil {
		return outcome{}, err
	}
	if f.output != "" {
		write := func(w io.Writer) error { return dimacs.Write(w, file.Select(autarky.Kernel())) }
		if err := s.writeOutput(f.output, write); err != nil {
			return outcome{}, err
		}
	}
	o := outcome{result: cnf.Unsat.String(), exit: exitOK}
	if stopped {
		o = incomplete(cnf.Unknown)
	} else if autarky.Clauses == file.Formula.Len() {
		o.result = cnf.Sat.String()
	}
	o.details = func(out *printer) { printAutarky(out, file, autarky, stopped) }
	return o, nil
}

func printAutarky(out *printer, file *dimacs.File, autarky explain.Autarky, stopped bool) {
	if stopped {
		out.comment("this is the best autarky so far, and may not be the maximum")
	}
	out.essential("autarky: %d of %d clauses", autarky.Clauses, file.Formula.Len())
	out.answer(func(w io.Writer) error { return dimacs.WriteLiterals(w, autarky.Lits, file.Numbering) })
	for i, satisfied := range autarky.Satisfied {
		if satisfied && out.level == verbose && !stopped {
			showClause(out, file, i)
		}
	}
}
