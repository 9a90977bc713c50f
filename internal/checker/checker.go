// Package checker verifies certificates: models, and DRAT, DPR, DSR and LRAT proofs. It shares no reasoning code with
// the solver, and uses no unsafe code, so that one fault cannot both give a wrong answer and approve it.
package checker

import (
	"bytes"
	"errors"
	"io"
	"os"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
)

// These errors say nothing about the certificate: the check did not reach a verdict.
var (
	ErrStopped       = errors.New("the check was stopped")
	ErrWitnessInLRAT = errors.New("the proof has DPR or DSR steps, which LRAT cannot express")
	ErrNoProof       = errors.New("the certificate is a model, which has no core and no LRAT form")
	ErrTooLarge      = errors.New("the clauses that the proof keeps at one time are too many to hold")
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
	// Derivation asks only that every step holds, and for no empty clause. It excludes Core and LRAT.
	Derivation bool
	// Cubes, if set, are to be refuted in place of the formula.
	Cubes *Cubes
	// Projection, if set, lets a model leave out other variables.
	Projection *Projection
	// Core and LRAT ask for the fields of the Report with these names.
	Core, LRAT bool

	// Memory is the most bytes that the process may use, or 0. A check then holds less than it would like.
	Memory int64
	// Piped says that the proof is being written as it is read. Its check then keeps up with it, in less memory.
	Piped bool
	// Scratch, if set, gives the empty files in which the hints of a long proof wait. It is called at most twice.
	Scratch func() (*os.File, error)
	// Plain, if set, is put before a certificate that is text, to turn it into ASCII with line feeds.
	Plain func(io.Reader) io.Reader
	// Stop, if set, ends the check with ErrStopped once it is true.
	Stop *atomic.Bool
	// Progress, if set, is called every few hundred steps: one call at a time, but from any goroutine.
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
	IgnoredDeletions int64  `json:"ignored_deletions"` // of reasons
	MissingDeletions int64  `json:"missing_deletions"` // of clauses that were not there
	Propagations     int64  `json:"propagations"`
	Visits           int64  `json:"visits"`  // of watches
	Windows          int64  `json:"windows"` // the parts in which the proof was checked
}

// Report is the outcome of a check. Only Stats is meaningful after an error.
type Report struct {
	Stats Stats
	// Refuted tells a refutation from a model, and from a derivation that stops short.
	Refuted bool
	// Cut says that a derivation ends inside a step, which is left out.
	Cut bool
	// ClaimsNoMore says that a list of models ends in the claim that there are no others, which is not checked.
	ClaimsNoMore bool
	// Core lists the input clauses that the proof used, counted from 0, ascending.
	Core []int
	// LRAT is the trimmed proof.
	LRAT *Trimmed
}

// Check verifies an uncompressed certificate, whose format it tells from the content. The error is nil only if the
// certificate holds a model of f, refutes it, or is the derivation asked for. It is a *Rejection if the
// certificate is at fault.
func Check(f *cnf.Formula, certificate io.Reader, options Options) (Report, error) {
	j := newJob(f, certificate, options)
	err := j.run()
	return j.report, err
}

// Refutation verifies every step of a DRAT, DPR or DSR proof, text or binary, that ends in the empty clause.
func Refutation(f *cnf.Formula, proof []byte) error {
	return checkInMemory(f, proof, Options{All: true})
}

// Derivation is Refutation for a proof that need not reach the empty clause, such as that of a satisfiable formula.
func Derivation(f *cnf.Formula, proof []byte) error {
	return checkInMemory(f, proof, Options{Derivation: true})
}

func checkInMemory(f *cnf.Formula, proof []byte, options Options) error {
	j := newJob(f, bytes.NewReader(proof), options)
	j.in.binary = looksBinary(j.in)
	return j.checkDRAT()
}
