package cli

import (
	"io"
	"iter"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/search/enumerate"
)

// mostStandIns is more binary digits than any enumeration can count through.
const mostStandIns = 64

// listModels prints models as they are found.
func (j *solveJob) listModels() (outcome, error) {
	var found int64
	var err error
	j.counts.Models = &found
	e := j.newEngine(nil)
	query := enumerate.Query{
		Formula: j.file.Formula, Assumptions: j.assumptions, Projection: j.projection(), Stop: &j.stop,
	}
	end := enumerate.Models(e, query, func(model cnf.Model) bool {
		if err = j.verify(model, j.file.Formula.Len(), j.assumptions); err != nil {
			return false
		}
		if found++; found == 1 {
			j.table.muted = true
			j.announce(answer(cnf.Sat), incomplete(cnf.Sat))
		}
		if !j.flags.noModel {
			j.out.lines(func(w io.Writer) error { return dimacs.WriteValues(w, j.projected(model)) })
		}
		return found != j.flags.models.most
	})
	j.recordSearch(e.Stats())
	switch {
	case err != nil:
		return outcome{}, err
	case end == cnf.Unknown:
		return outcome{}, errStopped
	case found == 0:
		return j.failed(blame(map[cnf.Lit]bool{}, e)), nil
	default:
		return answer(cnf.Sat).announced(), nil
	}
}

// projection returns the variables in which two models must differ. Without projection lines these are all of the
// user's: the variables after the formula's own then stand in for those that the reader left out.
func (j *solveJob) projection() []cnf.Var {
	if j.file.Projection != nil {
		return j.file.Projection
	}
	all := make([]cnf.Var, j.file.Formula.Vars+min(j.file.Numbering.Absent(), mostStandIns))
	for v := range all {
		all[v] = cnf.Var(v)
	}
	return all
}

// projected yields the values of the projection in a model, in the user's numbers.
func (j *solveJob) projected(model cnf.Model) iter.Seq[int] {
	if j.file.Projection == nil {
		return j.allValues(model)
	}
	return func(yield func(int) bool) {
		for _, v := range j.file.Projection {
			if !yield(j.file.Numbering.User(v.Lit(model[v])).Dimacs()) {
				return
			}
		}
	}
}

func (j *solveJob) allValues(model cnf.Model) iter.Seq[int] {
	return func(yield func(int) bool) {
		standIn := cnf.Var(j.file.Formula.Vars)
		for user := range cnf.Var(j.file.Numbering.Max()) {
			dense, kept := j.file.Numbering.Dense(user.Pos())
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
