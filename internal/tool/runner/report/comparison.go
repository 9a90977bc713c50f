package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/tool/runner/results"
)

// comparison holds the runs that every solver has made, so that an unfinished race favours none.
type comparison struct {
	Options
	solvers  []string
	baseline int // in solvers
	formulas []formula
	faults   []run // the wrong answers and errors, also among the runs that are left out
	used     int
	leftOut  int
}

// formula is an instance with the runs of each solver on it.
type formula struct {
	name  string // without the folders that all formulas share
	truth cnf.Result
	runs  [][]run // by solver
}

func newComparison(runs []run, o Options) *comparison {
	c := &comparison{Options: o, solvers: solversOf(runs)}
	rank := func(name string) uint { return uint(slices.Index(o.Solvers, name)) } // the unlisted come last
	slices.SortStableFunc(c.solvers, func(a, b string) int { return cmp.Compare(rank(a), rank(b)) })
	c.baseline = max(0, slices.Index(c.solvers, o.Baseline))

	made := map[results.Key]bool{}
	for _, r := range runs {
		made[r.Key] = true
	}
	byName := map[string]formula{}
	for _, r := range runs {
		if r.Result == results.Wrong || r.Result == results.Error {
			c.faults = append(c.faults, r)
		}
		lacks := func(solver string) bool {
			return !made[results.Key{Instance: r.Instance, Solver: solver, Seed: r.Seed}]
		}
		if slices.ContainsFunc(c.solvers, lacks) {
			c.leftOut++
			continue
		}
		if _, seen := byName[r.Instance]; !seen {
			byName[r.Instance] = formula{truth: r.truth, runs: make([][]run, len(c.solvers))}
		}
		own := &byName[r.Instance].runs[slices.Index(c.solvers, r.Solver)]
		*own = append(*own, r)
		c.used++
	}
	names := slices.Sorted(maps.Keys(byName))
	shared := sharedFolders(names)
	for _, name := range names {
		f := byName[name]
		f.name = name[len(shared):]
		c.formulas = append(c.formulas, f)
	}
	return c
}

func sharedFolders(sorted []string) string {
	if len(sorted) == 0 {
		return ""
	}
	first, last := sorted[0], sorted[len(sorted)-1]
	end := strings.LastIndexByte(first, '/') + 1
	for !strings.HasPrefix(last, first[:end]) {
		end = strings.LastIndexByte(first[:end-1], '/') + 1
	}
	return first[:end]
}

func (c *comparison) notes() (notes []string) {
	if len(c.formulas) == 0 {
		return []string{"There is no run that every solver has made; choose solvers with --solvers."}
	}
	notes = append(notes, fmt.Sprintf("Formulas: %d. Runs of each solver: %d. Time limit: %g s. Baseline: %s.",
		len(c.formulas), c.used/len(c.solvers), c.limit(), c.solvers[c.baseline]),
		fmt.Sprintf("PAR-2 is the mean %s, with twice the limit for a run without a right answer.", c.clock()))
	if c.leftOut > 0 {
		notes = append(notes, fmt.Sprintf("Runs left out because another solver has not made them: %d.", c.leftOut))
	}
	return notes
}

func (c *comparison) limit() (seconds float64) {
	for _, f := range c.formulas {
		for _, r := range slices.Concat(f.runs...) {
			seconds = max(seconds, r.TimeLimit)
		}
	}
	return seconds
}

func (c *comparison) clock() string {
	if c.Wall {
		return "wall time"
	}
	return "CPU time"
}

// score is what a run adds to PAR-2.
func (c *comparison) score(r run) float64 {
	switch {
	case !r.Result.Solved():
		return 2 * r.TimeLimit
	case c.Wall:
		return r.Wall
	default:
		return r.CPU
	}
}

// scores returns a solver's PAR-2 on each formula: the mean over its seeds.
func (c *comparison) scores(solver int) []float64 {
	scores := make([]float64, len(c.formulas))
	for i, f := range c.formulas {
		scores[i] = meanOf(f.runs[solver], c.score)
	}
	return scores
}

func (c *comparison) runsOf(solver int) (runs []run) {
	for _, f := range c.formulas {
		runs = append(runs, f.runs[solver]...)
	}
	return runs
}

// rivals lists the solvers other than the baseline.
func (c *comparison) rivals() (solvers []int) {
	for s := range c.solvers {
		if s != c.baseline {
			solvers = append(solvers, s)
		}
	}
	return solvers
}
