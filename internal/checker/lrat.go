package checker

import (
	"cmp"

	"github.com/autark-sat/autark/internal/cnf"
)

// lratCheck checks an LRAT proof as it is read, and holds only the live clauses.
type lratCheck struct {
	*job
	liveSet
	loaded    int // input clauses
	falsified []cnf.Lit
	empty     bool // the empty clause is derived

	lits    []cnf.Lit
	numbers []int64

	tracing bool
	used    []clauseID // the hints of the current step that had an effect
}

func (j *job) checkLRAT() error {
	c := &lratCheck{job: j, liveSet: newLiveSet(j.formula.Len()), tracing: j.options.Core || j.options.LRAT}
	for err := c.load(); ; err = c.readStep() {
		if err != nil {
			return c.finish(c.unlessCut(err))
		}
		if found, err := j.in.nextStep(); !found {
			return c.finish(err)
		}
	}
}

// load adds the input clauses that the proof may use from here on.
func (c *lratCheck) load() error {
	for end := c.inputs(); c.loaded < end; c.loaded++ {
		if err := c.stopped(); err != nil {
			return err
		}
		c.add(int64(c.loaded+1), liveClause{c.intern(c.formula.Clause(c.loaded)), clauseID(c.loaded + 1)})
	}
	return nil
}

func (c *lratCheck) finish(err error) error {
	c.report.Refuted = c.empty || c.cubes != nil && !c.cubes.pending()
	switch {
	case err != nil || c.options.Derivation:
		return err
	case !c.report.Refuted && c.cubes != nil:
		return errOpenCube(c.cubes.open[0].Lits)
	case !c.report.Refuted:
		return errNoEmptyClause()
	case c.tracing:
		return c.trim()
	}
	return nil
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
	case err != nil || c.empty:
	case deletion:
		c.removeAll(c.numbers)
	default:
		err = c.addLemma(id, place)
	}
	return cmp.Or(err, c.trace.err, c.poll(Progress{Done: c.in.step}))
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

func (c *lratCheck) removeAll(ids []int64) {
	for _, id := range ids {
		c.report.Stats.Deletions++
		if clause, found := c.remove(id); found {
			c.ids.release(clause.id)
		} else {
			c.report.Stats.MissingDeletions++
		}
	}
	c.tidy()
}

// addLemma checks and adds the step just read.
func (c *lratCheck) addLemma(id, place int64) (err error) {
	lemma, fault := liveClause{lits: c.intern(c.lits)}, "has an ID that is in use or not positive"
	toCome := int64(c.loaded) < id && id <= int64(c.cubes.lastInputs(c.formula))
	if _, taken := c.live[id]; !taken && !toCome && id > 0 {
		c.used = c.used[:0]
		fault = c.justify(lemma.lits, c.numbers)
	}
	if fault != "" {
		return c.in.rejectAt(place, "clause %d, %s, %s", id, show(c.lits), fault)
	}
	c.backtrack(0)
	c.report.Stats.Lemmas++
	c.report.Stats.Checked++
	if c.empty = len(c.lits) == 0; c.empty {
		c.record(goalID, nil, c.used)
		return nil
	}
	if lemma.id, err = c.ids.take(); err != nil {
		return err
	}
	c.lits = c.names.appendOriginal(c.lits[:0], lemma.lits)
	c.record(lemma.id, c.lits, c.used)
	c.add(id, lemma)
	for err == nil && c.cubes.closedBy(c.lits) {
		c.record(goalID, c.names.original(c.intern(c.cubes.close())), []clauseID{lemma.id})
		err = c.load()
	}
	return err
}

func (c *lratCheck) record(id clauseID, clause []cnf.Lit, hints []clauseID) {
	if c.tracing {
		c.trace.push(traceStep{id: id, clause: clause, hints: hints})
	}
}
