package explain

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/option"
	"github.com/autark-sat/autark/internal/search/cdcl"
)

const (
	maxVars   = 6
	maxGroups = 11
)

// randomFormula has short clauses, so that units refute it often, and now and then a clause that is empty, a
// duplicate, a tautology or repeats a literal.
func randomFormula(r *rand.Rand, clauses int) *cnf.Formula {
	f := &cnf.Formula{Vars: 1 + r.IntN(maxVars)}
	shortest := 1 + r.IntN(2)
	for f.Len() < clauses {
		switch odds := r.IntN(60); {
		case odds == 0:
			f.Add()
		case odds < 5 && f.Len() > 0:
			f.Add(f.Clause(r.IntN(f.Len()))...)
		default:
			clause := make([]cnf.Lit, shortest+r.IntN(2)+r.IntN(12)/11*3)
			for i := range clause {
				clause[i] = cnf.Lit(r.IntN(2 * f.Vars))
			}
			f.Add(clause...)
		}
	}
	return f
}

// randomProblem is plain or has groups, which may be empty and are not in order.
func randomProblem(r *rand.Rand) Problem {
	if r.IntN(2) == 0 {
		return Problem{Formula: randomFormula(r, r.IntN(maxGroups+1))}
	}
	p := Problem{Formula: randomFormula(r, 1+r.IntN(24))}
	if r.IntN(3) == 0 {
		p.Formula = gen.Structured(r, maxVars)
	}
	groups, hardOneIn := 1+r.IntN(maxGroups), 2+r.IntN(12)
	p.Groups = make([]uint32, p.Formula.Len())
	for i := range p.Groups {
		if r.IntN(hardOneIn) > 0 {
			p.Groups[i] = uint32(1 + r.IntN(groups))
		}
	}
	return p
}

// randomExplainer has solver options at random, and limits so small that every step runs.
func randomExplainer(r *rand.Rand) *Explainer {
	opts := cdcl.DefaultOptions()
	for _, setting := range opts.Settings() {
		sample(r, setting)
	}
	e := New(opts, nil)
	e.tuning = tuning{
		directConflicts: 1 << r.IntN(4), window: 1 << r.IntN(5),
		testConflicts: 1 + r.Int64N(2), turnConflicts: 1 + r.Int64N(2),
	}
	return e
}

func sample(r *rand.Rand, setting option.Setting) {
	if err := setting.Value.Set(setting.Samples[r.IntN(len(setting.Samples))]); err != nil {
		panic(err)
	}
}

// subsets has, for each set of groups as a bit mask, whether it is satisfiable.
type subsets []bool

func tabulate(p Problem) subsets {
	const all = 1<<maxGroups - 1
	table := make(subsets, all+1)
	for _, model := range gen.Models(&cnf.Formula{Vars: p.Formula.Vars}) {
		broken := 0
		for i, clause := range p.Formula.All() {
			if !model.Satisfies(clause) {
				broken |= 1 << p.Group(i)
			}
		}
		if broken&1 == 0 {
			table[all&^(broken>>1)] = true
		}
	}
	for mask := all; mask > 0; mask-- {
		for g := 0; g < maxGroups && table[mask]; g++ {
			table[mask&^(1<<g)] = true
		}
	}
	return table
}

func (table subsets) satisfiable() bool { return table[len(table)-1] }

// sets returns all sets of a kind by their definition, smallest first.
func (table subsets) sets(kind Kind) [][]int {
	holds := func(mask int) bool { return !table[mask] }
	if kind == MCS {
		holds = func(mask int) bool { return table[len(table)-1-mask] }
	}
	var sets [][]int
	for mask := 0; mask < len(table) && !table.satisfiable(); mask++ {
		set, minimal := []int{}, holds(mask)
		for rest := uint(mask); rest != 0 && minimal; rest &= rest - 1 {
			g := bits.TrailingZeros(rest)
			set, minimal = append(set, g+1), !holds(mask&^(1<<g))
		}
		if minimal {
			sets = append(sets, set)
		}
	}
	slices.SortStableFunc(sets, func(a, b []int) int { return len(a) - len(b) })
	return sets
}

// autarkClauses tries every partial assignment, and marks the clauses that some autarky satisfies.
func autarkClauses(f *cnf.Formula) []bool {
	union, satisfied, set := make([]bool, f.Len()), make([]bool, f.Len()), make([]bool, 2*f.Vars)
	var try func(v cnf.Var)
	try = func(v cnf.Var) {
		if int(v) < f.Vars {
			try(v + 1)
			for _, l := range []cnf.Lit{v.Pos(), v.Neg()} {
				set[l] = true
				try(v + 1)
				set[l] = false
			}
			return
		}
		for i, clause := range f.All() {
			satisfied[i] = slices.ContainsFunc(clause, func(l cnf.Lit) bool { return set[l] })
			if !satisfied[i] && slices.ContainsFunc(clause, func(l cnf.Lit) bool { return set[l.Not()] }) {
				return
			}
		}
		for i := range union {
			union[i] = union[i] || satisfied[i]
		}
	}
	try(0)
	return union
}
