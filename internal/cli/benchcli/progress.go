package benchcli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/autark-sat/autark/internal/tool/runner/results"
)

// progress shows a race: as a bar on a terminal, and as a line for each run anywhere else.
// Wrong answers and errors get their line in any case.
type progress struct {
	out, warnings io.Writer
	quiet         bool
	columns       int // of the terminal; 0 if there is none

	began                time.Time
	resumed, done, total int
	barWidth             int // of the bar that is on the screen now
}

func newProgress(out, warnings io.Writer, quiet bool) *progress {
	p := &progress{out: out, warnings: warnings, quiet: quiet}
	if file, ok := out.(*os.File); ok && !quiet {
		p.columns, _, _ = term.GetSize(int(file.Fd()))
		p.columns = max(p.columns, 0)
	}
	return p
}

func (p *progress) Started(done, total int) {
	p.began, p.resumed, p.done, p.total = time.Now(), done, done, total
	if done > 0 && !p.quiet {
		p.line("resuming: %d of %d runs are done", done, total)
	}
	p.draw()
}

func (p *progress) Finished(row results.Row) {
	p.done++
	if p.columns == 0 && !p.quiet || row.Result == results.Wrong || row.Result == results.Error {
		p.line("[%*d/%d] %s", len(fmt.Sprint(p.total)), p.done, p.total, describe(row))
	}
	p.draw()
}

func (p *progress) Revised(row results.Row) {
	p.line("revised: %s", describe(row))
	p.draw()
}

func (p *progress) Warn(message string) {
	p.clear()
	complain(p.warnings, "warning: "+message)
	p.draw()
}

func (p *progress) summarize(table results.Table) {
	if p.quiet {
		return
	}
	solved := 0
	for _, row := range table.Rows {
		if row.Result.Solved() {
			solved++
		}
	}
	p.line("%s: %d of %d runs solved", results.Printable(table.Name), solved, len(table.Rows))
}

func describe(row results.Row) string {
	text := fmt.Sprintf("%-7s %7.2f s %7.1f MB  %s  seed %d  %s", row.Result, row.CPU, row.Memory,
		results.Printable(row.Solver), row.Seed, results.Printable(row.Instance))
	if row.Note != "" {
		text += ": " + results.Printable(row.Note)
	}
	return text
}

func (p *progress) line(format string, args ...any) {
	p.clear()
	_, _ = fmt.Fprintf(p.out, format+"\n", args...) // the results file is the record; a lost line costs nothing
}

func (p *progress) clear() {
	if p.barWidth > 0 {
		_, _ = fmt.Fprintf(p.out, "\r%*s\r", p.barWidth, "")
		p.barWidth = 0
	}
}

func (p *progress) draw() {
	if p.columns == 0 || p.total == 0 {
		return
	}
	const cells = 30
	bar := fmt.Sprintf("[%-*s] %d/%d", cells, strings.Repeat("#", cells*p.done/p.total), p.done, p.total)
	if fresh := p.done - p.resumed; fresh > 0 {
		left := time.Since(p.began) / time.Duration(fresh) * time.Duration(p.total-p.done)
		bar += fmt.Sprintf(", about %v left", left.Round(time.Second))
	}
	p.clear()
	p.barWidth, _ = io.WriteString(p.out, bar[:min(len(bar), p.columns-1)])
}
