package report

import (
	"fmt"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/tool/runner/results"
)

// run is a row with what the other rows say about it.
type run struct {
	*results.Row
	file  int
	truth cnf.Result // the answer of its formula
}

// merge joins the files and judges their rows together, in place. It has a note for everything that it assumes.
func merge(files []results.Table) (runs []run, notes []string) {
	for i, file := range files {
		if file.Remarks > 0 {
			notes = append(notes, file.Name+": rows with neither a solver nor a result are left out.")
		}
		if file.Cut {
			notes = append(notes, file.Name+": the last row is cut short, and left out.")
		}
		if limit, assumed := assumeLimit(file.Rows); assumed {
			notes = append(notes, fmt.Sprintf("%s: no time limit is recorded; the longest run, %g s, stands for it.",
				file.Name, limit))
		}
		for j := range file.Rows {
			row := &file.Rows[j]
			row.Instance, row.Solver = norm.NFC.String(row.Instance), norm.NFC.String(row.Solver) // macOS splits accents off
			runs = append(runs, run{Row: row, file: i})
		}
	}
	separateSolvers(runs, files)
	byInstance := map[string][]*results.Row{}
	for _, r := range runs {
		byInstance[r.Instance] = append(byInstance[r.Instance], r.Row)
	}
	truths := map[string]cnf.Result{}
	for name, rows := range byInstance {
		results.Judge(rows)
		truths[name], _ = results.Truth(rows)
	}
	for i := range runs {
		runs[i].truth = truths[runs[i].Instance]
	}
	return runs, notes
}

func assumeLimit(rows []results.Row) (limit float64, assumed bool) {
	for _, row := range rows {
		limit = max(limit, row.Wall)
	}
	for i := range rows {
		if rows[i].TimeLimit == 0 {
			rows[i].TimeLimit, assumed = limit, true
		}
	}
	return limit, assumed
}

// separateSolvers renames a solver after its files if two of them hold the same run, as a before and an after do.
func separateSolvers(runs []run, files []results.Table) {
	home, clashing := map[results.Key]int{}, map[string]bool{}
	for _, r := range runs {
		if file, seen := home[r.Key]; seen && file != r.file {
			clashing[r.Solver] = true
		}
		home[r.Key] = r.file
	}
	for _, r := range runs {
		if clashing[r.Solver] {
			r.Solver += "@" + files[r.file].Name
		}
	}
}

// mixtures warns of runs that are shown together but were not made alike.
func mixtures(runs []run) (notes []string) {
	const fairShare = 0.8 // of a processor; a solver that times out with less has had to wait for one
	first := map[string]run{}
	note := func(differ bool, text string) {
		if differ && !slices.Contains(notes, text) {
			notes = append(notes, text)
		}
	}
	for _, r := range runs {
		if _, seen := first[r.Solver]; !seen {
			first[r.Solver] = r
		}
		note(r.Conditions != runs[0].Conditions, "The runs differ in their limits or in scrambling.")
		note(r.Result == results.Timeout && r.CPU < fairShare*r.TimeLimit,
			"Some runs timed out with much less CPU time than the limit; the machine may have been busy.")
		note(!r.Ran(first[r.Solver].Command), "The runs of "+r.Solver+" come from different commands.")
		note(r.ProgramHash != first[r.Solver].ProgramHash, "The runs of "+r.Solver+" come from different builds.")
	}
	return notes
}

// solversOf lists the solvers by name. The order of the rows would depend on who finished first.
func solversOf(runs []run) []string {
	names := make([]string, len(runs))
	for i, r := range runs {
		names[i] = r.Solver
	}
	slices.Sort(names)
	return slices.Compact(names)
}
