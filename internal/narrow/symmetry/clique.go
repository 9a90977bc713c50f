package symmetry

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

const (
	// The first search for a clique may use half of the budget. Later ones only break ties, and get so many ticks.
	laterCliqueTicks = 300_000
	// Each link first gets so many ticks for the cliques of its base, and each further turn is so many times longer.
	firstTurnTicks = 20_000
	turnGrowth     = 8
)

// cliqueFinder orders columns. Fixing a literal of each of several clauses refutes the most if those literals
// exclude each other, so the chain follows the clauses of a largest clique of such literals.
type cliqueFinder struct {
	db        *clausedb.DB
	partition *partition
	searched  bool

	plan []clausedb.Ref // the clauses of the latest clique
	// crowded says that they outnumber their open literals, so that following them refutes the formula.
	crowded bool

	eligible stamps   // cells
	finished stamps   // cells whose cliques are all known
	inside   stamps   // literals
	index    []uint32 // by literal that is inside: its vertex in the graph
	rivals   []cnf.Lit
	graph    denseGraph
}

// next returns a literal of the next clause of a clique, in the cell of one of some links.
func (f *cliqueFinder) next(links []link) cnf.Lit {
	f.eligible.reset(f.db.Lits())
	for _, l := range links {
		f.eligible.mark(f.partition.cellOf[l.base])
	}
	for ; len(f.plan) > 0; f.plan = f.plan[1:] {
		clause := f.db.Clause(f.plan[0])
		f.db.Tick(len(clause))
		if i := slices.IndexFunc(clause, f.usable); i >= 0 && !f.db.Satisfied(f.plan[0]) {
			f.plan = f.plan[1:]
			return clause[i]
		}
	}
	clique := f.largest(links)
	alike := func(r clausedb.Ref) bool { return !f.db.Satisfied(r) && f.db.Width(r) >= links[0].merit }
	for _, l := range clique[1:] {
		occurrences := f.db.Occurrences(l)
		f.db.Tick(len(occurrences))
		if i := slices.IndexFunc(occurrences, alike); i >= 0 {
			f.plan = append(f.plan, occurrences[i])
		}
	}
	return clique[0]
}

// refuting reports whether the chain is on its way through a crowded clique.
func (f *cliqueFinder) refuting() bool { return f.crowded && len(f.plan) > 0 }

func (f *cliqueFinder) usable(l cnf.Lit) bool {
	return f.db.Open(l) && f.eligible.has(f.partition.cellOf[l])
}

// largest returns the largest clique that it finds, with the base of a link first. The links take turns, so that none
// uses up the budget. A clique with a literal of some cell has an image with that cell's base, so once all cliques of
// a base are known, its whole cell is out of the search.
func (f *cliqueFinder) largest(links []link) []cnf.Lit {
	db, best := f.db, []cnf.Lit{links[0].base}
	deadline := db.Ticks() + laterCliqueTicks
	if !f.searched {
		f.searched, deadline = true, max(deadline, db.Ticks()+db.Left()/2)
	}
	f.finished.reset(db.Lits())
	f.crowded = false
	for turn, open := int64(firstTurnTicks), true; open; turn *= turnGrowth {
		open = false
		for _, l := range links {
			own := f.partition.cellOf[l.base]
			if f.crowded || db.Ticks() >= deadline || db.Exhausted() {
				return best
			} else if f.finished.has(own) {
				continue
			}
			var complete bool
			if best, complete = f.improve(best, l, min(turn, deadline-db.Ticks())); complete {
				f.finished.mark(own)
			}
			open = open || !complete
		}
	}
	return best
}

// improve looks for a clique with the base of a link that is larger than the best, and reports whether it has seen all.
func (f *cliqueFinder) improve(best []cnf.Lit, l link, ticks int64) (_ []cnf.Lit, complete bool) {
	if f.findRivals(l, len(best)); len(f.rivals) < len(best) {
		return best, true
	}
	f.connectRivals()
	found, complete := f.graph.largestClique(f.db, len(best), l.merit, ticks)
	if found != nil {
		best = append(best[:0], l.base)
		for _, v := range found {
			best = append(best, f.rivals[v])
		}
		f.crowded = l.promise == wholeChoice && len(best) > l.merit
	}
	return best, complete
}

// findRivals lists the literals of other clauses that the base of a link excludes, and that may have so many rivals.
func (f *cliqueFinder) findRivals(l link, least int) {
	db, partners := f.db, f.db.Partners(l.base.Not())
	f.inside.reset(db.Lits())
	for _, own := range l.clause {
		f.inside.mark(uint32(own))
	}
	f.rivals = f.rivals[:0]
	for _, partner := range partners {
		if rival := partner.Not(); f.usable(rival) && !f.finished.has(f.partition.cellOf[rival]) &&
			len(db.Partners(partner)) >= least && f.inside.mark(uint32(rival)) {
			f.rivals = append(f.rivals, rival)
		}
	}
	db.Tick(len(l.clause) + 4*len(partners))
	slices.SortStableFunc(f.rivals, func(a, b cnf.Lit) int { return db.Degree(b.Not()) - db.Degree(a.Not()) })
	f.rivals = f.rivals[:min(len(f.rivals), maxDenseVertices)]
}

func (f *cliqueFinder) connectRivals() {
	if f.index == nil {
		f.index = make([]uint32, f.db.Lits())
	}
	f.inside.reset(f.db.Lits())
	for v, l := range f.rivals {
		f.inside.mark(uint32(l))
		f.index[l] = uint32(v)
	}
	f.graph.reset(len(f.rivals))
	for v, l := range f.rivals {
		partners := f.db.Partners(l.Not())
		f.db.Tick(4 + len(f.graph.neighbours(v)) + len(partners))
		for _, partner := range partners {
			if f.inside.has(uint32(partner.Not())) {
				f.graph.neighbours(v).set(int(f.index[partner.Not()]))
			}
		}
	}
}
