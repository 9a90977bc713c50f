package symmetry

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
)

const (
	// maxMisses is the number of failed searches after which a link makes do with the orbit that it has.
	maxMisses = 8
	// A plain orbit gains the least, so a search that fails there is charged so many times more.
	plainMissFine = 4
)

// fix adds the clauses of one link, and returns the size of its orbit, or 0 if there were none.
func (f *fixer) fix(l link) int {
	db := f.db
	goals := f.goals(l)
	o := f.orbit(l, goals)
	before := f.stats
	if o.contains(l.base.Not()) {
		f.fixNegation(l.base, o.symmetry(l.base.Not()))
	} else {
		f.order(o, slices.DeleteFunc(goals, func(u cnf.Lit) bool { return !o.contains(u) }))
	}
	if f.stats == before {
		return 0
	}
	db.AssignPure()
	db.Commit()
	return len(o.parent)
}

// goals returns the literals to which a link wants to map its base. The negation comes first. Then come those in the
// smallest cells once the base is individualised: they share a row or column with it, so a row swap reaches them, and
// products of such swaps reach the rest.
func (f *fixer) goals(l link) []cnf.Lit {
	p, own := &f.partition, f.partition.cellOf[l.base]
	goals := slices.Clone(l.clause)
	if l.clause == nil {
		for _, v := range p.members(own) {
			goals = append(goals, cnf.Lit(v))
		}
	}
	goals = slices.DeleteFunc(goals, func(u cnf.Lit) bool {
		return u == l.base || p.cellOf[u] != own || !f.db.Active(u)
	})
	f.finder.setBase(l.base)
	distance := map[cell]int{}
	for _, u := range goals {
		distance[f.finder.cellOf[u]]++
	}
	distance[f.finder.cellOf[l.base.Not()]] = 0
	slices.SortStableFunc(goals, func(a, b cnf.Lit) int {
		return cmp.Compare(distance[f.finder.cellOf[a]], distance[f.finder.cellOf[b]])
	})
	f.db.Tick(16 * len(goals))
	return goals
}

// orbit finds symmetries until they reach all goals or the negation of the base.
func (f *fixer) orbit(l link, goals []cnf.Lit) *orbit {
	base := l.base
	o, cellOf, misses := newOrbit(base), f.partition.cellOf, 0
	for _, u := range goals {
		if misses == maxMisses || o.contains(base.Not()) || f.db.Exhausted() {
			break
		}
		if o.contains(u) {
			continue
		}
		start := f.db.Ticks()
		if symmetry := f.find(base, u); symmetry != nil {
			o.add(symmetry, func(other cnf.Lit) bool { return cellOf[other] == cellOf[base] })
			f.db.Tick(8 * len(symmetry))
		} else if misses++; l.promise == plainOrbit {
			f.db.Extend(-plainMissFine * (f.db.Ticks() - start))
		}
	}
	f.stock.keep(o.generators)
	return o
}

// find returns a symmetry that should map the base of the current link to goal, or nil.
func (f *fixer) find(base, goal cnf.Lit) permutation {
	if symmetry := f.stock.find(base, goal); symmetry != nil {
		f.stats.Renamed++
		return symmetry
	}
	return f.finder.find(goal)
}

// order makes the base of an orbit at least as true as its images, and draws the units. The clauses do not break
// each other's symmetries, because every witness makes the base true.
func (f *fixer) order(o *orbit, images []cnf.Lit) {
	db := f.db
	db.Decide(o.base.Not())
	images = slices.DeleteFunc(images, func(u cnf.Lit) bool { return db.True(u.Not()) })
	db.Backtrack()
	for _, u := range images {
		// The work is counted with or without a proof, so that a proof does not change the result.
		if db.Tick(o.parent[u].weight / 4); db.Exhausted() {
			return
		}
		var witness proof.Witness
		if db.Logging() {
			witness = o.symmetry(u).witness(o.base)
		}
		db.Add(witness, o.base, u.Not())
		db.Commit()
		f.stats.Binaries++
	}
	if len(images) > 0 && db.Probe(o.base.Not()) {
		f.stats.OrbitUnits++
		db.AssignPure()
	}
	// The units are what the link is for, so they may overdraw the budget.
	deadline := db.Ticks() + max(db.Left(), 0) + maxEarned
	for _, u := range images {
		if db.Ticks() < deadline && !db.Stopped() && db.Probe(u) {
			f.stats.OrbitopalUnits++
		}
	}
}
