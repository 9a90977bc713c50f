package parity

import (
	"math/bits"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// chain is an equation as the proof holds it: a name for each running sum of its columns, and a unit clause for the
// last. The first running sum is the first term itself.
type chain struct {
	equation
	sums []cnf.Lit
}

// prover writes sums of equations in DRAT (after Bryant, Biere and Heule, TACAS 2022, with chains for BDDs). The
// definition of a running sum is RAT on its new name, and all else is RUP. All literals are names.
type prover struct {
	c *core.Core
	e *equations

	products map[column]cnf.Lit // those that are defined
	clause   []cnf.Lit
	cases    clauseList
	lemmas   [2]clauseList // of the last step of an induction, and of this one
}

// proveSum lets unit propagation enforce the sum of some given equations, if that has at most two columns. No proper
// part of them may cancel out. Adding them in pairs, round by round, takes O(n log n) steps for n entries.
// It fails if it is stopped, or if there are too few names left.
func (p *prover) proveSum(given []uint32) bool {
	entries := 0
	for _, i := range given {
		entries += len(p.e.given[i].columns)
	}
	if entries > p.c.SpareNames()/(bits.Len(uint(len(given)))+2) {
		return false
	}
	chains := make([]chain, len(given))
	for i := 0; i < len(given) && !p.c.Stopped(); i++ {
		chains[i] = p.introduce(p.e.given[given[i]])
	}
	for len(chains) > 1 && !p.c.Stopped() {
		pairNeighbours(chains)
		var next []chain
		for ; len(chains) > 1 && !p.c.Stopped(); chains = chains[2:] {
			next = append(next, p.add(chains[0], chains[1]))
		}
		chains = append(next, chains...)
	}
	return !p.c.Stopped()
}

// pairNeighbours reorders chains so that the two of each pair have many columns in common, which cancel.
func pairNeighbours(chains []chain) {
	latest := map[column]int{}
	common := make([]map[int]int, len(chains)) // by chain and neighbour
	for i, ch := range chains {
		common[i] = map[int]int{}
		for _, col := range ch.columns {
			if other, ok := latest[col]; ok {
				common[i][other]++
				common[other][i]++
			}
			latest[col] = i
		}
	}
	var pairs, single []chain
	taken := make([]bool, len(chains))
	for i, ch := range chains {
		if taken[i] {
			continue
		}
		best := -1
		for other, n := range common[i] {
			if !taken[other] && (n > common[i][best] || n == common[i][best] && other < best) {
				best = other
			}
		}
		if taken[i] = true; best < 0 {
			single = append(single, ch)
		} else {
			pairs, taken[best] = append(pairs, ch, chains[best]), true
		}
	}
	copy(chains, append(pairs, single...))
}

// literal returns the name of a term, and defines it if it is a new product.
func (p *prover) literal(col column) cnf.Lit {
	t := p.e.terms[col]
	a, b := p.c.Name(t[0]), p.c.Name(t[1])
	if !t.product() {
		return a
	}
	both, defined := p.products[col]
	if !defined {
		both = p.c.NewNames(1).Pos()
		p.products[col] = both
		p.write([]cnf.Lit{both.Not(), a})
		p.write([]cnf.Lit{both.Not(), b})
		p.write([]cnf.Lit{both, a.Not(), b.Not()})
	}
	return both
}

// define names the running sums of an equation, which has yet to be proved.
func (p *prover) define(e equation) chain {
	ch := chain{e, make([]cnf.Lit, len(e.columns))}
	for i, col := range e.columns {
		if ch.sums[i] = p.literal(col); i > 0 {
			ch.sums[i] = p.c.NewNames(1).Pos()
		}
	}
	p.eachLink(ch, p.write)
	return ch
}

// eachLink visits the clauses that define the running sums.
func (p *prover) eachLink(ch chain, visit func([]cnf.Lit)) {
	for i := 1; i < len(ch.sums); i++ {
		p.eachClause([]cnf.Lit{ch.sums[i], ch.sums[i-1], p.literal(ch.columns[i])}, visit)
	}
}

// total returns the literal that says that the equation holds.
func (ch chain) total() cnf.Lit { return ch.sums[len(ch.sums)-1].Var().Lit(ch.odd) }

// introduce proves the chain of a given equation by cases.
func (p *prover) introduce(e equation) chain {
	ch := p.define(e)
	var splits []cnf.Lit
	for _, col := range e.columns {
		t := p.e.terms[col]
		if splits = append(splits, p.c.Name(t[0])); t.product() {
			splits = append(splits, p.c.Name(t[1]))
		}
	}
	if !p.e.terms[e.columns[len(e.columns)-1]].product() {
		splits = splits[:len(splits)-1] // the chain implies the last
	}
	p.proveByCases([]cnf.Lit{ch.total()}, splits)
	return ch
}

// add proves the sum of two chains, and deletes them. By induction over the columns, the running sums of the three
// add up to 0.
func (p *prover) add(a, b chain) chain {
	result := p.define(equation{sum(nil, a.columns, b.columns), a.odd != b.odd})
	all, reached := [...]chain{a, b, result}, [3]int{}
	union := slices.Concat(a.columns, b.columns)
	slices.Sort(union)
	var sums []cnf.Lit
	for _, col := range slices.Compact(union) {
		sums = sums[:0]
		for i, ch := range all {
			if reached[i] < len(ch.columns) && ch.columns[reached[i]] == col {
				reached[i]++
			}
			if reached[i] > 0 {
				sums = toggle(sums, ch.sums[reached[i]-1])
			}
		}
		p.induce(sums, p.literal(col))
	}
	if len(result.columns) == 0 {
		p.c.Refute()
		return result
	}
	p.write([]cnf.Lit{result.total()})
	p.erase(&p.lemmas[0])
	p.eachLink(a, p.delete)
	p.eachLink(b, p.delete)
	return result
}

func toggle(set []cnf.Lit, l cnf.Lit) []cnf.Lit {
	if i := slices.Index(set, l); i >= 0 {
		return slices.Delete(set, i, i+1)
	}
	return append(set, l)
}

// induce proves that some running sums add up to 0, given that those before a term did.
func (p *prover) induce(sums []cnf.Lit, last cnf.Lit) {
	splits := []cnf.Lit{last}
	if slices.Contains(sums, last) {
		splits = nil
	}
	p.eachClause(sums, func(clause []cnf.Lit) {
		p.proveByCases(clause, splits)
		p.lemmas[1].push(clause)
	})
	p.erase(&p.lemmas[0])
	p.lemmas[0], p.lemmas[1] = p.lemmas[1], p.lemmas[0]
}
