package gen

import (
	"math"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// Encoding is a way to say in clauses that at most k of some literals are true.
type Encoding struct {
	Name   string
	AnyK   bool // otherwise k must be 1
	encode func(b builder, lits []cnf.Lit, k int)
}

// The usual encodings. Subsets has a clause for each k+1 of the literals: the pairwise encoding, if k is 1.
var (
	Subsets   = Encoding{"subsets", true, builder.subsets}
	Ladder    = Encoding{"ladder", false, builder.ladder}
	Totalizer = Encoding{"totalizer", true, func(b builder, lits []cnf.Lit, k int) {
		b.Add(b.totalize(lits, k+1, false)[k].Not())
	}}

	Encodings = []Encoding{
		Subsets, Ladder, Totalizer,
		{"commander", false, builder.commander},
		{"product", false, builder.product},
		{"sequential", true, builder.sequential},
		{"banded", true, builder.banded},
		{"exact-totalizer", true, func(b builder, lits []cnf.Lit, k int) {
			b.Add(b.totalize(lits, len(lits), true)[k].Not())
		}},
	}
)

// AtMost adds the constraint to f.
func (e Encoding) AtMost(f *cnf.Formula, lits []cnf.Lit, k int) {
	switch b := (builder{f}); {
	case k >= len(lits):
	case k == 0:
		b.subsets(lits, 0)
	default:
		e.encode(b, lits, k)
	}
}

// AtLeast adds the constraint to f, as a clause if k is 1. Otherwise the encoding must be for any k, and k at most
// the number of literals.
func (e Encoding) AtLeast(f *cnf.Formula, lits []cnf.Lit, k int) {
	if k == 1 {
		f.Add(lits...)
		return
	}
	negated := make([]cnf.Lit, len(lits))
	for i, l := range lits {
		negated[i] = l.Not()
	}
	e.AtMost(f, negated, len(lits)-k)
}

func (b builder) subsets(lits []cnf.Lit, k int) {
	var choose func(clause, rest []cnf.Lit)
	choose = func(clause, rest []cnf.Lit) {
		if len(clause) > k {
			b.Add(clause...)
			return
		}
		for i := range len(rest) - (k - len(clause)) {
			choose(append(clause, rest[i].Not()), rest[i+1:])
		}
	}
	choose(nil, lits)
}

// ladder ties each literal to the place where a falling sequence falls (Gent and Nightingale, 2004).
func (b builder) ladder(lits []cnf.Lit, _ int) {
	rungs := b.inputs(len(lits) + 1)
	for i, l := range lits {
		b.Add(rungs[i], rungs[i+1].Not())
		b.Add(l.Not(), rungs[i])
		b.Add(l.Not(), rungs[i+1].Not())
		b.Add(l, rungs[i].Not(), rungs[i+1])
	}
}

// commander gives each three literals one that stands for them (Klieber and Kwon, 2007).
func (b builder) commander(lits []cnf.Lit, _ int) {
	for len(lits) > 3 {
		var commanders []cnf.Lit
		for group := range slices.Chunk(lits, 3) {
			commanders = append(commanders, b.fresh())
			whole := append(slices.Clone(group), commanders[len(commanders)-1].Not())
			b.Add(whole...)
			b.atMostOne(whole)
		}
		lits = commanders
	}
	b.atMostOne(lits)
}

// product puts the literals in a grid, of which one row and one column may be in use (Chen, 2010).
func (b builder) product(lits []cnf.Lit, _ int) {
	if len(lits) <= 4 {
		b.atMostOne(lits)
		return
	}
	width := int(math.Ceil(math.Sqrt(float64(len(lits)))))
	rows, columns := b.inputs((len(lits)+width-1)/width), b.inputs(width)
	for i, l := range lits {
		b.Add(l.Not(), rows[i/width])
		b.Add(l.Not(), columns[i%width])
	}
	b.product(rows, 1)
	b.product(columns, 1)
}

// sequential is the counter of Sinz (CP 2005).
func (b builder) sequential(lits []cnf.Lit, k int) {
	sum := b.inputs(k)
	b.Add(lits[0].Not(), sum[0])
	b.subsets(sum[1:], 0)
	for _, l := range lits[1 : len(lits)-1] {
		next := b.inputs(k)
		b.Add(l.Not(), next[0])
		for j := range k {
			if b.Add(sum[j].Not(), next[j]); j > 0 {
				b.Add(l.Not(), sum[j-1].Not(), next[j])
			}
		}
		b.Add(l.Not(), sum[k-1].Not())
		sum = next
	}
	b.Add(lits[len(lits)-1].Not(), sum[k-1].Not())
}

// banded is the sequential counter with only the k(n-k) sums that can matter.
func (b builder) banded(lits []cnf.Lit, k int) {
	var below []cnf.Lit
	for level := range k + 1 {
		var sums []cnf.Lit
		for i, l := range lits[level:][:len(lits)-k] {
			clause := []cnf.Lit{l.Not()}
			if level > 0 {
				clause = append(clause, below[i].Not())
			}
			if level < k {
				sums = append(sums, b.fresh())
				if clause = append(clause, sums[i]); i > 0 {
					b.Add(sums[i-1].Not(), sums[i])
				}
			}
			b.Add(clause...)
		}
		below = sums
	}
}

// totalize returns the sum in unary, up to a limit (Bailleux and Boufkhad, CP 2003). Unless it is exact, it may be too
// high.
func (b builder) totalize(lits []cnf.Lit, limit int, exact bool) []cnf.Lit {
	if len(lits) == 1 {
		return lits
	}
	left, right := b.totalize(lits[:len(lits)/2], limit, exact), b.totalize(lits[len(lits)/2:], limit, exact)
	sum := b.inputs(min(len(lits), limit))
	for i := range len(left) + 1 {
		for j := range min(len(right), len(sum)-i) + 1 {
			if i+j > 0 {
				clause := []cnf.Lit{sum[i+j-1]}
				for _, l := range slices.Concat(left[max(0, i-1):i], right[max(0, j-1):j]) {
					clause = append(clause, l.Not())
				}
				b.Add(clause...)
			}
			if exact && i+j < len(sum) {
				b.Add(slices.Concat(left[i:min(i+1, len(left))], right[j:min(j+1, len(right))], []cnf.Lit{sum[i+j].Not()})...)
			}
		}
	}
	return sum
}

// Exactly adds the constraint for 1 <= k < len(lits) to f, as a totalizer that stops above k.
func Exactly(f *cnf.Formula, lits []cnf.Lit, k int) {
	sum := builder{f}.totalize(lits, k+1, true)
	f.Add(sum[k-1])
	f.Add(sum[k].Not())
}
