package cli

import (
	"io"
	"iter"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

// modelPrinter returns a function that prints models as they are found, and reports whether more are wanted.
func (j *solveJob) modelPrinter() func(cnf.Model) bool {
	var found int64
	return func(model cnf.Model) bool {
		if found++; found == 1 {
			j.table.muted = true
			j.announce(answer(cnf.Sat), j.withFormula(incomplete(cnf.Sat), nil))
		}
		if !j.flags.noModel {
			j.out.answer(func(w io.Writer) error { return dimacs.WriteValues(w, projected(j.problem.File, model)) })
		}
		return found != j.flags.models.most
	}
}

// projected yields the values of the projection in a model, in the user's numbers.
func projected(file *dimacs.File, model cnf.Model) iter.Seq[int] {
	if file.Projection == nil {
		return allValues(file, model)
	}
	return func(yield func(int) bool) {
		for _, v := range file.Projection {
			if !yield(file.Numbering.User(v.Lit(model[v])).Dimacs()) {
				return
			}
		}
	}
}

// allValues takes the variables after the formula's own for those that the reader left out.
func allValues(file *dimacs.File, model cnf.Model) iter.Seq[int] {
	return func(yield func(int) bool) {
		standIn := cnf.Var(file.Formula.Vars)
		for user := range cnf.Var(file.Numbering.Max()) {
			dense, kept := file.Numbering.Dense(user.Pos())
			if !kept {
				dense = standIn.Pos()
				standIn++
			}
			if !yield(user.Lit(model.True(dense)).Dimacs()) {
				return
			}
		}
	}
}
