package checker

import (
	"cmp"
	"errors"
	"runtime"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// dratCheck reads a DRAT, DPR or DSR proof into a window, and checks the window backward. If the proof fits, that is
// all. Otherwise the clauses that are alive when the window is full open the next one. They count as needed, and the
// full window is checked while the next is being read.
type dratCheck struct {
	*job
	window   *window
	loaded   int          // input clauses
	previous chan verdict // of the window that is being checked, if any
	step     []cnf.Lit
}

type verdict struct {
	work Stats
	err  error
}

func (j *job) checkDRAT() error {
	c := &dratCheck{job: j, window: newWindow(j, j.formula.Literals()+headerWords*j.formula.Len(), j.formula.Len())}
	emptyAt, err := c.read()
	if earlier := c.await(); earlier != nil {
		return earlier
	}
	switch refuted := emptyAt != 0 || j.cubes != nil && !j.cubes.pending(); {
	case errors.Is(err, errModelFollows) && j.options.All:
		return cmp.Or(c.checkLast(), err)
	case err != nil:
		return err
	case emptyAt != 0 && c.window.conflict == noClause:
		return j.in.rejectAt(emptyAt, "the empty clause does not follow by unit propagation")
	case refuted || j.options.Derivation:
		j.report.Refuted = refuted
	case j.cubes != nil:
		j.report.Refuted = true
		err = c.closeCubes(nil)
	case j.options.All: // a wrong step is the more telling fault
		return cmp.Or(c.checkLast(), errNoEmptyClause())
	default:
		return errNoEmptyClause()
	}
	if err == nil {
		err = c.checkLast()
	}
	if err != nil {
		return err
	}
	return c.finish()
}

// read takes in the whole proof and returns the place of the first empty clause, or 0. Steps after a conflict or the
// empty clause are not needed, but must still parse.
func (c *dratCheck) read() (emptyAt int64, err error) {
	err = c.load()
	c.window.open()
	for err == nil {
		if found, err := c.in.nextStep(); !found {
			return emptyAt, err
		}
		place := c.in.place()
		var deletion bool
		switch deletion, err = c.readStep(); {
		case err != nil:
			return emptyAt, c.unlessCut(err)
		case emptyAt != 0:
		case !deletion && len(c.step) == 0:
			emptyAt = place
		case c.window.conflict != noClause:
		case deletion:
			c.window.remove(c.step)
			err = c.makeRoom()
		default:
			err = c.addLemma(place)
		}
	}
	return 0, err
}

// load adds the input clauses that the proof may use from here on.
func (c *dratCheck) load() error {
	var clause []cnf.Lit
	for end := c.inputs(); c.loaded < end && c.window.conflict == noClause; c.loaded++ {
		clause = append(clause[:0], c.formula.Clause(c.loaded)...)
		if err := cmp.Or(c.stopped(), c.window.addInput(clauseID(c.loaded+1), clause)); err != nil {
			return err
		}
	}
	return nil
}

func (c *dratCheck) readStep() (deletion bool, err error) {
	if deletion, err = c.in.deletion(); err != nil {
		return false, err
	}
	if c.step, err = c.in.literals(c.step[:0]); err != nil {
		return false, err
	}
	if deletion {
		c.report.Stats.Deletions++
	} else {
		c.report.Stats.Lemmas++
	}
	return deletion, c.poll(Progress{Done: c.in.step})
}

func (c *dratCheck) addLemma(place int64) error {
	clause, w, err := c.splitWitness(c.step, place)
	if err == nil {
		err = c.makeRoom()
	}
	if err != nil {
		return err
	}
	if !c.cubes.closedBy(clause) {
		return c.window.addLemma(clause, w, place)
	}
	if err := c.window.addLemma(slices.Clone(clause), w, place); err != nil {
		return err
	}
	return c.closeCubes(clause)
}

// closeCubes makes goals of the next cubes, as long as they falsify a lemma. Without one it takes them all.
func (c *dratCheck) closeCubes(lemma []cnf.Lit) error {
	for c.cubes.closedBy(lemma) && c.window.conflict == noClause {
		if err := c.window.addGoal(c.cubes.close()); err != nil {
			return err
		}
		if err := c.load(); err != nil {
			return err
		}
	}
	return nil
}

// A collection is worth its time for windows of this many words.
const collectedWords = 1 << 19

// makeRoom starts the check of the window if it is full, and opens the next.
func (c *dratCheck) makeRoom() error {
	if !c.window.full() {
		return nil
	}
	if err := c.await(); err != nil {
		return err
	}
	if len(c.window.clauses) > collectedWords {
		runtime.GC() // so that the next window takes the place of the one before
	}
	full, done := c.window, make(chan verdict, 1)
	next, err := full.successor()
	if err != nil {
		return err
	}
	full.needAllAlive()
	b := newBackward(full, c.options.LRAT || c.options.Core)
	c.window, c.previous = next, done
	go func() { done <- b.run() }()
	return nil
}

// await returns what is wrong with the window before the present one.
func (c *dratCheck) await() error {
	if c.previous == nil {
		return nil
	}
	v := <-c.previous
	c.previous = nil
	return c.count(v)
}

func (c *dratCheck) count(v verdict) error {
	s := &c.report.Stats
	s.Windows++
	s.Checked += v.work.Checked
	s.RAT += v.work.RAT
	s.Witnessed += v.work.Witnessed
	s.Propagations += v.work.Propagations
	s.Visits += v.work.Visits
	return v.err
}

// checkLast needs no hints for the core of a proof that fits one window: its marks are then exact.
func (c *dratCheck) checkLast() error {
	return c.count(newBackward(c.window, c.options.LRAT || c.options.Core && c.report.Stats.Windows > 0).run())
}

func (c *dratCheck) finish() error {
	switch {
	case c.options.LRAT || c.options.Core && c.report.Stats.Windows > 1:
		return c.trim()
	case c.options.Core:
		c.report.Core = c.window.core()
	}
	return nil
}
