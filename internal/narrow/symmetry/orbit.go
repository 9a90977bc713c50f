package symmetry

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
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
	var factors []permutation
	for l := member; l != o.base; l = o.parent[l].lit {
		factors = append(factors, o.generators[o.parent[l].generator])
	}
	slices.Reverse(factors)
	return product(factors)
}

// product multiplies by halves, so that a long product is not copied for each factor.
func product(factors []permutation) permutation {
	if len(factors) == 1 {
		return factors[0]
	}
	return product(factors[:len(factors)/2]).then(product(factors[len(factors)/2:]))
}
