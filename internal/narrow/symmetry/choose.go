package symmetry

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

// promise ranks the ways to use a cell. Each link of a chain spends symmetry, so those that bring units come first.
type promise uint8

const (
	// plainOrbit brings binary clauses.
	plainOrbit promise = iota
	// column is a clause with several interchangeable literals that occur nowhere else: all but one become false.
	column
	// negation is a cell with both signs of a variable, which becomes a unit.
	negation
	// wholeShortened is a clause within a cell that earlier links have shortened. It limits how many negations
	// of its literals hold, so to order the cell of those negations makes all but the first few of them false.
	wholeShortened
	// wholeChoice is a clause within a cell, and the unit that it brings has consequences.
	wholeChoice
)

// link is the plan for one link of a stabiliser chain: a base literal, and the clause or else the cell in which to
// look for its images.
type link struct {
	base    cnf.Lit
	clause  []cnf.Lit
	promise promise
	// shortened counts the false literals of the clause. Following it keeps the chain in one part of the formula,
	// where its units meet; on a colouring formula it is the saturation order of DSATUR.
	shortened int
	// merit breaks ties: the interchangeable literals of the clause, or the negated size of the cell.
	merit int
}

func compareLinks(a, b link) int {
	return cmp.Or(cmp.Compare(a.promise, b.promise), a.shortened-b.shortened, a.merit-b.merit)
}

// chooser picks the next link of a stabiliser chain.
type chooser struct {
	db        *clausedb.DB
	partition *partition
	best      []link // all equally good
	cliques   cliqueFinder
}

func (c *chooser) choose() (link, bool) {
	p := c.partition
	c.best = c.best[:0]
	for at := cell(0); at < p.active && !c.db.Exhausted(); at += p.size[at] {
		if base := cnf.Lit(p.order[at]); p.size[at] > 1 && c.db.Active(base) {
			c.consider(c.bestLink(base))
		}
	}
	c.db.Tick(int(p.litCells))
	if len(c.best) == 0 {
		return link{}, false
	}
	if len(c.best) == 1 && len(c.cliques.plan) == 0 || c.best[0].clause == nil {
		return slices.MaxFunc(c.best, func(a, b link) int { return c.reach(a) - c.reach(b) }), true
	}
	slices.SortStableFunc(c.best, func(a, b link) int { return c.reach(b) - c.reach(a) })
	return c.bestLink(c.cliques.next(c.best)), true
}

// reach is the number of clauses that the base shortens.
func (c *chooser) reach(l link) int { return c.db.Degree(l.base.Not()) }

func (c *chooser) consider(l link) {
	if len(c.best) > 0 {
		switch order := compareLinks(l, c.best[0]); {
		case order < 0:
			return
		case order > 0:
			c.best = c.best[:0]
		}
	}
	c.best = append(c.best, l)
}

func (c *chooser) bestLink(base cnf.Lit) link {
	db, p := c.db, c.partition
	own := p.cellOf[base]
	best := link{base: base, merit: -int(p.size[own])}
	if p.cellOf[base.Not()] == own {
		best.promise = negation
	}
	choice := db.Degree(base) == 1 || slices.ContainsFunc(db.Partners(base.Not()), db.Open)
	for _, other := range db.Partners(base) {
		if choice && db.Open(other) && p.cellOf[other] == own {
			best = link{base: base, clause: []cnf.Lit{base, other}, promise: wholeChoice, merit: 2}
			break
		}
	}
	db.Tick(8 + len(db.Partners(base)) + len(db.Occurrences(base)))
	for _, r := range db.Occurrences(base) {
		if db.Satisfied(r) {
			continue
		}
		if l, ok := c.clauseLink(base, r, choice); ok && compareLinks(l, best) > 0 {
			best = l
		}
	}
	return best
}

func (c *chooser) clauseLink(base cnf.Lit, r clausedb.Ref, choice bool) (link, bool) {
	db, cellOf := c.db, c.partition.cellOf
	l := link{base: base, clause: db.Clause(r), shortened: len(db.Clause(r)) - db.Width(r)}
	for _, other := range l.clause {
		if cellOf[other] == cellOf[base] && db.Open(other) {
			l.merit++
		}
	}
	db.Tick(len(l.clause))
	switch whole := l.merit == db.Width(r); {
	case whole && choice:
		l.promise = wholeChoice
	case whole && l.shortened > 0:
		l.promise, l.base, l.clause = wholeShortened, base.Not(), nil
	case l.merit > 1 && db.Degree(base) == 1:
		l.promise = column
	}
	return l, l.promise != plainOrbit
}
