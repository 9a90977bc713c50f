package dimacs

import (
	"math"
	"strings"

	"github.com/autark-sat/autark/internal/cnf"
)

// maxClauses is the largest count that a header may give.
const maxClauses = min(math.MaxInt, math.MaxUint32)

// header is what the p line claims.
type header struct {
	line                  int // 0 if there is none
	kind                  Kind
	vars, clauses, groups int
}

// counted reports whether the header gives counts.
func (h *header) counted() bool { return h.line != 0 && h.kind != Incremental }

// count is one of the numbers in a header.
type count struct {
	what  string
	limit int64
	value *int
}

func (h *header) counts() []count {
	all := []count{
		{"variables", cnf.MaxVariable, &h.vars},
		{"clauses", maxClauses, &h.clauses},
		{"groups", cnf.MaxVariable, &h.groups},
	}
	return [...][]count{CNF: all[:2], Group: all, Incremental: nil}[h.kind]
}

// form returns the header as the manual gives it.
func (h *header) form() string {
	form := "p " + h.kind.String()
	for _, c := range h.counts() {
		form += " " + strings.ToUpper(c.what)
	}
	return form
}

func (p *parser) atHeader() bool { return strings.EqualFold(string(p.in.word()), "p") }

func (p *parser) readHeader() error {
	first := p.header.line
	p.header.line = p.in.line
	if first != 0 {
		return p.errorf("a second header, after that on line %d; put each formula in a file of its own", first)
	}
	if len(p.ends) > 0 {
		return p.errorf("the header stands below clauses; move it to the top, or split the file")
	}
	p.in.accept("p")
	if err := p.readKind(); err != nil {
		return err
	}
	for _, c := range p.header.counts() {
		if err := p.readCount(c); err != nil {
			return err
		}
	}
	if next := p.in.skipBlanks(); !endsLine(next) && !isComment(next) {
		return p.errorf("found %+q after the header; write %q on a line of its own", p.in.word(), p.header.form())
	}
	if p.header.counted() {
		p.varLimit = uint32(p.header.vars)
	}
	return nil
}

func (p *parser) readKind() error {
	for _, kind := range []Kind{CNF, Group, Incremental} {
		if p.in.accept(kind.String()) {
			p.header.kind, p.file.Kind = kind, kind
			return nil
		}
	}
	if format := foreignHeader(strings.ToLower(string(p.in.word()))); format != "" {
		return p.errorf("this looks like %s", format)
	}
	p.header.line = 0 // a title may start with the word P
	return p.errorf("the header names the unknown format %+q; write %q", p.in.word(), p.header.form())
}

func (p *parser) readCount(c count) error {
	p.in.skipBlanks()
	n, problem := p.in.number(c.limit, endsWord)
	switch {
	case problem == tooLarge:
		return p.errorf("the header's number of %s, %+q, is above the limit of %d", c.what, p.in.word(), c.limit)
	case problem == notANumber || n < 0:
		return p.errorf("the header has no valid number of %s; write %q", c.what, p.header.form())
	}
	*c.value = int(n)
	return nil
}
