package dimacs

import (
	"slices"
	"strings"

	"github.com/autark-sat/autark/internal/cnf"
)

// comments is what the parser keeps of the comments.
type comments struct {
	text      map[int]string // by line, under Options.Lines
	lastLines []int          // of each clause, likewise
	shown     []shownLine
}

// shownLine is a projection line.
type shownLine struct {
	line    int
	largest int64
	unused  string // the first word that was not used; may be empty
}

// comment skips a comment, and notes its variables if it is a projection.
func (p *parser) comment() {
	var text string
	if p.options.Lines {
		text = strings.TrimSpace(string(p.in.restOfLine()))
	}
	if p.in.accept("c") && (p.in.accept("ind") || p.in.accept("p") && p.in.accept("show")) {
		p.projection()
	} else if len(text) > len("c") {
		p.comments.text[p.in.line] = text
	}
	p.in.skipLine()
}

// projection takes the variables before a 0 or the end of the line, unless another word stands among them.
func (p *parser) projection() {
	shown, note := p.file.Projection, shownLine{line: p.in.line}
	for closed := false; !closed && !endsLine(p.in.skipBlanks()); {
		word := string(p.in.word())
		n, problem := p.in.number(cnf.MaxVariable, endsWord)
		if problem != noProblem || n < 0 {
			p.comments.shown = append(p.comments.shown, shownLine{line: note.line, unused: word})
			return
		}
		if closed = n == 0; !closed {
			shown, note.largest = append(shown, cnf.Var(n-1)), max(note.largest, n)
		} else if shown == nil {
			shown = []cnf.Var{}
		}
	}
	p.in.skipBlanks()
	note.unused = string(p.in.word())
	p.file.Projection, p.comments.shown = shown, append(p.comments.shown, note)
}

// settleProjection keeps the variables that the formula has, since a comment declares none.
func (p *parser) settleProjection(vars int) error {
	shown := slices.DeleteFunc(p.file.Projection, func(v cnf.Var) bool { return int(v) >= vars })
	slices.Sort(shown)
	p.file.Projection = slices.Compact(shown)
	for _, note := range p.comments.shown {
		var err error
		switch {
		case !p.options.Projected:
		case note.largest > int64(vars):
			err = p.warn(note.line, "the projection names %d, but the formula has only %d variables", note.largest, vars)
		case note.unused != "":
			err = p.warn(note.line, "this projection is not used whole: found %+q among what should be variables, "+
				"blanks and a last 0", note.unused)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// attachComments gives each clause the comment that has the line above it to itself, and those on its own lines.
func (p *parser) attachComments() {
	p.file.Comments = make([]string, len(p.file.Lines))
	taken := p.header.line // the last line above the clause on which more than a comment stands
	for i, first := range p.file.Lines {
		if i > 0 && first > p.file.Lines[i-1] {
			taken = p.comments.lastLines[i-1]
		}
		var found []string
		for line := max(first-1, min(taken+1, first)); line <= p.comments.lastLines[i]; line++ {
			if text, ok := p.comments.text[line]; ok {
				found = append(found, text)
			}
		}
		p.file.Comments[i] = strings.Join(found, "  ")
	}
}
