package checker

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// blocked reports whether every resolvent on the pivot, which stands first, is a tautology. That settles most clauses
// of a definition without propagation, which might run through much of a large formula.
func (b *backward) blocked(lemma []cnf.Lit) bool {
	if b.index == nil || b.values[lemma[0]] != 0 {
		return false
	}
	setAll(b.marks, lemma[1:], true)
	defer setAll(b.marks, lemma[1:], false)
	clashes := func(l cnf.Lit) bool { return b.marks[l.Not()] }
	candidates := &b.index.occurrences[lemma[0].Not()]
	for i := 0; i < len(*candidates); {
		switch r := (*candidates)[i]; {
		case b.clauses.has(r, deletedFlag):
			*candidates = without(*candidates, i)
		case slices.ContainsFunc(b.clauses.lits(r), clashes):
			i++
		default:
			return false
		}
	}
	for _, r := range *candidates {
		b.closeCase(r)
	}
	b.work.RAT++
	return true
}

// checkRedundant verifies a lemma C that unit propagation does not imply; the trail holds what follows from ¬C.
// With σ the witness (for RAT, just the pivot), every clause D of the formula must have an image Dσ that follows from
// the formula and ¬C. Cσ is true, as σ sets the pivot.
//
// Only the images of the old core K need to be justified by the new core K'. Were α a model of K', it would falsify C,
// as K with C is unsatisfiable; but then α after σ would satisfy K with C. In particular a clause that is the image of
// a core clause must join the core, though no propagation uses it. Clauses outside the core cannot affect the
// verdict; written witnesses are still tested against them, so that a wrong one is reported as such.
func (b *backward) checkRedundant(l lemma, core bool) error {
	if b.index == nil {
		b.index = b.newIndex()
	}
	x, w := b.index, l.witness
	defer x.reset()
	if w == nil {
		b.work.RAT++
		w = &witness{set: []cnf.Lit{l.pivot}}
	} else {
		b.work.Witnessed++
	}
	if ambiguous := x.load(w); ambiguous != cnf.NoLit {
		return b.in.rejectAt(l.place, "the witness gives %v two values", b.names.original([]cnf.Lit{ambiguous})[0])
	}
	// A false pivot has a reason that is a candidate. LRAT replaces that reason by a unit, which no case would cover.
	if v := b.vars[l.pivot.Var()]; l.witness == nil && v.reason != noClause {
		return b.rejectLemma(l, v.reason)
	}
	for _, c := range x.touched(b.clauses) {
		if err := b.stopped(); err != nil {
			return err
		}
		if (c.core || l.witness != nil || b.options.All) && !b.imageFollows(c.clause, l, core && c.core) {
			return b.rejectLemma(l, c.clause)
		}
	}
	b.resolve(b.root)
	return nil
}

func (b *backward) imageFollows(r ref, l lemma, justify bool) bool {
	x := b.index
	var satisfied bool
	if x.mapped, satisfied = x.apply(x.mapped[:0], b.clauses.lits(r)); satisfied {
		return true
	}
	if b.permutes {
		x.mapped = withoutRepeats(x.mapped, b.marks)
		if twin := b.twin(b.clauses.lits(l.clause)); twin != noClause {
			if justify {
				b.cite(twin)
				b.closeCase(r)
			}
			return true
		}
	}
	length := len(b.trail)
	follows := b.implied(x.mapped, justify)
	b.backtrack(length)
	if justify {
		b.closeCase(r)
	}
	return follows
}

// twin returns a clause that is the image, perhaps with some literals of a short lemma, which are false. A symmetry
// gives such images, because its witness has constants in place of the lemma's literals.
func (b *backward) twin(lemma []cnf.Lit) ref {
	if len(lemma) > 2 {
		lemma = nil
	}
	x, size := b.index, len(b.index.mapped)
	for subset := range 1 << len(lemma) {
		for i, l := range lemma {
			if subset>>i&1 != 0 && !slices.Contains(x.mapped, l) {
				x.mapped = append(x.mapped, l)
			}
		}
		twin, _ := b.table.find(b.clauses, x.mapped, b.marks)
		if x.mapped = x.mapped[:size]; twin != noClause {
			return twin
		}
	}
	return noClause
}

func (b *backward) rejectLemma(l lemma, candidate ref) error {
	lemma, other := b.names.original(b.clauses.lits(l.clause)), show(b.names.original(b.clauses.lits(candidate)))
	if l.witness != nil {
		return b.in.rejectAt(l.place, "%s does not follow: its witness fails on the clause %s", show(lemma), other)
	}
	return b.in.rejectAt(l.place, "%s does not follow by unit propagation, nor by RAT on %v with the clause %s",
		show(lemma), lemma[0], other)
}
