package results

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// Truth returns the best-founded answer for the rows of one formula, and its ground. A verified model outranks
// a known answer, which outranks a majority of solvers.
func Truth(rows []*Row) (truth cnf.Result, ground string) {
	var known cnf.Result
	voters := map[cnf.Result][]string{}
	for _, r := range rows {
		if r.Model == Verified {
			return cnf.Sat, "the verified model of " + r.Solver
		}
		if r.Known != cnf.Unknown {
			known = r.Known
		}
		if r.open() && !slices.Contains(voters[r.Answer], r.Solver) {
			voters[r.Answer] = append(voters[r.Answer], r.Solver)
		}
	}
	switch lead := len(voters[cnf.Sat]) - len(voters[cnf.Unsat]); {
	case known != cnf.Unknown:
		return known, "the known answer"
	case lead > 0:
		return cnf.Sat, "most solvers"
	case lead < 0:
		return cnf.Unsat, "most solvers"
	}
	return cnf.Unknown, "another run, and nothing shows which is right"
}

// open reports whether r has an answer that other rows may confirm or refute.
func (r *Row) open() bool { return r.Answer != cnf.Unknown && r.Model != Invalid }

// Judge marks the rows of one formula whose answer is not the Truth, clears those whose answer is, and returns
// the rows that changed.
func Judge(rows []*Row) (changed []*Row) {
	truth, ground := Truth(rows)
	for _, r := range rows {
		if !r.open() {
			continue
		}
		result, note := Result(r.Answer.String()), ""
		if r.Answer != truth {
			result, note = Wrong, r.Answer.String()+" contradicts "+ground
		}
		if result != r.Result || note != r.Note {
			r.Result, r.Note = result, note
			changed = append(changed, r)
		}
	}
	return changed
}

// ByInstance groups rows by their formula.
func ByInstance(rows []Row) map[string][]*Row {
	groups := map[string][]*Row{}
	for i := range rows {
		groups[rows[i].Instance] = append(groups[rows[i].Instance], &rows[i])
	}
	return groups
}
