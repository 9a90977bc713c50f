package solve

import (
	"cmp"
	"io"
	"slices"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/cube"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/search/cdcl"
)

// Claim is what a certificate is about.
type Claim struct {
	File *dimacs.File
	// Shard, unless it is zero, chooses some of the cubes.
	Shard cube.Shard
	// Assumptions are in the user's numbers, and occur in the file. They count as unit clauses, which stand before the
	// first cube or else last.
	Assumptions []cnf.Lit
}

// Check verifies a certificate, which is in the user's numbers. It fills in the options that follow from the file.
// The core in the report has the file's clauses only.
func (c Claim) Check(certificate io.Reader, options checker.Options) (checker.Report, error) {
	formula, unitsAt := c.formula()
	if len(c.File.Cubes) > 0 || c.Shard.K > 1 {
		options.Cubes = &checker.Cubes{All: c.cubes(cube.Whole), Own: c.cubes(cmp.Or(c.Shard, cube.Whole))}
	}
	if c.File.Helpers > 0 || c.File.Projection != nil && options.Cubes == nil {
		options.Projection = c.projection(formula, options.Stop)
	}
	report, err := checker.Check(c.File.Numbering.UserFormula(formula), certificate, options)
	first, _ := slices.BinarySearch(report.Core, unitsAt)
	after, _ := slices.BinarySearch(report.Core, unitsAt+len(c.Assumptions))
	report.Core = slices.Delete(report.Core, first, after)
	for i := first; i < len(report.Core); i++ {
		report.Core[i] -= len(c.Assumptions)
	}
	return report, err
}

// formula returns the dense clauses with the assumptions, and where those start.
func (c Claim) formula() (f *cnf.Formula, unitsAt int) {
	given := c.File.Formula
	if unitsAt = cube.Whole.Cubes(c.File)[0].Clauses; len(c.Assumptions) == 0 {
		return given, unitsAt
	}
	f = &cnf.Formula{Vars: given.Vars}
	for i := range unitsAt {
		f.Add(given.Clause(i)...)
	}
	for _, l := range c.dense(c.Assumptions) {
		f.Add(l)
	}
	for i := unitsAt; i < given.Len(); i++ {
		f.Add(given.Clause(i)...)
	}
	return f, unitsAt
}

func (c Claim) cubes(shard cube.Shard) (cubes []checker.Cube) {
	for _, cube := range shard.Cubes(c.File) {
		lits := make([]cnf.Lit, len(cube.Lits))
		for i, l := range cube.Lits {
			lits[i] = c.File.Numbering.User(l)
		}
		cubes = append(cubes, checker.Cube{Lits: lits, Clauses: cube.Clauses + len(c.Assumptions)})
	}
	return cubes
}

// dense leaves out the literals whose variables the formula does not have.
func (c Claim) dense(user []cnf.Lit) (lits []cnf.Lit) {
	for _, l := range user {
		if dense, kept := c.File.Numbering.Dense(l); kept && int(dense.Var()) < c.File.Formula.Vars {
			lits = append(lits, dense)
		}
	}
	return lits
}

// projection has the solver complete the models that leave out variables by right: those outside the file's projection,
// or else those into which XOR lines were cut. The checker then tests what it finds.
func (c Claim) projection(f *cnf.Formula, stop *atomic.Bool) *checker.Projection {
	user, vars, p := c.File.Numbering.User, c.File.Projection, new(checker.Projection)
	if vars == nil {
		for v := range cnf.Var(f.Vars - c.File.Helpers) {
			vars = append(vars, v)
		}
	}
	for _, v := range vars {
		p.Vars = append(p.Vars, user(v.Pos()).Var())
	}
	var solver *cdcl.Solver
	p.Extend = func(partial []cnf.Lit) (model []cnf.Lit, found bool) {
		if solver == nil {
			solver = cdcl.New(cdcl.DefaultOptions(), cdcl.Env{Stop: stop})
			solver.AddFormula(f)
			for _, v := range vars {
				solver.Freeze(v)
			}
		}
		if solver.Solve(c.dense(partial)...) != cnf.Sat {
			return nil, false
		}
		for v, value := range solver.Model()[:f.Vars] {
			model = append(model, user(cnf.Var(v).Lit(value)))
		}
		return model, true
	}
	return p
}
