package benchcli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/tool/runner/report"
	"github.com/autark-sat/autark/internal/tool/runner/results"
)

type reportCommand struct {
	options               report.Options
	clock, match, exclude string
	answer, known         []string
	html, markdown, plots string
	force                 bool
}

func newReportCommand() *cobra.Command {
	c := &reportCommand{}
	cmd := &cobra.Command{
		Use:     "report [flags] RESULTS.csv...",
		Short:   "Compare the solvers of results files in tables and plots",
		Long:    "Compare the solvers of results files: of all files together, and of each by itself.",
		Example: "  autark-bench report results.csv --baseline kissat --html report.html --plots plots",
		Args:    needArgs("results file"),
		RunE:    c.run,
	}
	flags := cmd.Flags()
	flags.StringVarP(&c.options.Baseline, "baseline", "b", "", "compare with `SOLVER` (default the first shown)")
	flags.StringVar(&c.clock, "clock", "cpu", "the time that PAR-2 counts: `cpu|wall`")
	flags.StringSliceVar(&c.options.Solvers, "solvers", nil, "show only these `NAMES`, in this order")
	flags.StringSliceVar(&c.answer, "answer", nil, "keep the formulas with these `ANSWERS`: SAT, UNSAT, UNKNOWN")
	flags.StringArrayVar(&c.known, "answers", nil, "more known answers: a TSV `FILE` with the columns file and answer")
	flags.StringVar(&c.match, "match", "", "keep the formulas whose path matches `REGEXP`")
	flags.StringVar(&c.exclude, "exclude", "", "leave out the formulas whose path matches `REGEXP`")
	flags.IntVar(&c.options.Top, "top", 5, "list the `N` largest wins and losses")
	flags.BoolVar(&c.options.Formulas, "formulas", false, "add a table with a line for each formula")
	flags.Float64Var(&c.options.MemorySlack, "memory-slack", 0, "take `MB` off a solver's memory in the worst ratio")
	flags.StringVar(&c.markdown, "markdown", "", "write the tables as Markdown to `FILE`; - is standard output")
	flags.StringVar(&c.html, "html", "", "write a self-contained page with tables and plots to `FILE`")
	flags.StringVar(&c.plots, "plots", "", "write the plots as SVG files into `DIR`")
	flags.BoolVarP(&c.force, "force", "f", false, "allow overwriting results or a formula")
	return cmd
}

func (c *reportCommand) run(cmd *cobra.Command, paths []string) error {
	if err := c.checkFlags(); err != nil {
		return usageError(cmd, err)
	}
	for _, path := range []string{c.markdown, c.html} {
		if err := guardOutput(path); err != nil && !c.force {
			return err
		}
	}
	files, err := c.read(paths)
	if err != nil {
		return err
	}
	r, err := report.New(files, c.options)
	if err != nil {
		return err
	}
	for _, write := range []func(*cobra.Command, *report.Report) error{c.writeTables, c.writePage, c.writePlots} {
		if err := write(cmd, r); err != nil {
			return err
		}
	}
	return nil
}

func (c *reportCommand) checkFlags() (err error) {
	switch c.options.Wall = c.clock == "wall"; {
	case c.clock != "cpu" && c.clock != "wall":
		return errors.New("--clock must be cpu or wall")
	case c.options.Top < 0 || !(c.options.MemorySlack >= 0):
		return errors.New("--top and --memory-slack must be 0 or more")
	case c.html != "" && c.html == c.markdown:
		return errors.New("--html and --markdown must go to different files")
	}
	for _, word := range c.answer {
		answer := results.ParseAnswer(strings.ToUpper(word))
		if !strings.EqualFold(word, answer.String()) {
			return fmt.Errorf("--answer %q is not SAT, UNSAT or UNKNOWN", word)
		}
		c.options.Answers = append(c.options.Answers, answer)
	}
	if c.options.Match, err = pattern(c.match); err == nil {
		c.options.Exclude, err = pattern(c.exclude)
	}
	return err
}

func pattern(text string) (*regexp.Regexp, error) {
	if text == "" {
		return nil, nil
	}
	return regexp.Compile(text)
}

func (c *reportCommand) read(paths []string) (files []results.Table, err error) {
	known, err := readKnown(c.known)
	if err != nil {
		return nil, err
	}
	for i, path := range paths {
		if slices.Contains(paths[:i], path) {
			continue
		}
		data, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		file, err := results.Parse(data, path)
		if err != nil {
			return nil, err
		}
		for j, row := range file.Rows {
			if answer := known.Answer(row.Instance); answer != cnf.Unknown {
				file.Rows[j].Known = answer
			}
		}
		files = append(files, file)
	}
	return files, nil
}

func (c *reportCommand) writeTables(cmd *cobra.Command, r *report.Report) error {
	if c.markdown != "-" && c.html != "-" {
		if err := writeText(cmd, "-", r.Text()); err != nil {
			return err
		}
	}
	if c.markdown == "" {
		return nil
	}
	return writeText(cmd, c.markdown, r.Markdown())
}

func (c *reportCommand) writePage(cmd *cobra.Command, r *report.Report) error {
	if c.html == "" {
		return nil
	}
	page, err := r.HTML()
	if err != nil {
		return err
	}
	return writeText(cmd, c.html, page)
}

func (c *reportCommand) writePlots(cmd *cobra.Command, r *report.Report) error {
	if c.plots == "" {
		return nil
	}
	if err := os.MkdirAll(c.plots, 0o777); err != nil {
		return err
	}
	for _, section := range r.Sections {
		for _, p := range section.Plots {
			if err := writeText(cmd, filepath.Join(c.plots, p.Name+".svg"), p.SVG()); err != nil {
				return err
			}
		}
	}
	return nil
}
