package dimacs

import (
	"errors"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// maxTitleLines bounds the search for a header, so that a file of another kind is not read to its end.
const maxTitleLines = 1000

// errUnclosed says that the input ended inside a list of literals.
var errUnclosed = errors.New("no closing 0")

// parser reads a file in the user's numbers.
type parser struct {
	in      *scanner
	name    string
	options Options
	header  header
	file    File
	lits    []cnf.Lit
	ends    []uint32
	xors    []int // the clauses that were XOR lines

	comments comments

	varLimit uint32 // a variable above it is an oddity not yet seen
	odd      oddities
}

func (p *parser) parse() error {
	for {
		first := p.in.skipSpace()
		if endsInput(first) || first == '%' && p.atEndMark() {
			return p.judge()
		}
		line := p.in.line
		if err := p.statement(first); err != nil {
			if err = p.takeAsTitle(line, err); err != nil {
				return err
			}
		}
		if p.odd.title != nil && p.header.line == 0 && len(p.ends) > 0 {
			return p.odd.title
		}
	}
}

// atEndMark tells SATLIB's % from a comment in the style of TeX, after which clauses would be lost.
func (p *parser) atEndMark() bool {
	if p.header.counted() {
		return p.header.clauses == len(p.ends) || len(p.in.fields()) == 1
	}
	return len(p.ends) > 0 && len(p.in.fields()) == 1
}

func (p *parser) statement(first rune) error {
	switch kind := p.file.Kind; {
	case startsNumber(first) && kind != Group:
		return p.clause()
	case isComment(first):
		p.comment()
		return nil
	case first == '{' && kind == Group:
		return p.groupClause()
	case kind == Incremental && p.in.accept("a"):
		return p.cube()
	case p.options.XOR && p.atXOR():
		return p.xor()
	case p.atHeader():
		return p.readHeader()
	case startsNumber(first):
		return p.errorf("this clause has no group; in a group file each clause starts with {GROUP}")
	default:
		return p.strayWord()
	}
}

// takeAsTitle skips a line that is neither header nor clause, if nothing but titles and comments stand above it.
// The error is kept, and stands unless a header follows.
func (p *parser) takeAsTitle(line int, err error) error {
	if p.header.line != 0 || len(p.ends) > 0 {
		return err
	}
	if p.odd.title == nil {
		p.odd.title, p.odd.titleLine = err, line
	}
	p.odd.titleLines++
	if p.odd.titleLines > maxTitleLines || isBinary(p.in.restOfLine()) || foreignLine(p.in.fields()) != "" {
		return p.odd.title
	}
	if p.lits = p.lits[:0]; p.in.line == line {
		p.in.skipLine()
	}
	return nil
}

func (p *parser) clause() error {
	line, start := p.in.line, len(p.lits)
	if err := p.literals(); err != nil {
		if p.odd.unclosed = errors.Is(err, errUnclosed); !p.odd.unclosed {
			return err
		}
		if len(p.lits) == start {
			return p.errorAt(line, "the file ends before the first literal of a clause; it may be cut short")
		}
	}
	if err := p.checkSize(); err != nil {
		return err
	}
	if p.odd.lastClause = line; p.odd.lastLiteral > line {
		p.odd.noteWrapped(line)
	}
	if len(p.ends) == cap(p.ends) {
		p.ends = grown(p.ends, p.header.clauses)
	}
	p.ends = append(p.ends, uint32(len(p.lits)))
	if p.options.Lines {
		p.file.Lines, p.comments.lastLines = append(p.file.Lines, line), append(p.comments.lastLines, p.in.line)
	}
	return nil
}

func (p *parser) groupClause() error {
	p.in.pos++
	p.in.skipBlanks()
	group, problem := p.in.number(cnf.MaxVariable, func(r rune) bool { return r == '}' || isBlank(r) })
	if problem != noProblem || group < 0 || p.in.skipBlanks() != '}' {
		return p.errorf("expected a group as {N}, with N from 0 to the limit of %d", cnf.MaxVariable)
	}
	p.in.pos++
	p.in.skipBlanks()
	p.file.Groups = append(p.file.Groups, uint32(group))
	p.file.GroupCount = max(p.file.GroupCount, int(group))
	return p.clause()
}

func (p *parser) cube() error {
	line, start := p.in.line, len(p.lits)
	if err := p.literals(); errors.Is(err, errUnclosed) {
		return p.errorAt(line, "the last cube has no closing 0; the file may be cut short")
	} else if err != nil {
		return err
	}
	p.file.Cubes = append(p.file.Cubes, Cube{Lits: slices.Clone(p.lits[start:]), Clauses: len(p.ends)})
	p.lits = p.lits[:start]
	return nil
}

// literals appends the literals up to a closing 0.
func (p *parser) literals() error {
	var closed bool
	for {
		p.odd.lastLiteral = p.in.line
		if p.lits, closed = p.in.plainLiterals(p.lits, p.varLimit); closed {
			return nil
		}
		l, err := p.literal()
		if l == cnf.NoLit {
			return err
		}
		if err := p.appendLiteral(l); err != nil {
			return err
		}
	}
}

// literal reads a literal in any spelling, or NoLit for a closing 0.
func (p *parser) literal() (cnf.Lit, error) {
	line := p.in.line
	first := p.in.skipSpace()
	// Amid literals only a lone c starts a comment: a stray word must not swallow the rest of a clause.
	for ; isComment(first) && (p.in.line > line || len(p.in.word()) == 1); first = p.in.skipSpace() {
		p.comment()
	}
	if endsInput(first) || first == '%' && len(p.in.fields()) == 1 {
		return cnf.NoLit, errUnclosed
	}
	n, problem := p.in.number(cnf.MaxVariable, endsNumber)
	switch {
	case problem == tooLarge:
		return cnf.NoLit, p.errorf("the variable of %+q is above the limit of %d; renumber the variables",
			p.in.word(), cnf.MaxVariable)
	case problem == notANumber:
		return cnf.NoLit, p.strayWord()
	case n == 0:
		return cnf.NoLit, nil
	default:
		return cnf.FromDimacs(int(n)), nil
	}
}

func endsNumber(r rune) bool { return endsWord(r) || isComment(r) }

func (p *parser) appendLiteral(l cnf.Lit) error {
	if uint32(l.Var()) >= p.varLimit {
		p.odd.highVariable, p.varLimit = p.in.line, cnf.MaxVariable
	}
	if err := p.checkSize(); err != nil {
		return err
	}
	if len(p.lits) == cap(p.lits) {
		p.lits = grown(p.lits, expectedLiterals(len(p.lits), len(p.ends), p.header.clauses))
	}
	p.lits = append(p.lits, l)
	return nil
}

func (p *parser) strayWord() error {
	if format := foreignLine(p.in.fields()); format != "" && format != xorLine {
		return p.errorf("this looks like %s", format)
	}
	if p.atXOR() && p.options.XOR {
		return p.errorf("an XOR line starts before the clause above it has its closing 0")
	} else if p.atXOR() {
		return p.errorf("this looks like %s", xorLine)
	}
	if isBinary(p.in.restOfLine()) {
		return p.errorf("found binary data (%+q), not DIMACS text; is this the right file, and is it whole?", p.in.word())
	}
	return p.errorf("expected a literal, found %+q; literals are whole numbers, and comments start with \"c \"",
		p.in.word())
}
