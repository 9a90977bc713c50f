package symmetry

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

// A greedy clique is grown from at most so many links, and from no more once so many ticks are spent.
const (
	maxCliqueStarts = 32
	maxCliqueTicks  = 300_000
)

// cliqueFinder orders columns. Fixing a literal of each of several clauses refutes the most if those literals
// exclude each other, so the next column should start a large clique of such literals.
type cliqueFinder struct {
	db       *clausedb.DB
	eligible stamps // cells
	inside   stamps // literals
}

// densest returns the first link that starts a largest greedy clique within the cells of all links.
func (f *cliqueFinder) densest(db *clausedb.DB, p *partition, links []link) link {
	f.db = db
	f.eligible.reset(db.Lits())
	for _, l := range links {
		f.eligible.mark(p.cellOf[l.base])
	}
	best, largest, start := links[0], 0, db.Ticks()
	for _, l := range links[:min(len(links), maxCliqueStarts)] {
		if db.Ticks()-start > maxCliqueTicks {
			break
		}
		if size := f.grow(f.rivals(p, l)); size > largest {
			best, largest = l, size
		}
	}
	return best
}

// rivals returns the eligible literals of other clauses that the base of a link excludes.
func (f *cliqueFinder) rivals(p *partition, l link) []cnf.Lit {
	f.setInside(l.clause)
	var rivals []cnf.Lit
	for _, partner := range f.db.Partners(l.base.Not()) {
		if rival := partner.Not(); f.db.Open(rival) && f.eligible.has(p.cellOf[rival]) && f.inside.mark(uint32(rival)) {
			rivals = append(rivals, rival)
		}
	}
	return rivals
}

// grow returns the size of a clique among the candidates, taking each time one that excludes the most others.
func (f *cliqueFinder) grow(candidates []cnf.Lit) int {
	var kept, most []cnf.Lit
	for size := 0; ; size++ {
		if len(candidates) == 0 || f.db.Exhausted() {
			return size
		}
		f.setInside(candidates)
		most = most[:0]
		fewest := len(candidates)
		for _, l := range candidates {
			kept = f.appendExcluded(kept[:0], l)
			if fewest = min(fewest, len(kept)); len(kept) > len(most) {
				kept, most = most, kept
			}
		}
		if fewest >= len(candidates)-1 {
			return size + len(candidates)
		}
		slices.Sort(most)
		candidates = append(candidates[:0], slices.Compact(most)...)
	}
}

func (f *cliqueFinder) appendExcluded(lits []cnf.Lit, l cnf.Lit) []cnf.Lit {
	partners := f.db.Partners(l.Not())
	f.db.Tick(4 + len(partners))
	for _, partner := range partners {
		if f.inside.has(uint32(partner.Not())) {
			lits = append(lits, partner.Not())
		}
	}
	return lits
}

func (f *cliqueFinder) setInside(lits []cnf.Lit) {
	f.inside.reset(f.db.Lits())
	for _, l := range lits {
		f.inside.mark(uint32(l))
	}
}
