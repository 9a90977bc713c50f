package fuzz

import (
	"bytes"
	"fmt"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/proof"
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
