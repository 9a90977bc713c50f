package solve

import (
	"fmt"

	"github.com/autark-sat/autark/internal/cnf"
)

func (j *job) verifyAnswer() error {
	if j.answer.Result != cnf.Sat || j.Models != nil {
		return nil
	}
	return j.verify(j.answer.Model)
}

// verify checks a model against the assumptions, and against the clauses as they were read.
func (j *job) verify(model cnf.Model) error {
	if i, found := model.Falsified(j.given); found && i < j.solved.Clauses {
		return InternalError("the model falsifies clause %d", i+1)
	}
	for _, l := range j.solved.Lits {
		if !model.True(l) {
			return InternalError("the model falsifies the assumption %v", j.File.Numbering.User(l))
		}
	}
	return nil
}

// InternalError words a fault of the solver's own.
func InternalError(format string, args ...any) error {
	return fmt.Errorf("internal error: "+format+"; please report it, with the formula and the flags", args...)
}
