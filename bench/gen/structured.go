package gen

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// Structured returns a small formula of at most maxVars >= 1 variables with the shapes that simplification looks
// for: gates, miters, equivalences, XORs, at-most-one constraints, pure literals, independent parts, duplicates
// and tautologies. Both answers are common. Smaller choices from r give simpler formulas, so failures shrink well.
func Structured(r Source, maxVars int) *cnf.Formula {
	b := newBuilder()
	vars := between(r, (maxVars+1)/2, maxVars)
	for parts := pick(r, []int{1, 1, 2, 3}); parts > 0 && b.Vars < vars; parts-- {
		p := part{builder: b, r: r, limit: b.Vars + max(1, (vars-b.Vars)/parts)}
		p.grow()
	}
	if coin(r) {
		return scramble(b.Formula, r)
	}
	return b.Formula
}

// part is a set of clauses that shares no variable with the others.
type part struct {
	builder
	r       Source
	limit   int       // the formula may grow to this many variables
	signals []cnf.Lit // the variables that further clauses may use
}

// grow spends the part's variables on definitions, and then constrains them.
func (p *part) grow() {
	p.signals = p.inputs(between(p.r, (p.room()+2)/3, p.room()))
	definitions := []func(){p.gate, p.gate, p.wideAnd, p.miter, p.alias, p.pure}
	for p.room() > 0 {
		pick(p.r, definitions)()
	}
	constraints := []func(){p.ternaries, p.ternaries, p.ternaries, p.clause, p.xors, p.choice, p.variant, p.oddity}
	for range between(p.r, len(p.signals)/3, 3*len(p.signals)/2) {
		pick(p.r, constraints)()
	}
}

func (p *part) room() int { return p.limit - p.Vars }

// some returns from low to high literals over distinct variables, or as many as there are.
func (p *part) some(low, high int) []cnf.Lit {
	return randomClause(p.r, p.signals, min(between(p.r, low, high), len(p.signals)))
}

func (p *part) gate() { p.signals = append(p.signals, p.encode(randomGate(p.r, p.signals))) }

func (p *part) wideAnd() {
	operands, out := p.some(2, 4), p.fresh()
	long := []cnf.Lit{out}
	for _, l := range operands {
		p.Add(out.Not(), l)
		long = append(long, l.Not())
	}
	p.Add(long...)
	p.signals = append(p.signals, out)
}

// miter encodes one gate twice, and may offer their difference, which is false, as one literal of a clause.
func (p *part) miter() {
	if p.room() < 3 {
		p.gate()
		return
	}
	g := randomGate(p.r, p.signals)
	left, right := p.encode(g), p.encode(g)
	if coin(p.r) {
		p.Add(append(p.some(0, 3), p.xor(left, right))...)
	}
	p.signals = append(p.signals, left, right)
}

func (p *part) alias() {
	twin := p.fresh()
	p.parity(false, twin, signed(p.r, p.signals))
	p.signals = append(p.signals, twin)
}

func (p *part) pure() {
	l := negateIf(p.fresh(), coin(p.r))
	for range between(p.r, 1, 3) {
		p.Add(append(p.some(1, 3), l)...)
	}
}

func (p *part) ternaries() {
	for range between(p.r, 1, 5) {
		p.Add(p.some(3, 3)...)
	}
}

func (p *part) clause() { p.Add(p.some(1, 5)...) }

func (p *part) xors() { p.parity(coin(p.r), p.some(2, 4)...) }

func (p *part) choice() {
	lits := p.some(2, 4)
	p.Add(lits...)
	p.atMostOne(lits)
}

// variant adds a clause and a longer one that it subsumes or strengthens.
func (p *part) variant() {
	long := p.some(3, 5)
	short := slices.Clone(long[:max(1, len(long)-1)])
	short[0] = negateIf(short[0], coin(p.r))
	p.Add(long...)
	p.Add(short...)
}

// oddity adds a duplicate clause, a repeated literal or a tautology.
func (p *part) oddity() {
	clause := p.some(2, 3)
	if coin(p.r) {
		p.Add(append(clause, negateIf(clause[0], coin(p.r)))...)
		return
	}
	p.Add(clause...)
	p.Add(clause...)
}
