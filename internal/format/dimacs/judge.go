package dimacs

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/autark-sat/autark/internal/cnf"
)

// oddities is what the parser notes in passing, to be judged at the end of the file. Lines are 0 for none.
type oddities struct {
	title        error // what is wrong with the first line above the header, if it is not a title
	titleLine    int
	titleLines   int
	highVariable int  // the line of the first variable above the header's count
	lastClause   int  // the line on which the last clause starts
	lastLiteral  int  // the line of the last literal
	firstWrapped int  // the line of the first clause whose literals stand on several lines
	wraps        int  // how many line ends stand between literals of one clause
	unclosed     bool // the last clause has no 0
}

func (o *oddities) noteWrapped(line int) {
	o.firstWrapped = cmp.Or(o.firstWrapped, line)
	o.wraps += o.lastLiteral - line
}

// judge compares what was read with the header. What may have lost a clause is an error, all else a warning.
func (p *parser) judge() error {
	switch {
	case p.header.line == 0 && p.odd.title != nil:
		return p.odd.title
	case p.header.line == 0 && len(p.ends) == 0:
		return p.errorAt(0, "the file is empty: it has no header and no clause; the empty formula is \"p cnf 0 0\"")
	}
	for _, check := range []func() error{p.judgeLosses, p.judgeHeader, p.judgeExcess} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) judgeLosses() error {
	odd, found := &p.odd, len(p.ends)
	missing := p.header.clauses - found
	confirmed := p.header.counted() && missing == 0
	lastIsWrapped := odd.lastLiteral > odd.lastClause
	switch {
	case missing > 0 && missing == odd.wraps, odd.unclosed && lastIsWrapped && !confirmed:
		return p.errorAt(odd.firstWrapped, "this line has no closing 0, so it runs into the next; end each clause with 0")
	case missing > 0:
		return p.mayBeCut(p.header.line, "the header says %d clauses, but the file has only %d%s",
			p.header.clauses, found, odd.wrapHint())
	case odd.unclosed && !confirmed:
		return p.mayBeCut(odd.lastClause, "the last clause has no closing 0")
	case odd.unclosed:
		return p.warn(odd.lastClause, "the last clause has no closing 0")
	default:
		return nil
	}
}

func (o *oddities) wrapHint() string {
	if o.wraps == 0 {
		return ""
	}
	return fmt.Sprintf(" (line %d has no closing 0)", o.firstWrapped)
}

func (p *parser) mayBeCut(line int, format string, args ...any) error {
	if p.options.Relaxed {
		return p.warn(line, format, args...)
	}
	return p.errorAt(line, format+"; if the file is not cut short, mend it or use --relaxed", args...)
}

func (p *parser) judgeHeader() error {
	switch {
	case p.header.line == 0:
		return p.warn(1, "there is no header %q", p.header.form())
	case p.odd.title != nil:
		return p.warn(p.odd.titleLine, "the text above the header is no comment, and is skipped as a title")
	default:
		return nil
	}
}

// judgeExcess gives one warning for all the counts that the file exceeds.
func (p *parser) judgeExcess() error {
	var excess []string
	if p.odd.highVariable != 0 {
		excess = append(excess, fmt.Sprintf("%d variables, but they go up to %d (first above on line %d)",
			p.header.vars, varsOf(p.lits), p.odd.highVariable))
	}
	if found := len(p.ends); p.header.counted() && found > p.header.clauses {
		excess = append(excess, fmt.Sprintf("%d clauses, but there are %d%s", p.header.clauses, found, p.emptyHint()))
	}
	if p.file.GroupCount > p.header.groups {
		excess = append(excess, fmt.Sprintf("%d groups, but they go up to %d", p.header.groups, p.file.GroupCount))
	}
	if len(excess) == 0 {
		return nil
	}
	return p.warn(p.header.line, "the header says %s", strings.Join(excess, ", and "))
}

// judgeExtra gives one warning for all assumptions above the file's variables.
func (p *parser) judgeExtra(vars int) error {
	above := slices.DeleteFunc(slices.Clone(p.options.Extra), func(l cnf.Lit) bool { return int(l.Var()) < vars })
	if len(above) == 0 {
		return nil
	}
	return p.warn(0, "the formula has only %d variables, but the assumptions name %s", vars,
		strings.Trim(fmt.Sprint(above), "[]"))
}

// emptyHint points out a stray 0 at the end of a file, which makes any formula unsatisfiable.
func (p *parser) emptyHint() string {
	if len(cnf.FromArrays(0, p.lits, p.ends).Clause(len(p.ends)-1)) > 0 {
		return ""
	}
	return fmt.Sprintf(" (the lone 0 on line %d is an empty clause)", p.odd.lastClause)
}

// varsOf returns the number of the largest variable.
func varsOf(lits []cnf.Lit) int {
	if len(lits) == 0 {
		return 0
	}
	return int(slices.Max(lits).Var()) + 1
}
