package counting

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// load says that j or more of the first t ends are true, or that the other ends could not make up for fewer.
func (v *vertex) load(t, j int) cnf.Lit {
	switch {
	case j <= v.low(t):
		return yes
	case j > v.high(t):
		return no
	}
	return v.loads[t].at(j)
}

// deriveLoads turns the encoding of a row into all that the sweep needs: a load never falls, a true end raises it, and
// it stays within the bound.
func (s *script) deriveLoads(v *vertex) {
	var scratch scope
	v.loads = []column{{first: 1}}
	switch {
	case v.most == len(v.ends):
	case v.tree != nil:
		s.boundByTree(v, &scratch)
	default:
		s.boundByPropagation(v, &scratch)
	}
	for t, e := range v.ends {
		for j := v.low(t); j <= v.high(t) && !s.over(); j++ {
			s.add(&v.scope, v.load(t, j).Not(), v.load(t+1, j))
			s.add(&v.scope, v.load(t, j).Not(), e.name.Not(), v.load(t+1, j+1))
		}
	}
	s.drop(&scratch)
}

// count defines the sum of a column and a literal, for the values from first to last.
func (s *script) count(old column, l cnf.Lit, first, last int, names, lemmas *scope) column {
	sum := column{first: first}
	for j := first; j <= last; j++ {
		without, with := old.at(j), old.at(j-1)
		if without == no && with == yes {
			sum.lits = append(sum.lits, l)
			continue
		}
		reached := s.fresh(names)
		s.add(lemmas, reached.Not(), with)
		s.add(lemmas, reached.Not(), without, l)
		s.add(lemmas, reached, without.Not())
		s.add(lemmas, reached, with.Not(), l.Not())
		sum.lits = append(sum.lits, reached)
	}
	return sum
}

// boundByPropagation shows for each load that no choice of later ends takes it past the bound. For a load of one,
// propagation shows that.
func (s *script) boundByPropagation(v *vertex, scratch *scope) {
	var lemma []cnf.Lit
	for t := 1; t <= len(v.ends) && !s.over(); t++ {
		first, last, later := v.low(t)+1, min(t, v.most+1), v.ends[t:]
		v.loads = append(v.loads, s.count(v.loads[t-1], v.ends[t-1].name, first, last, &v.scope, scratch))
		for j := max(first, min(2, v.most+1)); j <= last; j++ {
			for chosen := range subsets(len(later), v.most+1-j) {
				lemma = append(lemma[:0], v.loads[t].at(j).Not())
				for _, i := range chosen {
					lemma = append(lemma, later[i].name.Not())
				}
				s.add(scratch, lemma...)
			}
		}
	}
}

// stretch is the range of places that the leaves of a node have in a chain of sums.
type stretch struct{ from, to int }

// boundByTree keeps a chain of sums over the ends so far, in the order of the tree's leaves. An end that does not come
// last in that order is inserted, and the later sums are made anew.
func (s *script) boundByTree(v *vertex, scratch *scope) {
	nodes, stretches, places := s.layOut(v)
	chain, inserted := []column{v.loads[0]}, []end(nil)
	for _, e := range v.ends {
		if s.over() {
			return
		}
		at, _ := slices.BinarySearchFunc(inserted, e, func(a, b end) int { return places[a.name] - places[b.name] })
		inserted = slices.Insert(inserted, at, e)
		old := chain
		chain = slices.Clone(old[:at+1])
		for p := at; p < len(inserted); p++ {
			names := scratch
			if p == len(inserted)-1 {
				names = &v.scope
			}
			sum := s.count(chain[p], inserted[p].name, 1, min(p, v.most)+1, names, scratch)
			for j := 0; j <= v.most+1 && p > at; j++ {
				s.add(scratch, old[p].at(j).Not(), sum.at(j))
				if j <= v.most {
					s.add(scratch, old[p].at(j).Not(), e.name.Not(), sum.at(j+1))
				}
			}
			chain = append(chain, sum)
		}
		v.loads = append(v.loads, chain[len(inserted)])
	}
	// If the chain rises by i along the leaves of a node, then the node's level i is true.
	for _, n := range slices.Backward(nodes) {
		before, after := chain[stretches[n].from], chain[stretches[n].to]
		for i := 1; i <= n.top()+1; i++ {
			level := n.level(i)
			if level != yes && level != no {
				level = s.c.Name(level)
			}
			for j := 0; j+i <= v.most+1; j++ {
				s.add(scratch, after.at(j+i).Not(), before.at(j+1), level)
			}
		}
	}
}

// layOut turns the operands of each adder so that the leaves come in the order of the ends, as far as they can.
func (s *script) layOut(v *vertex) (nodes []*counter, stretches map[*counter]stretch, places map[cnf.Lit]int) {
	type mass struct{ ends, moment int }
	places = map[cnf.Lit]int{}
	for t, e := range v.ends {
		places[e.name] = t
	}
	nodes, masses := v.tree.nodes(), map[*counter]mass{}
	for _, n := range slices.Backward(nodes) {
		if n.left != nil {
			l, r := masses[n.left], masses[n.right]
			masses[n] = mass{l.ends + r.ends, l.moment + r.moment}
		} else if t, used := places[s.c.Name(n.levels[0])]; used {
			masses[n] = mass{1, t}
		}
	}
	stretches = map[*counter]stretch{v.tree: {0, len(v.ends)}}
	for _, n := range nodes {
		whole, first, second := stretches[n], n.left, n.right
		if first == nil {
			places[s.c.Name(n.levels[0])] = whole.from
			continue
		}
		if l, r := masses[first], masses[second]; cmp.Less(r.moment*l.ends, l.moment*r.ends) {
			first, second = second, first
		}
		middle := whole.from + masses[first].ends
		stretches[first], stretches[second] = stretch{whole.from, middle}, stretch{middle, whole.to}
	}
	return nodes, stretches, places
}
