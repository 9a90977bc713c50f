package checker

import (
	"fmt"
	"math"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// lratCheck checks an LRAT proof as it is read. It holds only the live clauses, unless a core or a trimmed proof is
// wanted.
type lratCheck struct {
	*job
	live        map[int64]liveClause
	occurrences []int  // by literal: in how many live clauses
	isFalse     []bool // by literal
	falsified   []cnf.Lit
	refuted     bool

	lits    []cnf.Lit
	numbers []int64

	tracing bool
	trace   []traceStep
	used    []clauseID // the hints of the current step that had an effect
}

type liveClause struct {
	lits []cnf.Lit
	id   clauseID // in the trace
}

func (j *job) checkLRAT() error {
	c := &lratCheck{job: j, live: make(map[int64]liveClause, j.formula.Len()), tracing: j.options.Core || j.options.LRAT}
	for i, clause := range j.formula.All() {
		if err := j.stopped(); err != nil {
			return err
		}
		c.add(int64(i+1), liveClause{c.intern(clause), clauseID(i + 1)})
	}
	for {
		found, err := j.in.nextStep()
		if !found {
			return c.finish(err)
		}
		if err := c.readStep(); err != nil {
			return err
		}
	}
}

func (c *lratCheck) finish(err error) error {
	switch {
	case err != nil:
		return err
	case !c.refuted:
		return errNoEmptyClause()
	case c.tracing:
		c.report.LRAT = trim(c.formula, c.trace)
		c.report.Core = c.report.LRAT.core()
	}
	return nil
}

// intern returns a renamed copy of a clause, without repeated literals.
func (c *lratCheck) intern(clause []cnf.Lit) []cnf.Lit {
	lits := c.names.translate(slices.Clone(clause))
	c.isFalse = grown(c.isFalse, c.names.literals())
	c.occurrences = grown(c.occurrences, c.names.literals())
	return withoutRepeats(lits, c.isFalse)
}

func (c *lratCheck) add(id int64, clause liveClause) {
	c.live[id] = clause
	for _, l := range clause.lits {
		c.occurrences[l]++
	}
}

func (c *lratCheck) remove(id int64) {
	c.report.Stats.Deletions++
	clause, found := c.live[id]
	if !found {
		c.report.Stats.MissingDeletions++
	}
	for _, l := range clause.lits {
		c.occurrences[l]--
	}
	delete(c.live, id)
}

func (c *lratCheck) readStep() error {
	place := c.in.place()
	id, deletion, err := c.readHead()
	if err == nil && !deletion {
		c.lits, err = c.in.literals(c.lits[:0])
	}
	if err == nil {
		c.numbers, err = c.in.numbers(c.numbers[:0])
	}
	switch {
	case err != nil:
		return err
	case c.refuted:
	case deletion:
		for _, id := range c.numbers {
			c.remove(id)
		}
	case c.tracing && c.formula.Len()+len(c.trace) >= math.MaxInt32-1:
		return ErrTooLarge
	default:
		if fault := c.addLemma(id); fault != "" {
			return c.in.rejectAt(place, "clause %d, %s, %s", id, show(c.lits), fault)
		}
	}
	return c.poll(Progress{Done: c.in.step})
}

// readHead reads "ID" or "ID d" from text, and "a ID" or "d" from a binary proof.
func (c *lratCheck) readHead() (id int64, deletion bool, err error) {
	if !c.in.binary {
		if id, err = c.in.number(); err != nil {
			return 0, false, err
		}
	}
	if deletion, err = c.in.deletion(); err == nil && c.in.binary && !deletion {
		id, err = c.in.number()
	}
	return id, deletion, err
}

// addLemma checks and adds the step just read. Like the functions below, it returns what is wrong, or "".
func (c *lratCheck) addLemma(id int64) (fault string) {
	if _, taken := c.live[id]; taken || id <= 0 {
		return "has an ID that is in use or not positive"
	}
	clause := c.intern(c.lits)
	c.used = c.used[:0]
	if fault := c.justify(clause, c.numbers); fault != "" {
		return fault
	}
	c.backtrack(0)
	c.report.Stats.Lemmas++
	c.report.Stats.Checked++
	traceID := clauseID(c.formula.Len() + len(c.trace) + 1)
	if c.tracing {
		c.trace = append(c.trace, traceStep{traceID, c.names.original(clause), slices.Clone(c.used)})
	}
	c.add(id, liveClause{clause, traceID})
	c.refuted = len(clause) == 0
	return ""
}

func (c *lratCheck) justify(clause []cnf.Lit, hints []int64) (fault string) {
	if c.falsify(clause, cnf.NoLit) {
		return ""
	}
	common, cases := splitCases(hints)
	if conflict, fault := c.follow(common); conflict || fault != "" {
		return fault
	}
	if len(clause) == 0 {
		return "does not follow: its hints end without a conflict"
	}
	c.report.Stats.RAT++
	return c.checkCases(clause[0].Not(), cases)
}

// checkCases verifies a RAT step: each live clause with the negated pivot needs a case, unless it is already satisfied.
func (c *lratCheck) checkCases(negatedPivot cnf.Lit, cases [][]int64) (fault string) {
	covered := map[int64]bool{}
	length := len(c.falsified)
	for _, hints := range cases {
		c.backtrack(length)
		id, own := -hints[0], hints[1:]
		candidate := c.live[id]
		if !slices.Contains(candidate.lits, negatedPivot) {
			return fmt.Sprintf("has a case for %d, which is not a live clause with the negated pivot", id)
		}
		covered[id] = true
		c.used = append(c.used, -candidate.id)
		if c.falsify(candidate.lits, negatedPivot) {
			continue
		}
		if conflict, fault := c.follow(own); fault != "" {
			return fault
		} else if !conflict {
			return fmt.Sprintf("does not follow: the case for %d ends without a conflict", id)
		}
	}
	if len(covered) == c.occurrences[negatedPivot] {
		return ""
	}
	c.backtrack(length)
	return c.checkUnlisted(negatedPivot, covered)
}

// checkUnlisted scans the formula, which only a wrong proof, or one that leaves out satisfied candidates, needs.
func (c *lratCheck) checkUnlisted(negatedPivot cnf.Lit, covered map[int64]bool) (fault string) {
	satisfies := func(l cnf.Lit) bool { return l != negatedPivot && c.isFalse[l.Not()] }
	first := int64(math.MaxInt64)
	for id, candidate := range c.live {
		switch {
		case covered[id] || !slices.Contains(candidate.lits, negatedPivot):
		case slices.ContainsFunc(candidate.lits, satisfies):
			c.used = append(c.used, -candidate.id)
		default:
			first = min(first, id)
		}
	}
	if first == math.MaxInt64 {
		return ""
	}
	return fmt.Sprintf("does not follow: its hints end without a conflict, and it has no RAT case for %d", first)
}

// falsify makes all literals but one false, and reports whether one of them is true instead.
func (c *lratCheck) falsify(lits []cnf.Lit, except cnf.Lit) (satisfied bool) {
	for _, l := range lits {
		if l == except || c.isFalse[l] {
			continue
		}
		if c.isFalse[l.Not()] {
			return true
		}
		c.isFalse[l] = true
		c.falsified = append(c.falsified, l)
	}
	return false
}

func (c *lratCheck) backtrack(length int) {
	setAll(c.isFalse, c.falsified[length:], false)
	c.falsified = c.falsified[:length]
}

// follow propagates the hinted clauses in turn. Each must have at most one literal that is not false.
func (c *lratCheck) follow(hints []int64) (conflict bool, fault string) {
	for _, id := range hints {
		clause, found := c.live[id]
		if !found {
			return false, fmt.Sprintf("has the hint %d, which is not a live clause", id)
		}
		unit := cnf.NoLit
		for _, l := range clause.lits {
			if c.isFalse[l] {
				continue
			}
			if unit != cnf.NoLit {
				return false, fmt.Sprintf("does not follow: the hint %d is neither unit nor false", id)
			}
			unit = l
		}
		if unit != cnf.NoLit && c.isFalse[unit.Not()] {
			continue
		}
		c.used = append(c.used, clause.id)
		if unit == cnf.NoLit {
			return true, ""
		}
		c.falsify([]cnf.Lit{unit.Not()}, cnf.NoLit)
		c.report.Stats.Propagations++
	}
	return false, ""
}
