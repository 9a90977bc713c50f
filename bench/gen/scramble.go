package gen

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// Scramble returns f with its variables renamed and flipped, and its clauses and their literals shuffled.
// The number of models stays the same.
func Scramble(f *cnf.Formula, seed uint64) *cnf.Formula { return scramble(f, Seeded(seed)) }

func scramble(f *cnf.Formula, r Source) *cnf.Formula {
	image := make([]cnf.Lit, f.Vars)
	for v := range image {
		image[v] = cnf.Var(v).Lit(coin(r))
	}
	shuffle(r, image)
	order := make([]uint32, f.Len())
	for i := range order {
		order[i] = uint32(i)
	}
	shuffle(r, order)

	out := &cnf.Formula{Vars: f.Vars}
	var clause []cnf.Lit
	for _, i := range order {
		clause = clause[:0]
		for _, l := range f.Clause(int(i)) {
			clause = append(clause, image[l.Var()].SignedAs(l))
		}
		shuffle(r, clause)
		out.Add(clause...)
	}
	return out
}

// ThreeLiterals cuts each longer clause into a chain of clauses with three literals.
func ThreeLiterals(f *cnf.Formula) *cnf.Formula {
	cut := &cnf.Formula{Vars: f.Vars}
	for _, clause := range f.All() {
		for clause = slices.Clone(clause); len(clause) > 3; clause = clause[1:] {
			link := cut.NewVar()
			cut.Add(clause[0], clause[1], link.Pos())
			clause[1] = link.Neg()
		}
		cut.Add(clause...)
	}
	return cut
}
