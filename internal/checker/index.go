package checker

import "github.com/autark-sat/autark/internal/cnf"

// index finds the clauses that a witness touches without a scan of the formula. Deleted clauses leave it lazily.
type index struct {
	substitution
	occurrences [][]ref // by literal
	queued      []bool  // by clause ID
	candidates  []candidate
	mapped      []cnf.Lit
}

type candidate struct {
	clause ref
	core   bool // before this step
}

func (b *backward) newIndex() *index {
	x := &index{
		substitution: newSubstitution(len(b.values)),
		occurrences:  make([][]ref, len(b.values)),
		queued:       make([]bool, b.firstUnit),
	}
	for r := range b.clauses.alive() {
		x.add(b.clauses, r)
	}
	return x
}

func (x *index) add(a arena, r ref) {
	for _, l := range a.lits(r) {
		x.occurrences[l] = append(x.occurrences[l], r)
	}
}

// touched returns, once each, the clauses with a literal that the substitution falsifies or replaces.
func (x *index) touched(a arena) []candidate {
	x.candidates = x.candidates[:0]
	for _, moved := range x.moved {
		if x.image[moved] != top {
			x.collect(a, moved)
		}
		x.collect(a, moved.Not())
	}
	for _, c := range x.candidates {
		x.queued[a.id(c.clause)] = false
	}
	return x.candidates
}

func (x *index) collect(a arena, l cnf.Lit) {
	kept := x.occurrences[l][:0]
	for _, r := range x.occurrences[l] {
		if a.has(r, deletedFlag) {
			continue
		}
		kept = append(kept, r)
		if id := a.id(r); !x.queued[id] {
			x.queued[id] = true
			x.candidates = append(x.candidates, candidate{r, a.has(r, coreFlag)})
		}
	}
	x.occurrences[l] = kept
}
