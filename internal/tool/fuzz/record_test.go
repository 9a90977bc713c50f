package fuzz

import (
	"bytes"
	"fmt"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/solve"
)

// record holds the proof of a trial, if it has one. Its steps are also the clock that sets the stop flag, which thus
// falls in the middle of a pass, and at the same place in every run.
type record struct {
	trial
	formula *cnf.Formula
	written bytes.Buffer
	draft   draft
	stop    atomic.Bool
}

func (t trial) newRecord(f *cnf.Formula) *record { return &record{trial: t, formula: f} }

// wanted returns nil if the trial has no proof.
func (r *record) wanted() *solve.Proof {
	if r.proof == noProof {
		return nil
	}
	format := map[proofFormat]solve.ProofFormat{drat: solve.DRAT, dsr: solve.DSR, lrat: solve.LRAT}[r.proof]
	return &solve.Proof{Format: format, Binary: r.binary, Out: &r.written, Draft: &r.draft, Tap: r.tap}
}

func (r *record) tap(log proof.Log) proof.Log {
	tapped := &clock{Log: log, left: r.stopAt, stop: &r.stop}
	if witnesses, ok := log.(proof.WitnessLog); ok {
		return witnessClock{tapped, witnesses}
	}
	return tapped
}

// clock sets the stop flag after so many lemmas.
type clock struct {
	proof.Log
	left int64
	stop *atomic.Bool
}

func (c *clock) Add(clause []cnf.Lit) {
	c.Log.Add(clause)
	c.tick()
}

func (c *clock) tick() {
	if c.left--; c.left == 0 {
		c.stop.Store(true)
	}
}

type witnessClock struct {
	*clock
	witnesses proof.WitnessLog
}

func (c witnessClock) AddWitnessed(clause []cnf.Lit, witness proof.Witness) {
	c.witnesses.AddWitnessed(clause, witness)
	c.tick()
}

// draft is a file in memory, which is written whole before it is read.
type draft struct {
	bytes.Reader
	data []byte
}

func (d *draft) Write(data []byte) (int, error) {
	d.data = append(d.data, data...)
	d.Reset(d.data)
	return len(data), nil
}

// checkUnknown wants a reason for giving up. A portfolio may do so once one thread has used its share of the limit.
func (r *record) checkUnknown(conflicts int64) error {
	if !r.stop.Load() && conflicts < maxConflicts/r.settings.Threads {
		return fmt.Errorf("the answer is UNKNOWN after only %d conflicts", conflicts)
	}
	return nil
}

// checkSteps verifies a proof that need not end in the empty clause.
func (r *record) checkSteps() error {
	return checker.Derivation(r.formula, r.steps())
}

// steps returns all that the solver has logged.
func (r *record) steps() []byte {
	if r.proof == lrat {
		return r.draft.data
	}
	return r.written.Bytes()
}

func (r *record) checkRefutation(seen tally) error {
	report, err := checker.Check(r.formula, bytes.NewReader(r.steps()), checker.Options{All: true})
	if err == nil && r.proof == lrat {
		report, err = checker.Check(r.formula, &r.written, checker.Options{})
	}
	if err != nil {
		return fmt.Errorf("%s proof: %w", report.Stats.Format, err)
	}
	seen.note("proof." + string(report.Stats.Format))
	return nil
}
