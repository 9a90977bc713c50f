package fuzz

import (
	"bytes"
	"fmt"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
)

// record holds the proof of a trial, if it has one. Its steps are also the clock that sets the stop flag, which thus
// falls in the middle of a pass, and at the same place in every run.
type record struct {
	trial
	*proof.Writer
	formula *cnf.Formula
	written bytes.Buffer
	stop    atomic.Bool
}

func (t trial) newRecord(f *cnf.Formula) *record {
	r := &record{trial: t, formula: f}
	r.Writer = proof.NewWriter(&r.written, proof.Format{DSR: t.proof == dsr, Binary: t.binary}, cnf.Identity(f.Vars))
	return r
}

func (r *record) log() proof.WitnessLog {
	if r.proof == noProof {
		return nil
	}
	return r
}

func (r *record) Add(clause []cnf.Lit) {
	r.Writer.Add(clause)
	if r.Stats().Added == r.stopAt {
		r.stop.Store(true)
	}
}

// resumes clears the stop flag if the trial is to go on after it.
func (r *record) resumes(result cnf.Result, seen tally) bool {
	if result != cnf.Unknown || !r.resume || !r.stop.Swap(false) {
		return false
	}
	seen.note("resumed")
	return true
}

// checkUnknown wants a reason for giving up. A portfolio may do so once one thread has used its share of the limit.
func (r *record) checkUnknown(conflicts int64) error {
	if !r.stop.Load() && conflicts < maxConflicts/int64(r.threads) {
		return fmt.Errorf("the answer is UNKNOWN after only %d conflicts", conflicts)
	}
	return nil
}

// checkSteps verifies a proof that need not end in the empty clause.
func (r *record) checkSteps() error {
	if err := r.Flush(); err != nil || r.proof == noProof {
		return err
	}
	return checker.Derivation(r.formula, r.written.Bytes())
}

func (r *record) checkRefutation(seen tally) error {
	if err := r.Flush(); err != nil {
		return err
	}
	options := checker.Options{All: true, LRAT: r.proof == lrat}
	report, err := checker.Check(r.formula, bytes.NewReader(r.written.Bytes()), options)
	if err == nil && options.LRAT {
		var trimmed bytes.Buffer
		if err = report.LRAT.Write(&trimmed, r.binary); err == nil {
			report, err = checker.Check(r.formula, &trimmed, checker.Options{})
		}
	}
	if err != nil {
		return fmt.Errorf("%s proof: %w", report.Stats.Format, err)
	}
	seen.note("proof." + string(report.Stats.Format))
	return nil
}
