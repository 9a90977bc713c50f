package checker

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// Trimmed is an LRAT proof with only the steps that its goals need.
type Trimmed struct {
	formula *cnf.Formula
	first   int    // the input clauses that are there from the start
	steps   *stack // the first step on top
	needed  []bool // by ID: some later step uses the clause that now has it
}

// trim goes back through the trace, and fills in the core and the trimmed proof.
func (j *job) trim() error {
	t := &Trimmed{formula: j.formula, first: j.cubes.firstInputs(j.formula), steps: j.spare}
	t.needed = make([]bool, max(j.formula.Len(), int(j.trace.highest))+1)
	var lastUses []clauseID
	for step := range j.trace.drain() {
		if err := cmp.Or(j.stopped(), t.steps.err); err != nil {
			return err
		}
		if step.id != goalID && !t.needed[step.id] {
			continue
		}
		t.needed[step.id], step.hints, lastUses = false, t.liveHints(step.hints), lastUses[:0]
		for _, hint := range step.hints {
			if hint > 0 && !t.needed[hint] {
				t.needed[hint], lastUses = true, append(lastUses, hint)
			}
		}
		if step.lastUses = lastUses; j.options.LRAT {
			t.steps.push(step)
		}
	}
	for i := range j.formula.Len() {
		if j.options.Core && t.needed[i+1] {
			j.report.Core = append(j.report.Core, i)
		}
	}
	if j.options.LRAT {
		j.report.LRAT = t
	}
	return cmp.Or(j.trace.err, t.steps.err)
}

// liveHints drops the RAT cases of clauses that no later step uses. No hint of a RAT step holds the negated pivot, so
// the step itself keeps no further candidate alive.
func (t *Trimmed) liveHints(hints []clauseID) []clauseID {
	common, cases := splitCases(hints)
	if len(cases) == 0 {
		return hints
	}
	cases = slices.DeleteFunc(cases, func(c []clauseID) bool { return !t.needed[-c[0]] })
	return slices.Concat(common, slices.Concat(cases...))
}

// splitCases splits hints into the common ones and the RAT cases, each of which starts with a negative one.
func splitCases[ID clauseID | int64](hints []ID) (common []ID, cases [][]ID) {
	end := len(hints)
	for i, hint := range slices.Backward(hints) {
		if hint < 0 {
			cases, end = append(cases, hints[i:end]), i
		}
	}
	slices.Reverse(cases)
	return hints[:end], cases
}
