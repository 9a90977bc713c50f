package checker

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// checkModels verifies each model in a solver's output: "v" lines, or the bare numbers that MiniSat writes after "SAT".
// Other lines are the solver's chatter.
func (j *job) checkModels() error {
	if j.options.Core || j.options.LRAT {
		return ErrNoProof
	}
	s, m := j.in, modelCheck{job: j}
	for bare := false; s.skipSpace() != endOfFile; {
		var err error
		switch {
		case s.accept("s UNSATISFIABLE") || s.accept("UNSAT"):
			return s.reject("the solver's output says UNSATISFIABLE but holds no proof; check the proof file")
		case s.accept("SAT") || s.accept("sat"):
			bare = true
		case s.accept("v") || bare:
			err = m.readLine()
		default:
			s.skipLine()
		}
		if err != nil {
			return err
		}
	}
	switch {
	case s.failure() != nil:
		return s.failure()
	case len(m.lits) > 0:
		return rejectWhole("the model is cut: it has no closing 0")
	case j.report.Stats.Models == 0:
		return rejectWhole("the certificate holds neither a proof nor a model")
	}
	return nil
}

// modelCheck collects one model after the other.
type modelCheck struct {
	*job
	lits   []cnf.Lit
	isTrue []bool // by literal
}

func (m *modelCheck) readLine() error {
	for s := m.in; ; {
		for isBlank(s.peek()) {
			s.pos++
		}
		if endsAWord(s.peek()) {
			return nil
		}
		l, err := s.literal()
		if err != nil {
			return err
		}
		if l == cnf.NoLit {
			err = m.finish()
		} else {
			err = m.assign(l)
		}
		if err != nil {
			return err
		}
	}
}

func (m *modelCheck) assign(outer cnf.Lit) error {
	l := m.inner(outer)
	if m.isTrue[l.Not()] {
		return m.in.reject("the model has both %v and %v", outer.Not(), outer)
	}
	m.isTrue[l] = true
	m.lits = append(m.lits, l)
	return nil
}

func (m *modelCheck) inner(outer cnf.Lit) cnf.Lit {
	l := m.names.inner(outer)
	m.isTrue = grown(m.isTrue, m.names.literals())
	return l
}

// finish verifies the model just read. It may be partial if every way to complete it satisfies the formula.
func (m *modelCheck) finish() error {
	for i, clause := range m.formula.All() {
		if err := m.stopped(); err != nil {
			return err
		}
		if !slices.ContainsFunc(clause, func(l cnf.Lit) bool { l = m.inner(l); return m.isTrue[l] }) && !tautology(clause) {
			return m.in.reject("the model does not satisfy clause %d: %s", i+1, show(clause))
		}
	}
	setAll(m.isTrue, m.lits, false)
	m.lits = m.lits[:0]
	m.report.Stats.Models++
	return nil
}

func tautology(clause []cnf.Lit) bool {
	sorted := slices.Sorted(slices.Values(clause))
	for i := 1; i < len(sorted); i++ {
		if sorted[i] == sorted[i-1].Not() {
			return true
		}
	}
	return false
}
