package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/option"
	"github.com/autark-sat/autark/internal/search/dpll"
)

type engineKind uint8

const (
	engineCDCL engineKind = iota
	engineDPLL
)

// dpllFlags choose the tree search and configure it.
type dpllFlags struct {
	engine    engineKind
	branching dpll.Branching
	treePath  string
}

func (d *dpllFlags) declare(cmd *cobra.Command) {
	declareSettings(cmd, sectionSearch,
		option.NewChoice(&d.engine, "engine", engineCDCL, []string{"cdcl", "dpll"}, "clause learning, or tree search"),
		option.NewChoice(&d.branching, "branching", dpll.MOMS, dpll.BranchingNames, "decision heuristic of dpll"))
	cmd.Flags().StringVar(&d.treePath, "tree", "", "write the search tree of dpll to `FILE`, for Graphviz")
	putIn(sectionSearch, cmd.Flags(), "tree")
}

// searchTree runs the tree search, and draws it if that is wanted.
func (j *solveJob) searchTree(log proof.Log) (cnf.Result, cnf.Model, error) {
	flags, env := j.flags, dpll.Env{Proof: log, Stop: &j.stop}
	if flags.dpll.treePath != "" {
		env.Tree = new(dpll.Tree)
	}
	options := dpll.Options{Autarky: flags.search.Autarky, Branching: flags.dpll.branching, Seed: flags.search.Seed}
	s := dpll.New(j.file.Formula, options, env)
	result := j.solveInSlices(s)
	var model cnf.Model
	if result == cnf.Sat {
		model = s.Model()
	}
	return result, model, j.drawTree(env.Tree)
}

// solveInSlices pauses the search every so many conflicts, to show progress. That does not change its course.
func (j *solveJob) solveInSlices(s *dpll.Solver) cnf.Result {
	const slice = 1000
	limits, done := j.flags.limits, s.Stats()
	for {
		next := dpll.Limits{Conflicts: slice, Decisions: -1}
		if limits.Conflicts >= 0 {
			next.Conflicts = min(slice, limits.Conflicts-done.Conflicts)
		}
		if limits.Decisions >= 0 {
			next.Decisions = limits.Decisions - done.Decisions
		}
		s.Limit(next)
		result := s.Solve()
		done = s.Stats()
		spent := reached(done.Conflicts, limits.Conflicts) || reached(done.Decisions, limits.Decisions)
		if result != cnf.Unknown || spent || j.stop.Load() {
			j.recordTree(done)
			return result
		}
		if j.table.due(j.seconds(), false) {
			j.table.row(j.out, j.seconds(), treeColumns(done))
			j.recordTree(done)
		}
	}
}

func reached(count, limit int64) bool { return limit >= 0 && count >= limit }

func (j *solveJob) drawTree(tree *dpll.Tree) error {
	if tree == nil {
		return nil
	}
	if tree.Truncated() {
		complain(fmt.Sprintf("warning: the tree shows only the first %d nodes of the search", dpll.MaxTreeNodes))
	}
	return j.writeOutput(j.flags.dpll.treePath, func(w io.Writer) error {
		return tree.WriteDot(w, func(l cnf.Lit) int { return j.file.Numbering.User(l).Dimacs() })
	})
}
