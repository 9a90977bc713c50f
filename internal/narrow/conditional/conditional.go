// Package conditional learns short clauses from conditional autarkies, after Shah, Byrnes, Reeves and Heule
// (FMCAD 2025). The clauses discard models but keep the formula satisfiable.
package conditional

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

// Stats counts what the pass did. Clauses that led to no unit are counted, but not kept.
type Stats struct {
	Pairs   int64 `json:"pairs"`
	Learned int64 `json:"learned"`
	Probed  int64 `json:"probed"`
	Ticks   int64 `json:"ticks"`
}

const (
	// Learning a clause earns this multiple of the work on its pair, but at most maxAdvance is paid out between
	// one round that brings units and the next. That is enough for a round over some thousands of pairs.
	clauseReward = 2
	maxAdvance   = 10_000_000
)

type learner struct {
	db    *clausedb.DB
	stats Stats
	split splitter

	advance int64 // ticks that learned clauses may still earn
	marked  []bool
}

// Run adds clauses to db. It returns once it gains nothing or the budget of db is spent. Gains extend the budget.
func Run(db *clausedb.DB) Stats {
	if db.Done() {
		return Stats{}
	}
	start := db.Ticks()
	p := &learner{db: db, split: newSplitter(db), marked: make([]bool, db.Lits()), advance: maxAdvance}
	for gained := true; gained; {
		gained = false
		for _, first := range p.schedule() {
			if !db.Done() && db.Active(first) && p.round(first) {
				gained = true
			}
		}
	}
	p.stats.Ticks = db.Ticks() - start
	return p.stats
}

// schedule lists the first decisions, those that imply the most first.
func (p *learner) schedule() []cnf.Lit {
	if p.db.Done() {
		return nil
	}
	var lits []cnf.Lit
	for l := range cnf.Lit(p.db.Lits()) {
		if p.db.Active(l) && len(p.db.Partners(l.Not())) > 0 {
			lits = append(lits, l)
		}
	}
	p.db.Tick(p.db.Lits() + 8*len(lits))
	slices.SortFunc(lits, func(a, b cnf.Lit) int {
		return cmp.Or(len(p.db.Partners(b.Not()))-len(p.db.Partners(a.Not())), cmp.Compare(a, b))
	})
	return lits
}

// round learns from all pairs with one first decision, and reports whether that fixed a variable.
func (p *learner) round(first cnf.Lit) bool {
	db, fixed := p.db, p.db.Fixed()
	var learned []cnf.Lit
	for _, second := range p.neighbours(first) {
		if db.Done() || !db.Open(first) {
			break
		}
		learned = append(learned, p.learn(first, second)...)
	}
	if len(learned) == 0 {
		return false
	}
	p.probe(append(learned, first.Not()))
	db.AssignPure()
	if db.Fixed() == fixed && !db.Refuted() {
		return false
	}
	db.Commit()
	p.advance = maxAdvance
	return true
}

// neighbours returns the open literals of the clauses that a decision shortens without satisfying them.
func (p *learner) neighbours(first cnf.Lit) []cnf.Lit {
	db := p.db
	defer db.Backtrack()
	if !db.Decide(first) {
		return nil
	}
	var lits []cnf.Lit
	for _, l := range db.Assumed() {
		for _, r := range db.Occurrences(l.Not()) {
			if db.Satisfied(r) || db.Exhausted() {
				continue
			}
			db.Tick(len(db.Clause(r)))
			for _, other := range db.Clause(r) {
				if db.Open(other) && !p.marked[other] {
					p.marked[other] = true
					lits = append(lits, other)
				}
			}
		}
	}
	for _, l := range lits {
		p.marked[l] = false
	}
	return lits
}

// learn adds the clause that a pair of decisions yields, if any, and returns it.
func (p *learner) learn(first, second cnf.Lit) []cnf.Lit {
	db, start := p.db, p.db.Ticks()
	p.stats.Pairs++
	clause, witness := p.split.clause(first, second)
	if clause == nil || db.Implies(clause...) {
		return nil
	}
	db.Add(witness, clause...)
	p.stats.Learned++
	reward := min(p.advance, clauseReward*(db.Ticks()-start))
	p.advance -= reward
	db.Extend(reward)
	return clause
}

// probe tries to prove each of the literals.
func (p *learner) probe(lits []cnf.Lit) {
	slices.Sort(lits)
	for _, l := range slices.Compact(lits) {
		if !p.db.Done() && p.db.Probe(l.Not()) {
			p.stats.Probed++
		}
	}
}
