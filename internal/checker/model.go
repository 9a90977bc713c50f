package checker

import (
	"cmp"
	"errors"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// Projection describes models that list only some variables.
type Projection struct {
	Vars []cnf.Var
	// Extend returns the literals of a model of the formula that has the given ones, or false. It is not trusted.
	Extend func(partial []cnf.Lit) (model []cnf.Lit, found bool)
}

// modelCheck collects one model after the other.
type modelCheck struct {
	*job
	names  names
	lits   []cnf.Lit
	isTrue []bool // by literal
	bare   bool   // lines of values have no v
}

// checkModels verifies each model in a solver's output: "v" lines, or the bare numbers that MiniSat and Z3 write after
// their answer. Other lines are the solver's chatter.
func (j *job) checkModels() error {
	if j.options.Core || j.options.LRAT {
		return ErrNoProof
	}
	s, m := j.in, modelCheck{job: j}
	for announced := false; s.skipSpace() != endOfFile; {
		var err error
		switch c := s.peek(); {
		case s.accept("s UNSATISFIABLE") || s.accept("UNSATISFIABLE") || s.accept("UNSAT") || s.accept("unsat"):
			if err = m.finishOpen(); err == nil && (!announced || j.report.Stats.Models == 0) {
				return s.reject(noProof)
			}
			j.report.ClaimsNoMore = true
		case s.accept("s SATISFIABLE"):
			announced, err = true, m.finishOpen()
		case s.accept("SAT") || s.accept("sat"):
			err = m.finishOpen()
			announced, m.bare = true, true
		case s.accept("v") || m.bare && (isDigit(c) || c == '-' || c == '+'):
			err = m.readLine()
		default:
			s.skipLine()
		}
		if err != nil {
			return err
		}
	}
	if err := cmp.Or(s.failure(), m.finishOpen()); err != nil || j.report.Stats.Models > 0 {
		return err
	}
	return rejectWhole("the certificate holds neither a proof nor a model")
}

// finishOpen verifies a model that has no closing 0, if there is one.
func (m *modelCheck) finishOpen() error {
	if len(m.lits) == 0 {
		return nil
	}
	err := m.finish()
	if rejection, rejected := errors.AsType[*Rejection](err); rejected {
		rejection.Reason += "; it has no closing 0, and may be cut"
	}
	return err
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

func (m *modelCheck) holds(outer cnf.Lit) bool {
	l := m.inner(outer) // may grow isTrue
	return m.isTrue[l]
}

func (m *modelCheck) open(outer cnf.Lit) bool { return !m.holds(outer) && !m.holds(outer.Not()) }

// finish verifies the model just read. It may be partial if every way to complete it satisfies the formula, or if it
// is a projection and some way does.
func (m *modelCheck) finish() error {
	satisfied, err := m.satisfied()
	if err == nil && satisfied < m.formula.Len() && m.isProjection(m.formula.Clause(satisfied)) {
		satisfied, err = m.extend()
	}
	switch {
	case err != nil:
		return err
	case satisfied < m.cubes.firstInputs(m.formula):
		return m.in.reject("the model does not satisfy clause %d: %s", satisfied+1, show(m.formula.Clause(satisfied)))
	case m.cubes != nil && !m.cubes.admit(m.holds, satisfied):
		return m.in.reject("the model satisfies no cube together with the clauses before it")
	}
	setAll(m.isTrue, m.lits, false)
	m.lits = m.lits[:0]
	m.report.Stats.Models++
	return nil
}

// satisfied returns how many clauses hold before the first that does not.
func (m *modelCheck) satisfied() (int, error) {
	for i, clause := range m.formula.All() {
		if err := m.stopped(); err != nil || !slices.ContainsFunc(clause, m.holds) && !tautology(clause) {
			return i, err
		}
	}
	return m.formula.Len(), nil
}

// isProjection reports whether the model has the whole projection, and might yet satisfy a clause.
func (m *modelCheck) isProjection(unsatisfied []cnf.Lit) bool {
	p := m.options.Projection
	return p != nil && slices.ContainsFunc(unsatisfied, m.open) &&
		!slices.ContainsFunc(p.Vars, func(v cnf.Var) bool { return m.open(v.Pos()) })
}

func (m *modelCheck) extend() (satisfied int, err error) {
	model, found := m.options.Projection.Extend(m.names.original(m.lits))
	if !found {
		return 0, cmp.Or(m.stopped(), m.in.reject("the projected model does not extend to a model"))
	}
	for _, l := range model {
		if err := m.assign(l); err != nil {
			return 0, err
		}
	}
	return m.satisfied()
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
