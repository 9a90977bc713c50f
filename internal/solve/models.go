package solve

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/search/enumerate"
)

// listModels passes on each model as it is found and verified.
func (j *job) listModels(e Engine) (err error) {
	var found int64
	j.answer.Stats.Models = &found
	query := enumerate.Query{Formula: j.File.Formula, Assumptions: j.Assumptions, Projection: j.projection(), Stop: j.Stop}
	j.answer.Result = enumerate.Models(e, query, func(model cnf.Model) bool {
		if err = j.verify(model); err != nil {
			return false
		}
		found++
		return j.Models(model)
	})
	j.answer.Stats.Search = e.Stats()
	if j.answer.Result == cnf.Unsat && found > 0 {
		j.answer.Result = cnf.Sat
	} else if j.answer.Result == cnf.Unsat {
		blamed := blame{}
		blamed.add(e.Failed())
		j.answer.Failed = blamed.among(j.Assumptions)
	}
	return err
}

// mostStandIns is more binary digits than any enumeration can count through.
const mostStandIns = 64

// projection returns the variables in which two models must differ. Without projection lines these are all of the
// user's: the variables after the formula's own then stand in, in order, for those that the reader left out.
func (j *job) projection() []cnf.Var {
	if j.File.Projection != nil {
		return j.File.Projection
	}
	var all []cnf.Var
	vars := cnf.Var(j.File.Formula.Vars)
	for v := range vars - cnf.Var(j.File.Helpers) {
		all = append(all, v)
	}
	for i := range cnf.Var(min(j.File.Numbering.Absent(), mostStandIns)) {
		all = append(all, vars+i)
	}
	return all
}
