package gen

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// Lopsided lists families with one long clause or one busy literal, on which a careless pass takes quadratic time.
// Those that are satisfiable by themselves come with a part that needs a search, so that every pass gets its turn.
var Lopsided = []Family{
	lopsided("ladder", "literals of which exactly one is true", searched(builder.exactlyOneByLadder)),
	lopsided("totalizer", "literals of which exactly four are true", searched(builder.exactlyFourByTotalizer)),
	lopsided("wide-gate", "inputs of one gate", searched(builder.wideGate)),
	lopsided("peeled", "literals that a clause loses one at a time", searched(builder.peeled)),
	lopsided("funnel", "choices that lead into one long chain", searched(builder.funnel)),
	lopsided("busy", "clauses that lose the same literal", searched(builder.busy)),
	lopsided("dead-ends", "choices that contradict themselves", builder.deadEnds),
	lopsided("units", "literals of a clause that units make false", builder.falseUnits),
	lopsided("chain", "implications", func(b builder, n int) { b.brokenChain(n) }),
	lopsided("two-chains", "implications under each value of a variable", builder.twoChains),
}

func lopsided(name, size string, build func(b builder, n int)) Family {
	return Family{name, size, 5, 4e6, cnf.Unsat, func(n int, _ uint64) *cnf.Formula {
		b := newBuilder()
		build(b, n)
		return b.Formula
	}}
}

// searched adds a random formula that takes some thousand conflicts to refute.
func searched(build func(b builder, n int)) func(b builder, n int) {
	return func(b builder, n int) {
		build(b, n)
		r, pool := Seeded(1), b.inputs(200)
		for range 1000 {
			b.Add(randomClause(r, pool, 3)...)
		}
	}
}

// choice returns new variables of which at least one is true.
func (b builder) choice(n int) []cnf.Lit {
	lits := b.inputs(n)
	b.Add(lits...)
	return lits
}

// implications returns a chain of new variables, each of which implies the next unless a guard is true.
func (b builder) implications(n int, guards ...cnf.Lit) []cnf.Lit {
	lits := b.inputs(n)
	for i := 1; i < n; i++ {
		b.Add(append([]cnf.Lit{lits[i-1].Not(), lits[i]}, guards...)...)
	}
	return lits
}

func (b builder) exactlyOneByLadder(n int) {
	lits, rungs := b.choice(n), b.implications(n)
	for i := 1; i < n; i++ {
		b.Add(lits[i-1].Not(), rungs[i-1])
		b.Add(rungs[i-1].Not(), lits[i].Not())
	}
}

func (b builder) exactlyFourByTotalizer(n int) {
	const k = 4
	var counters [][]cnf.Lit
	for i := range k {
		counters = slices.AppendSeq(counters, slices.Chunk(b.choice((n+i)/k), 1))
	}
	for ; len(counters) > 1; counters = counters[2:] {
		left, right := counters[0], counters[1]
		sum := b.inputs(min(len(left)+len(right), k+1))
		for i, l := range left {
			b.Add(l.Not(), sum[i])
		}
		for j, r := range right {
			b.Add(r.Not(), sum[j])
			for i, l := range left[:min(len(left), k-j)] {
				b.Add(l.Not(), r.Not(), sum[i+j+1])
			}
		}
		counters = append(counters, sum)
	}
	b.Add(counters[0][k].Not())
}

func (b builder) wideGate(n int) {
	out, ring := b.fresh(), b.inputs(n)
	clause := []cnf.Lit{out.Not()}
	for i, l := range ring {
		clause = append(clause, b.xor(l, ring[(i+1)%n]))
		b.Add(clause[i+1].Not(), out)
	}
	b.Add(clause...)
}

// peeled has a clause whose literals are false, but only resolution shows it.
func (b builder) peeled(n int) {
	for _, l := range b.choice(n + 2)[2:] {
		x, y := b.fresh(), b.fresh()
		for signs := range 4 {
			b.Add(l.Not(), negateIf(x, signs&1 != 0), negateIf(y, signs&2 != 0))
		}
	}
}

// funnel has choices that fail at the end of a long chain, and not by themselves.
func (b builder) funnel(n int) {
	premise, choices, chain := b.fresh(), b.inputs(n), b.implications(n)
	for _, l := range choices {
		b.Add(premise, l, chain[0])
		b.Add(premise, l, chain[n-1].Not())
	}
}

func (b builder) busy(n int) {
	busy, ring := b.fresh(), b.inputs(n)
	for i, l := range ring {
		x, y := ring[(i+1)%n], ring[(i+3)%n]
		b.Add(busy, l, x.Not(), y)
		b.Add(busy.Not(), l, x.Not())
	}
}

func (b builder) deadEnds(n int) {
	for _, l := range b.choice(n) {
		x := b.fresh()
		b.Add(l.Not(), x)
		b.Add(l.Not(), x.Not())
	}
}

func (b builder) falseUnits(n int) {
	for _, l := range b.choice(n) {
		b.Add(l.Not())
	}
}

// brokenChain says that one of the guards is true.
func (b builder) brokenChain(n int, guards ...cnf.Lit) {
	chain := b.implications(n, guards...)
	b.Add(append([]cnf.Lit{chain[0]}, guards...)...)
	b.Add(append([]cnf.Lit{chain[n-1].Not()}, guards...)...)
}

func (b builder) twoChains(n int) {
	guard := b.fresh()
	b.brokenChain(n, guard)
	b.brokenChain(n, guard.Not())
}

// lopsidedSuite has each lopsided family at two sizes.
func lopsidedSuite() (members []Member) {
	for _, family := range Lopsided {
		members = append(members, Member{family, 100_000}, Member{family, 1_000_000})
	}
	return members
}
