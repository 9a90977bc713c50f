package fuzz

import (
	"math/rand/v2"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
)

var symmetricFamilies = []family{pigeons, colouring, hiddenClique, tseitin, invariant, invariant, copies, cutPigeons}

// cutPigeons repeats each pigeon's clause, so that most variables are links. A few stray clauses may close cycles.
func cutPigeons(r *rand.Rand, size int) *cnf.Formula {
	holes := 5 + size/4
	f := gen.Pigeons(holes+r.IntN(2), holes)
	for i := range 4 * holes {
		f.Add(f.Clause(i % holes)...)
	}
	f = gen.ThreeLiterals(f)
	for range r.IntN(3) {
		f.Add(randomLits(r, f.Vars, 3)...)
	}
	return f
}

func colouring(r *rand.Rand, size int) *cnf.Formula {
	vertices, colours := 5+2*size, 3+r.IntN(2)
	return gen.Colouring(vertices, vertices*(20*colours-40+r.IntN(6))/10, colours, r.Uint64())
}

func hiddenClique(r *rand.Rand, size int) *cnf.Formula {
	vertices := 7 + size
	return gen.HiddenClique(vertices, vertices*(1+r.IntN(3)), 3+r.IntN(4), r.Uint64())
}

// invariant lays variables out in rows, and closes random clauses under the rotation of the rows. The rotation may
// negate a row as it wraps around.
func invariant(r *rand.Rand, size int) *cnf.Formula {
	rows, width := 2+r.IntN(4), 3+size
	f, wrapSign := &cnf.Formula{Vars: rows * width}, cnf.Lit(r.IntN(2))
	for range width * (30 + r.IntN(15)) / 10 >> wrapSign {
		clause := randomLits(r, f.Vars, 3)
		for range rows << wrapSign {
			f.Add(clause...)
			for i, l := range clause {
				if clause[i] = l + cnf.Lit(2*width); int(clause[i].Var()) >= f.Vars {
					clause[i] = clause[i] - cnf.Lit(2*f.Vars) ^ wrapSign
				}
			}
		}
	}
	return f
}

// copies repeats one invariant formula over new variables, and demands that one of the copies holds.
// Fixing a literal leaves the other copies free to rotate, so refinement alone does not pin down a symmetry.
func copies(r *rand.Rand, size int) *cnf.Formula {
	part, f := invariant(r, size/4), &cnf.Formula{}
	var selectors []cnf.Lit
	for range 2 + r.IntN(3) {
		selector := f.NewVar().Pos()
		shift := cnf.Lit(2 * f.Vars)
		f.Vars += part.Vars
		for _, clause := range part.All() {
			f.Add(selector.Not(), clause[0]+shift, clause[1]+shift, clause[2]+shift)
		}
		selectors = append(selectors, selector)
	}
	f.Add(selectors...)
	return f
}
