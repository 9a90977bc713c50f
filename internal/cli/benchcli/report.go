package benchcli

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cli/files"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/option"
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
	c := &reportCommand{options: report.Options{Top: 5}}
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
	flags.Var(option.Whole(&c.options.Top, 0, math.MaxInt64), "top", "list the `N` largest wins and losses")
	flags.BoolVar(&c.options.Formulas, "formulas", false, "add a table with a line for each formula")
	flags.Func("memory-slack", "take `SIZE` off a solver's memory in the worst ratio", c.setSlack)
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
	tables, err := c.read(paths)
	if err != nil {
		return err
	}
	set := newFiles(cmd, c.force, slices.Concat(paths, c.known)...)
	defer set.Close()
	warnOfLookalikes(tables, set.Warn)
	r, err := report.New(tables, c.options)
	if err != nil {
		return err
	}
	outputs, err := c.outputs(r)
	if err != nil {
		return err
	}
	return writeAll(set, c.plots, outputs...)
}

func (c *reportCommand) checkFlags() (err error) {
	switch c.options.Wall = c.clock == "wall"; {
	case c.clock != "cpu" && c.clock != "wall":
		return errors.New("--clock must be cpu or wall")
	case c.html != "" && c.html == c.markdown:
		return errors.New("--html and --markdown must go to different files")
	}
	for _, word := range c.answer {
		answer := results.ParseAnswer(word)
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

// setSlack takes a size, which may also be a fraction of a megabyte.
func (c *reportCommand) setSlack(text string) (err error) {
	if megabytes, ok := option.ParseMegabytes(text); ok {
		c.options.MemorySlack = float64(megabytes)
	} else if c.options.MemorySlack, err = strconv.ParseFloat(text, 64); err != nil || !(c.options.MemorySlack >= 0) {
		return errors.New("give a number of megabytes, or a size such as 1G")
	}
	return nil
}

func pattern(text string) (*regexp.Regexp, error) {
	if text == "" {
		return nil, nil
	}
	return regexp.Compile(text)
}

func (c *reportCommand) read(paths []string) (tables []results.Table, err error) {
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
		tables = append(tables, file)
	}
	return tables, nil
}

func (c *reportCommand) outputs(r *report.Report) (outputs []output, err error) {
	if !files.IsStandardOutput(c.markdown) && !files.IsStandardOutput(c.html) {
		outputs = append(outputs, textOutput(files.Standard, r.Text()))
	}
	if c.markdown != "" {
		outputs = append(outputs, textOutput(c.markdown, r.Markdown()))
	}
	if c.html != "" {
		page, err := r.HTML()
		if err != nil {
			return nil, err
		}
		outputs = append(outputs, textOutput(c.html, page))
	}
	if c.plots == "" {
		return outputs, nil
	}
	for _, section := range r.Sections {
		for _, p := range section.Plots {
			outputs = append(outputs, textOutput(filepath.Join(c.plots, p.Name+".svg"), p.SVG()))
		}
	}
	return outputs, nil
}
