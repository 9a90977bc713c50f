package counting

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

const (
	// cliquesPerSeed leaves room for the lines of a Latin square or a Sudoku.
	cliquesPerSeed = 4
	// A clique earns cliqueTicks for each member past two, and pairTicks for each ordered pair that is new.
	cliqueTicks = 60
	pairTicks   = 12
)

// cliqueFinder recovers at-most-one constraints among the variables that something demands. Two are neighbours if each
// propagates the negation of the other, so the encoding does not matter.
type cliqueFinder struct {
	*attempt
	budget   *allowance
	wanted   []bool                  // by variable
	excludes map[cnf.Lit][]exclusion // the results of probing
	member   []bool                  // by literal; all false between uses
}

// exclusion is a literal that a probe makes false, with the false literal that was the last cause of it.
type exclusion struct{ lit, cause cnf.Lit }

func newCliqueFinder(a *attempt) *cliqueFinder {
	lits := 2 * a.c.Vars()
	return &cliqueFinder{
		attempt: a, budget: a.newAllowance(), wanted: make([]bool, lits/2), member: make([]bool, lits),
		excludes: map[cnf.Lit][]exclusion{},
	}
}

// cover tries to put each pair of neighbours into a clique, for the literals of some clauses.
func (q *cliqueFinder) cover(demands tier) {
	q.budget.resume()
	defer q.budget.pause()
	var seeds []cnf.Lit
	clear(q.wanted)
	want := func(lits []cnf.Lit) {
		for _, l := range lits {
			if !q.wanted[l.Var()] {
				q.wanted[l.Var()], seeds = true, append(seeds, l, l.Not())
			}
		}
	}
	for _, i := range demands {
		want(q.clause(i))
	}
	for _, r := range q.rows {
		if r.most > 1 {
			want(r.lits)
		}
	}
	for _, seed := range seeds {
		if q.budget.Spent() {
			return
		}
		q.coverAround(seed)
	}
}

func (q *cliqueFinder) coverAround(seed cnf.Lit) {
	neighbours := q.neighbours(seed)
	fresh := slices.DeleteFunc(slices.Clone(neighbours), func(l cnf.Lit) bool {
		return q.subsumed([]cnf.Lit{seed.Not(), l.Not()})
	})
	q.c.Ticks += 1 + int64(len(neighbours)/4)
	for range cliquesPerSeed {
		if len(fresh) == 0 || q.budget.Spent() {
			return
		}
		clique, before := q.grow(seed, slices.Concat(fresh, neighbours)), len(fresh)
		fresh = slices.DeleteFunc(fresh[1:], func(l cnf.Lit) bool { return q.member[l] })
		for _, l := range clique {
			q.member[l] = false
		}
		if len(clique) > 1 {
			q.addRow(&row{lits: clique, most: 1})
		}
		if len(clique) > 2 {
			q.stats.Cliques++
		}
		if len(clique) > 2 && !slices.ContainsFunc(clique, q.crowded) {
			q.budget.earn(cliqueTicks*(len(clique)-2) + pairTicks*len(clique)*(before-len(fresh)))
		}
	}
}

// crowded reports whether a literal is in more rows than the problems have that counting decides.
func (q *cliqueFinder) crowded(l cnf.Lit) bool { return q.within.Len(l) > 3 }

// neighbours leaves out what seed excludes only by way of another wanted variable. That one has cliques of its
// own, and their variants would crowd the relaxation.
func (q *cliqueFinder) neighbours(seed cnf.Lit) (near []cnf.Lit) {
	excluded := q.probe(seed)
	for _, e := range excluded {
		far := q.tally[e.cause] > 0
		if q.wanted[e.lit.Var()] && !far {
			near = append(near, e.lit)
		}
		if far || q.wanted[e.lit.Var()] {
			q.tally[e.lit] = 1
		}
	}
	for _, e := range excluded {
		q.tally[e.lit] = 0
	}
	return near
}

// grow takes candidates greedily, and leaves the members marked.
func (q *cliqueFinder) grow(seed cnf.Lit, candidates []cnf.Lit) []cnf.Lit {
	var clique []cnf.Lit
	join := func(l cnf.Lit) {
		excluded, members := q.probe(l), 0
		q.c.Ticks += 1 + int64(len(excluded)/8)
		for _, other := range excluded {
			if q.member[other.lit] {
				members++
			}
		}
		if members == len(clique) {
			q.member[l], clique = true, append(clique, l)
			for _, other := range excluded {
				q.tally[other.lit]++
			}
		}
	}
	join(seed)
	for _, l := range candidates {
		if int(q.tally[l]) == len(clique) && !q.budget.Spent() {
			join(l)
		}
	}
	for _, l := range clique {
		for _, other := range q.excludes[l] {
			q.tally[other.lit] = 0
		}
	}
	return clique
}

// probe returns the literals that l makes false. A literal that fails becomes a row of its own.
func (q *cliqueFinder) probe(l cnf.Lit) []exclusion {
	excluded, known := q.excludes[l]
	if known {
		return excluded
	}
	q.c.OpenLevel()
	if q.impose(l) == nil {
		implied := q.implied()[1:]
		excluded = make([]exclusion, len(implied))
		for i, other := range implied {
			excluded[i] = exclusion{other.Not(), q.lastCause(other)}
		}
	} else {
		q.addRow(&row{lits: []cnf.Lit{l}})
	}
	q.c.Backtrack(q.floor)
	q.excludes[l] = excluded
	return excluded
}

func (q *cliqueFinder) lastCause(l cnf.Lit) cnf.Lit {
	var buffer [1]cnf.Lit
	last := no
	for _, other := range q.c.ReasonLits(q.c.Assignment(l).Reason, &buffer) {
		if other != l && (last == no || q.c.Assignment(other).Position > q.c.Assignment(last).Position) {
			last = other
		}
	}
	return last
}
