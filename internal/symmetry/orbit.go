package symmetry

import (
	"cmp"
	"maps"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/proof"
)

// orbit holds the literals that products of some symmetries map a base literal to, as a Schreier tree.
type orbit struct {
	base       cnf.Lit
	generators []permutation
	parent     map[cnf.Lit]arc   // how each member was reached, from an earlier one
	waiting    map[cnf.Lit][]arc // the arcs that leave literals outside the orbit
}

// arc says that a generator maps a literal to another, and names the one at the far end.
type arc struct {
	lit       cnf.Lit
	generator int
	weight    int // in the tree: the total size of the generators on the way from the base
}

func newOrbit(base cnf.Lit) *orbit {
	return &orbit{base: base, parent: map[cnf.Lit]arc{base: {}}, waiting: map[cnf.Lit][]arc{}}
}

func (o *orbit) contains(l cnf.Lit) bool {
	_, found := o.parent[l]
	return found
}

// add closes the orbit under one more symmetry, as far as that acts on the relevant literals.
func (o *orbit) add(generator permutation, relevant func(cnf.Lit) bool) {
	index := len(o.generators)
	o.generators = append(o.generators, generator)
	var reached []cnf.Lit
	for _, m := range generator {
		for _, from := range [...]cnf.Lit{m.From, m.From.Not()} {
			if to := m.To.SignedAs(from); relevant(from) && !o.contains(to) {
				if len(o.waiting[from]) == 0 && o.contains(from) {
					reached = append(reached, from)
				}
				o.waiting[from] = append(o.waiting[from], arc{lit: to, generator: index})
			}
		}
	}
	for i := 0; i < len(reached); i++ {
		from := reached[i]
		for _, a := range o.waiting[from] {
			if !o.contains(a.lit) {
				o.parent[a.lit] = arc{from, a.generator, o.parent[from].weight + len(o.generators[a.generator])}
				reached = append(reached, a.lit)
			}
		}
		delete(o.waiting, from)
	}
}

// symmetry returns a product of generators that maps the base to a member.
func (o *orbit) symmetry(member cnf.Lit) permutation {
	last := o.parent[member]
	if last.lit == o.base {
		return o.generators[last.generator]
	}
	return o.symmetry(last.lit).then(o.generators[last.generator])
}

// then returns the permutation that applies p and then q.
func (p permutation) then(q permutation) permutation {
	second := make(map[cnf.Lit]cnf.Lit, len(q))
	for _, m := range q {
		second[m.From] = m.To
	}
	both := maps.Clone(second)
	for _, m := range p {
		both[m.From] = m.To
		if to, moved := second[m.To.Var().Pos()]; moved {
			both[m.From] = to.SignedAs(m.To)
		}
	}
	var product permutation
	for from, to := range both {
		product = product.with(from, to)
	}
	slices.SortFunc(product, func(a, b proof.Mapping) int { return cmp.Compare(a.From, b.From) })
	return product
}

// witness justifies the clause "base, or not its image". A model that falsifies the clause has the image true and
// the base false, so the two entries of p that mention the base can be constants. That keeps the pivot, which is
// also the separator of the proof format, out of the mapping.
func (p permutation) witness(base cnf.Lit) proof.Witness {
	w := proof.Witness{True: []cnf.Lit{base}}
	for _, m := range p {
		switch {
		case m.From.Var() == base.Var():
		case m.To == base:
			w.True = append(w.True, m.From.Not())
		case m.To == base.Not():
			w.True = append(w.True, m.From)
		default:
			w.Mapped = append(w.Mapped, m)
		}
	}
	return w
}
