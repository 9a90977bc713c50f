package cli

import (
	"cmp"
	"errors"
	"io"
	"math"
	"slices"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/explain"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/option"
)

const setsHelp = `

Each set is one v line of clause numbers, counted from 1 in file order; in a group file they are groups, and group 0
is always in force. With -v, each set is followed by its clauses, with their lines and comments.

It exits with 20, or with 10 and no set if the formula is satisfiable. If it is stopped, the sets so far are valid,
the last line is "c incomplete", and it exits with 0.`

func newMUSCommand() *cobra.Command {
	return withSets(explain.MUS, &cobra.Command{
		Use:   "mus [flags] FILE",
		Short: "Find minimal unsatisfiable subsets: the reasons for a conflict",
		Long:  "A minimal unsatisfiable subset (MUS) is a set of clauses that conflict, and do not if any one is removed.",
		Example: `  autark mus -v formula.cnf                print one MUS, and show its clauses
  autark mus --smallest -o mus.cnf f.cnf   write a smallest MUS as a formula
  autark mus --all -t 60 formula.cnf       list MUSes for up to a minute`,
	})
}

func newMCSCommand() *cobra.Command {
	return withSets(explain.MCS, &cobra.Command{
		Use:   "mcs [flags] FILE",
		Short: "Find minimal correction sets: the ways to repair a conflict",
		Long: "A minimal correction set (MCS) is a set of clauses whose removal leaves a satisfiable formula,\n" +
			"with none to spare.",
		Example: `  autark mcs --smallest -v formula.cnf     show the fewest clauses to remove
  autark mcs --limit 10 formula.cnf        list up to ten MCSes`,
	})
}

// setFlags are the flags of mus and mcs.
type setFlags struct {
	all, smallest, trim bool
	limit               int64
	output              string
}

// withSets makes cmd search for sets of a kind.
func withSets(kind explain.Kind, cmd *cobra.Command) *cobra.Command {
	var f setFlags
	flags := cmd.Flags()
	flags.BoolVar(&f.all, "all", false, "print all sets, as they are found")
	flags.Var(option.Count(&f.limit, 0, math.MaxInt64), "limit", "as --all, but stop after `N` sets; 0 is no limit")
	flags.BoolVar(&f.smallest, "smallest", false, "print one set of the least size")
	flags.BoolVar(&f.trim, "trim", false,
		"remove the maximum autarky first; by default, --all, --limit and --smallest remove what is easy to find")
	flags.StringVarP(&f.output, "output", "o", "", "write the clauses of the first set to `FILE`")
	cmd.Long, cmd.Args = cmd.Long+setsHelp, fileArgs(1, 1)
	unknown := answer(cnf.Unknown)
	unknown.incomplete = true
	return withSession(cmd, unknown, func(s *session, args []string) (outcome, error) {
		query, err := f.query(kind, cmd)
		if err != nil {
			return outcome{}, usageError(cmd, err)
		}
		return (&setJob{session: s, flags: &f, query: query}).find(args[0])
	})
}

func (f *setFlags) query(kind explain.Kind, cmd *cobra.Command) (explain.Query, error) {
	q := explain.Query{Kind: kind, Goal: explain.One}
	switch {
	case f.smallest && f.all:
		return q, errors.New("--smallest prints one set, so it cannot go with --all")
	case f.smallest:
		q.Goal = explain.Smallest
	case f.all || cmd.Flags().Changed("limit"):
		q.Goal = explain.All
	}
	// Trimming makes each call of the solver cheaper, which pays where there are many.
	if f.trim {
		q.Trim = explain.TrimAll
	} else if !cmd.Flags().Changed("trim") && q.Goal != explain.One {
		q.Trim = explain.TrimEasy
	}
	return q, nil
}

// setJob is one run of mus or mcs.
type setJob struct {
	*session
	flags     *setFlags
	query     explain.Query
	file      *dimacs.File
	clausesOf map[int][]int // by group, in a group file; made when first needed
	printed   int64
	writeErr  error
}

func (j *setJob) find(path string) (outcome, error) {
	file, explainer, err := j.startExplaining(path, j.flags.output)
	if err != nil {
		return outcome{}, err
	}
	j.file = file
	result, err := explainer.Find(explain.Problem{Formula: file.Formula, Groups: file.Groups}, j.query, j.print)
	j.record(explainer.Stats)
	stopped, err := splitStop(err)
	if err = cmp.Or(err, j.writeErr); err != nil {
		return outcome{}, err
	}
	return j.conclusion(result, stopped), nil
}

// print reports whether more sets are wanted. The output file comes first, so that no s line precedes a failed write.
func (j *setJob) print(set []int) bool {
	if j.printed == 0 {
		if j.writeErr = j.write(set); j.writeErr != nil {
			return false
		}
		j.announce(answer(cnf.Unsat), incomplete(cnf.Unsat))
	}
	j.out.set(set)
	if j.out.level == verbose {
		for _, i := range j.clauses(set) {
			showClause(j.out, j.file, i)
		}
	}
	if len(set) == 0 {
		j.out.comment("group 0 is unsatisfiable by itself, so the one MUS is empty")
	}
	j.printed++
	return j.printed != j.flags.limit
}

// write writes a set as plain CNF. A MUS gets group 0 too, without which it would not be unsatisfiable.
func (j *setJob) write(set []int) error {
	if j.flags.output == "" {
		return nil
	}
	if j.query.Kind == explain.MUS && j.file.Kind == dimacs.Group {
		set = slices.Concat([]int{0}, set)
	}
	part := j.file.Select(j.clauses(set))
	return j.writeOutput(j.flags.output, func(w io.Writer) error {
		return dimacs.WriteCNF(w, part.Formula, part.Numbering)
	})
}

// clauses returns the clauses of a set in file order, counted from 0.
func (j *setJob) clauses(set []int) []int {
	if j.clausesOf == nil {
		j.clausesOf = map[int][]int{}
		for i, group := range j.file.Groups {
			j.clausesOf[int(group)] = append(j.clausesOf[int(group)], i)
		}
	}
	var clauses []int
	for _, number := range set {
		if j.file.Kind == dimacs.Group {
			clauses = append(clauses, j.clausesOf[number]...)
		} else {
			clauses = append(clauses, number-1)
		}
	}
	slices.Sort(clauses)
	return clauses
}

func (j *setJob) conclusion(result cnf.Result, stopped bool) outcome {
	o := answer(result)
	if j.printed > 0 {
		o = o.announced()
	}
	if stopped {
		o.incomplete, o.exit = true, exitOK
	}
	o.details = func(out *printer) {
		switch {
		case stopped && j.printed > 0 && j.query.Goal == explain.Smallest:
			out.comment("this is the smallest set so far, and there may be a smaller one")
		case result == cnf.Sat:
			out.comment("a satisfiable formula has no MUS, and needs no correction")
		case !stopped && j.printed == 0:
			out.comment("group 0 is unsatisfiable by itself, so there is no MCS")
		}
		if j.printed == 0 && j.flags.output != "" {
			out.comment("%+q was not written", j.flags.output)
		}
	}
	return o
}
