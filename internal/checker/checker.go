// Package checker verifies certificates: models, and DRAT, DPR, DSR and LRAT proofs. It shares no reasoning code with
// the solver, and uses no unsafe code, so that one fault cannot both give a wrong answer and approve it.
package checker

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
)

// These errors say nothing about the certificate: the check did not reach a verdict.
var (
	ErrStopped       = errors.New("the check was stopped")
	ErrWitnessInLRAT = errors.New("the proof has DPR or DSR steps, which LRAT cannot express")
	ErrNoProof       = errors.New("the certificate is a model, which has no core and no LRAT form")
	ErrTooLarge      = errors.New("the proof is too large to hold in memory")
)

// Rejection is the error for a certificate that is wrong, cut or unreadable.
type Rejection struct {
	Where  string // "line 7" of text, "step 7" of a binary proof, or empty if no one place is at fault
	Reason string
}

func (r *Rejection) Error() string {
	if r.Where == "" {
		return r.Reason
	}
	return r.Where + ": " + r.Reason
}

// Options says what to check and what to keep. The zero value gives a verdict as fast as possible.
type Options struct {
	// All checks every step of a DRAT, DPR or DSR proof, not only those that the empty clause needs.
	All bool
	// Core and LRAT ask for the fields of the Report with these names.
	Core, LRAT bool
	// Stop, if set, ends the check with ErrStopped once it is true.
	Stop *atomic.Bool
	// Progress, if set, is called every few hundred steps.
	Progress func(Progress)
}

// Progress says how far a check has come.
type Progress struct {
	Backward    bool  // false while the certificate is being read
	Done, Total int64 // steps read, or lemmas passed on the way back; Total is 0 while reading
}

// Stats describes a certificate and the work of checking it.
type Stats struct {
	Format           Format `json:"format"`
	Binary           bool   `json:"binary"`
	Models           int64  `json:"models"`
	Lemmas           int64  `json:"lemmas"`
	Checked          int64  `json:"checked"`
	RAT              int64  `json:"rat"`
	Witnessed        int64  `json:"witnessed"`
	Deletions        int64  `json:"deletions"`
	IgnoredDeletions int64  `json:"ignored_deletions"` // of units and reasons
	MissingDeletions int64  `json:"missing_deletions"` // of clauses that were not there
	Propagations     int64  `json:"propagations"`
}

// Report is the outcome of a check. Only Stats is meaningful after an error.
type Report struct {
	Stats Stats
	// Core lists the input clauses that the proof used, counted from 0, ascending.
	Core []int
	// LRAT is the trimmed proof.
	LRAT *Trimmed
}

// Check verifies an uncompressed certificate, whose format it tells from the content. The error is nil only if the
// certificate holds a model of f or refutes it, and is a *Rejection if the certificate is at fault.
func Check(f *cnf.Formula, certificate io.Reader, options Options) (Report, error) {
	j := newJob(f, certificate, options)
	err := j.run()
	return j.report, err
}

// Refutation verifies every step of a DRAT, DPR or DSR proof, text or binary, that ends in the empty clause.
func Refutation(f *cnf.Formula, proof []byte) error {
	return checkInMemory(f, proof, true)
}

// Derivation is Refutation for a proof that need not reach the empty clause, such as that of a satisfiable formula.
func Derivation(f *cnf.Formula, proof []byte) error {
	return checkInMemory(f, proof, false)
}

func checkInMemory(f *cnf.Formula, proof []byte, mustRefute bool) error {
	j := newJob(f, bytes.NewReader(proof), Options{All: true})
	j.in.binary = looksBinary(j.in)
	return j.checkDRAT(mustRefute)
}

// job is what the checks of all formats have in common.
type job struct {
	formula *cnf.Formula
	in      *scanner
	names   names
	options Options
	report  Report
}

func newJob(f *cnf.Formula, certificate io.Reader, options Options) *job {
	if options.Stop == nil {
		options.Stop = new(atomic.Bool)
	}
	return &job{formula: f, in: newScanner(certificate, options.Stop), options: options}
}

func (j *job) run() error {
	format, err := detect(j.in, j.formula.Len())
	if err != nil {
		return err
	}
	j.report.Stats.Format, j.report.Stats.Binary = format, j.in.binary
	switch format {
	case Model:
		return j.checkModels()
	case LRAT:
		return j.checkLRAT()
	default:
		return j.checkDRAT(true)
	}
}

const progressInterval = 256

// poll reports progress now and then, and returns ErrStopped if the check is to end.
func (j *job) poll(p Progress) error {
	if j.options.Progress != nil && p.Done%progressInterval == 0 {
		j.options.Progress(p)
	}
	return j.stopped()
}

func (j *job) stopped() error {
	if j.options.Stop.Load() {
		return ErrStopped
	}
	return nil
}

func rejectWhole(format string, args ...any) error {
	return &Rejection{Reason: fmt.Sprintf(format, args...)}
}

func errNoEmptyClause() error {
	return rejectWhole("the proof ends without the empty clause; it may be cut")
}
