package checker

import (
	"cmp"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// clauseID names a clause inside the checker. Input clauses count from 1. As a hint, a negative one opens a RAT case.
type clauseID int32

// traceStep is a checked lemma, under its outer names, with its hints.
type traceStep struct {
	id     clauseID
	clause []cnf.Lit
	hints  []clauseID
}

// Trimmed is an LRAT proof with only the steps that its empty clause needs.
type Trimmed struct {
	formula *cnf.Formula
	steps   []traceStep
	lastUse []int32 // by ID: how far from the end the last step to use the clause is, counted from 1; 0 if unused
}

// trim takes over a trace, which must end in the empty clause.
func trim(f *cnf.Formula, trace []traceStep) *Trimmed {
	highest := slices.MaxFunc(trace, func(a, b traceStep) int { return cmp.Compare(a.id, b.id) }).id
	t := &Trimmed{formula: f, lastUse: make([]int32, highest+1)}
	for i, step := range slices.Backward(trace) {
		if t.lastUse[step.id] == 0 && i < len(trace)-1 {
			continue
		}
		step.hints = t.liveHints(step.hints)
		t.steps = append(t.steps, step)
		for _, hint := range step.hints {
			if hint > 0 && t.lastUse[hint] == 0 {
				t.lastUse[hint] = int32(len(t.steps))
			}
		}
	}
	slices.Reverse(t.steps)
	return t
}

// liveHints drops the RAT cases of clauses that no later step uses. No hint of a RAT step holds the negated pivot, so
// the step itself keeps no further candidate alive.
func (t *Trimmed) liveHints(hints []clauseID) []clauseID {
	common, cases := splitCases(hints)
	if len(cases) == 0 {
		return hints
	}
	cases = slices.DeleteFunc(cases, func(c []clauseID) bool { return t.lastUse[-c[0]] == 0 })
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

// core returns the input clauses in use, counted from 0.
func (t *Trimmed) core() []int {
	var core []int
	for i := range t.formula.Len() {
		if t.lastUse[i+1] != 0 {
			core = append(core, i)
		}
	}
	return core
}
