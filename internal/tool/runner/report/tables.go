package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/autark-sat/autark/internal/tool/runner/results"
)

func (c *comparison) tables() []Table {
	tables := []Table{c.summary(), c.memory(), c.faultTable()}
	for _, rival := range c.rivals() {
		tables = append(tables, c.extremes(rival, "wins", 1), c.extremes(rival, "losses", -1))
	}
	if c.Formulas {
		tables = append(tables, c.formulaTable())
	}
	return slices.DeleteFunc(tables, func(t Table) bool { return len(t.Rows) == 0 })
}

func newTable(title string, header ...string) Table {
	return Table{Title: results.Printable(title), Header: printable(header)}
}

func (t *Table) add(cells ...string) { t.Rows = append(t.Rows, printable(cells)) }

func printable(cells []string) []string {
	for i, cell := range cells {
		cells[i] = results.Printable(cell)
	}
	return cells
}

func decimal(x float64) string {
	if x < 0.1 {
		return fmt.Sprintf("%.3f", x)
	}
	return fmt.Sprintf("%.2f", x)
}

func (c *comparison) summary() Table {
	t := newTable("Time", "Solver", "Solved", "SAT", "UNSAT", "Wrong", "Errors", "PAR-2", "Ratio", "95% interval")
	base := c.scores(c.baseline)
	for s, name := range c.solvers {
		counts := map[results.Result]int{}
		for _, r := range c.runsOf(s) {
			counts[r.Result]++
		}
		own, interval := c.scores(s), ""
		if s != c.baseline && len(own) > 1 {
			low, high := bootstrap(own, base)
			interval = decimal(low) + " to " + decimal(high)
		}
		t.add(name, strconv.Itoa(counts[results.Sat]+counts[results.Unsat]), strconv.Itoa(counts[results.Sat]),
			strconv.Itoa(counts[results.Unsat]), strconv.Itoa(counts[results.Wrong]), strconv.Itoa(counts[results.Error]),
			decimal(mean(own)), decimal(timeRatio(mean(own), mean(base))), interval)
	}
	return t
}

func peakMemory(runs []run) (megabytes float64) {
	for _, r := range runs {
		megabytes = max(megabytes, r.Memory)
	}
	return megabytes
}

func (c *comparison) memory() Table {
	title := "Peak memory"
	if c.MemorySlack > 0 {
		title += fmt.Sprintf(" (ratios after taking off %g MB)", c.MemorySlack)
	}
	t := newTable(title, "Solver", "Mean MB", "Highest MB", "Worst ratio", "On formula")
	for s, name := range c.solvers {
		ratio := func(f formula) float64 {
			const least = 0.1 // the precision of the stored figure
			return max(peakMemory(f.runs[s])-c.MemorySlack, 0) / max(peakMemory(f.runs[c.baseline]), least)
		}
		worstRatio, where := "", ""
		if s != c.baseline {
			worst := slices.MaxFunc(c.formulas, func(a, b formula) int { return cmp.Compare(ratio(a), ratio(b)) })
			worstRatio = decimal(ratio(worst))
			where = fmt.Sprintf("%s (%.1f against %.1f MB)",
				worst.name, peakMemory(worst.runs[s]), peakMemory(worst.runs[c.baseline]))
		}
		runs := c.runsOf(s)
		t.add(name, fmt.Sprintf("%.1f", meanOf(runs, func(r run) float64 { return r.Memory })),
			fmt.Sprintf("%.1f", peakMemory(runs)), worstRatio, where)
	}
	return t
}

func (c *comparison) faultTable() Table {
	t := newTable("Wrong answers and errors", "Formula", "Solver", "Seed", "Result", "Note")
	for _, r := range c.faults {
		t.add(r.Instance, r.Solver, strconv.FormatInt(r.Seed, 10), string(r.Result), r.Note)
	}
	return t
}

// extremes lists the formulas on which a rival gains the most seconds, or with sign -1 loses them.
func (c *comparison) extremes(rival int, kind string, sign float64) Table {
	own, base := c.scores(rival), c.scores(c.baseline)
	gain := func(i int) float64 { return sign * (base[i] - own[i]) }
	var order []int
	for i := range c.formulas {
		if gain(i) > 0 {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(gain(j), gain(i)) })

	name, baseName := c.solvers[rival], c.solvers[c.baseline]
	t := newTable(fmt.Sprintf("Largest %s of %s against %s", kind, name, baseName),
		"Formula", "Answer", name, baseName, "Ratio", "Conflict ratio")
	for _, i := range order[:min(int64(len(order)), c.Top)] {
		f := c.formulas[i]
		t.add(f.name, f.truth.String(), c.cell(f.runs[rival]), c.cell(f.runs[c.baseline]),
			decimal(timeRatio(own[i], base[i])), conflictRatio(f.runs[rival], f.runs[c.baseline]))
	}
	return t
}

// conflictRatio tells a longer search from a slower one. It is empty unless every run finished and gave its count.
func conflictRatio(own, base []run) string {
	if slices.ContainsFunc(slices.Concat(own, base), func(r run) bool { return r.Conflicts == 0 || !r.Result.Solved() }) {
		return ""
	}
	conflicts := func(r run) float64 { return float64(r.Conflicts) }
	return decimal(meanOf(own, conflicts) / meanOf(base, conflicts))
}

// cell shows the PAR-2 of one solver on one formula, and how many of its runs solved it unless all did.
func (c *comparison) cell(runs []run) string {
	text := decimal(meanOf(runs, c.score))
	if n := len(solved(runs)); n < len(runs) {
		return fmt.Sprintf("(%d/%d) %s", n, len(runs), text)
	}
	return text
}

func solved(runs []run) []run {
	return slices.DeleteFunc(slices.Clone(runs), func(r run) bool { return !r.Result.Solved() })
}

func (c *comparison) formulaTable() Table {
	t := newTable("PAR-2 by formula", append([]string{"Formula", "Answer"}, c.solvers...)...)
	for _, f := range c.formulas {
		cells := []string{f.name, f.truth.String()}
		for _, runs := range f.runs {
			cells = append(cells, c.cell(runs))
		}
		t.add(cells...)
	}
	return t
}
