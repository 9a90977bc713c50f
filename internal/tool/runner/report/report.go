// Package report turns results files into tables and plots, and those into text, Markdown and HTML.
package report

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/tool/runner/results"
)

// Options says what to compare, and how.
type Options struct {
	Baseline string // "" is the first of Solvers, or else the first by name
	Wall     bool   // score wall-clock time, not CPU time

	Solvers        []string       // in the order to show; none is all
	Answers        []cnf.Result   // keep the formulas with one of these answers; none is all
	Match, Exclude *regexp.Regexp // on the names of formulas; either may be nil

	Top         int64   // how many wins, and how many losses, to list
	Formulas    bool    // add a table with a line for each formula
	MemorySlack float64 // megabytes that a solver may use for free in the memory ratio
}

// Report has a section for all files together and, if there are several, one for each.
// All its text is printable, and none of it is markup.
type Report struct {
	Sections []Section
}

// Section compares the solvers on one set of formulas.
type Section struct {
	Title  string
	Notes  []string
	Tables []Table
	Plots  []Plot
}

// Table has names in its first column, and mostly numbers in the others.
type Table struct {
	Title  string
	Header []string
	Rows   [][]string
}

// New builds the report of some results files.
func New(files []results.Table, o Options) (*Report, error) {
	all, notes := merge(files)
	solvers := solversOf(all)
	if len(solvers) == 0 {
		return nil, errors.New("there are no runs to report")
	}
	for _, name := range append([]string{o.Baseline}, o.Solvers...) {
		if name != "" && !slices.Contains(solvers, name) {
			return nil, fmt.Errorf("no solver is named %q; there are %s", name, strings.Join(solvers, ", "))
		}
	}
	if all = o.filter(all); len(all) == 0 {
		return nil, errors.New("no run passes the filters")
	}
	r := &Report{}
	if len(files) == 1 {
		r.Sections = append(r.Sections, o.section(files[0].Name, "", all, notes))
	} else {
		r.Sections = append(r.Sections, o.section("All files", "", all, notes))
		for i, file := range files {
			own := slices.DeleteFunc(slices.Clone(all), func(r run) bool { return r.file != i })
			r.Sections = append(r.Sections, o.section(file.Name, stem(file.Name)+"-", own, nil))
		}
	}
	r.separatePlotNames()
	return r, nil
}

func (o Options) filter(runs []run) []run {
	return slices.DeleteFunc(runs, func(r run) bool {
		return len(o.Solvers) > 0 && !slices.Contains(o.Solvers, r.Solver) && r.Solver != o.Baseline ||
			len(o.Answers) > 0 && !slices.Contains(o.Answers, r.truth) ||
			o.Match != nil && !o.Match.MatchString(r.Instance) ||
			o.Exclude != nil && o.Exclude.MatchString(r.Instance)
	})
}

func (o Options) section(title, plotPrefix string, runs []run, notes []string) Section {
	s := Section{Title: results.Printable(title)}
	c := newComparison(runs, o)
	for _, note := range slices.Concat(c.notes(), notes, mixtures(runs)) {
		s.Notes = append(s.Notes, results.Printable(note))
	}
	if len(c.formulas) > 0 {
		s.Tables, s.Plots = c.tables(), c.plots(plotPrefix)
	}
	return s
}
