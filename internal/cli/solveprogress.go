package cli

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cli/process"
	"github.com/autark-sat/autark/internal/narrow"
	"github.com/autark-sat/autark/internal/search/cdcl"
	"github.com/autark-sat/autark/internal/search/dpll"
	"github.com/autark-sat/autark/internal/solve"
)

const (
	rowsPerHeader = 20
	// Rows thin out as a run goes on: each waits for this share of the time so far, within two bounds in seconds.
	rowShare                = 0.25
	shortestGap, longestGap = 0.25, 30.0
)

// cell is one value of a row, with the heading and the width of its column.
type cell struct {
	heading string
	width   int
	text    string
}

func countCell[N int | int64](heading string, width int, n N) cell {
	return cell{heading, width, fmt.Sprint(n)}
}

func searchColumns(p cdcl.Progress) []cell {
	return []cell{
		{"event", 9, p.Event}, countCell("conflicts", 10, p.Conflicts), countCell("restarts", 8, p.Restarts),
		countCell("variables", 9, p.Variables), countCell("clauses", 9, p.Irredundant), countCell("learned", 8, p.Learned),
		{"glue", 5, fmt.Sprintf("%.1f", p.Glue)},
		countCell("prunes", 8, p.AutarkyPrunes), countCell("strengthened", 12, p.Strengthened),
	}
}

func treeColumns(s dpll.Stats) []cell {
	return []cell{
		countCell("conflicts", 12, s.Conflicts), countCell("decisions", 12, s.Decisions), countCell("depth", 7, s.Tree.Depth),
		countCell("tests", 12, s.Autarky.Tests), countCell("prunes", 12, s.Autarky.Prunes),
	}
}

// progressTable prints what happens during a search.
type progressTable struct {
	muted bool // standard output is in use for a proof or for models
	rows  int
	next  float64 // the time of the next row
}

// due reports whether an event gets a row.
func (t *progressTable) due(now float64, everyEvent bool) bool {
	if now < t.next && (!everyEvent || t.muted) {
		return false
	}
	t.next = now + min(max(rowShare*now, shortestGap), longestGap)
	return true
}

func (t *progressTable) row(out *printer, now float64, cells []cell) {
	if t.muted || out.level == quiet {
		return
	}
	var headings, values strings.Builder
	common := []cell{{"seconds", 7, fmt.Sprintf("%.2f", now)}, {"MB", 5, fmt.Sprintf("%.0f", peakMemoryMB())}}
	for _, c := range append(common, cells...) {
		fmt.Fprintf(&headings, "%*s ", c.width, c.heading)
		fmt.Fprintf(&values, "%*s ", c.width, c.text)
	}
	if t.rows%rowsPerHeader == 0 {
		out.comment("")
		out.comment("%s", &headings)
	}
	t.rows++
	out.comment("%s", &values)
}

// note prints a comment between rows.
func (t *progressTable) note(out *printer, format string, args ...any) {
	if !t.muted {
		out.comment(format, args...)
	}
}

// These methods make a solveJob the observer of its run. Each row also records statistics, for a search that has to be
// left behind at a limit.

func (j *solveJob) NarrowingSkipped() {
	j.table.note(j.out, "symmetry and conditional autarkies are off, since their proofs need --proof-format dsr")
}

func (j *solveJob) Narrowed(stats narrow.Stats) {
	if stats.Added > 0 {
		j.table.note(j.out, "symmetry and conditional autarkies added %d clauses by %.2f s", stats.Added, j.seconds())
	}
}

func (j *solveJob) Searching(p cdcl.Progress, stats func() solve.Stats) {
	if j.table.due(j.seconds(), j.verbose) {
		j.table.row(j.out, j.seconds(), searchColumns(p))
		j.recordRun(stats())
	}
}

func (j *solveJob) Branching(stats solve.Stats) {
	if j.table.due(j.seconds(), false) {
		j.table.row(j.out, j.seconds(), treeColumns(*stats.Tree))
		j.recordRun(stats)
	}
}

func (j *solveJob) Elaborating(stats solve.Stats) func(checker.Progress) {
	j.recordRun(stats)
	j.keepDraft()
	j.out.comment("refuted in %.2f s; turning the proof into LRAT", j.seconds())
	return checkProgress(j.out, j.seconds)
}

func (j *solveJob) recordRun(stats solve.Stats) {
	if stats.Tree != nil {
		j.record(stats, stats.Tree)
	} else {
		j.record(stats, stats.Search)
	}
}

// printClosing prints the lines that scripts look for in the output of Kissat. The number of models that are not
// printed is part of the answer.
func (f *solveFlags) printClosing(s *session, out *printer) {
	s.stats.each(func(name string, value json.Token) {
		switch {
		case name == "conflicts" || name == "decisions" || name == "propagations":
			out.comment("%s: %v", name, value)
		case name == "models" && f.noModel && s.quiet:
			out.essential("models %v", value)
		}
	})
	if !s.quiet {
		peak := peakMemory()
		out.comment("maximum-resident-set-size: %d bytes %.0f MB", peak, float64(peak)/megabyte)
		out.comment("process-time: %.2f seconds", process.CPUTime().Seconds())
	}
}
