package solve

import (
	"io"
	"os"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/option"
)

// Proof says which proof is wanted, and where. It serves one run.
type Proof struct {
	Format ProofFormat
	Binary bool
	Out    io.Writer
	// Draft is an empty file, needed for LRAT. The solver writes DRAT there, which the checker then elaborates.
	Draft io.ReadWriteSeeker
	// Scratch makes an empty temporary file for the elaboration, and Memory is the most bytes that it may use, or 0.
	Scratch func() (*os.File, error)
	Memory  int64
	// Tap, unless it is nil, is put between the solver and the proof.
	Tap func(proof.Log) proof.Log

	writer *proof.Writer
}

// ProofFormat is a format that a run can write.
type ProofFormat uint8

// Only DSR can hold steps that discard models.
const (
	DRAT ProofFormat = iota
	DSR
	LRAT
)

// Setting declares the option that f holds.
func (f *ProofFormat) Setting() option.Setting {
	return option.NewChoice(f, "proof-format", DRAT, "drat|dsr|lrat",
		"format of PROOF; only dsr can hold symmetry and conditional autarkies")
}

// openProof returns nil if no proof is wanted.
func (j *job) openProof() proof.Log {
	p := j.Proof
	switch {
	case p == nil:
		return nil
	case p.Format == LRAT:
		p.writer = proof.NewWriter(p.Draft, proof.Format{Binary: true}, j.File.Numbering)
	default:
		p.writer = proof.NewWriter(p.Out, proof.Format{DSR: p.Format == DSR, Binary: p.Binary}, j.File.Numbering)
	}
	if p.Tap != nil {
		return p.Tap(p.writer.Log())
	}
	return p.writer.Log()
}

// closeProof completes the proof, if there is one. An LRAT proof is empty unless the formula was refuted.
func (j *job) closeProof() error {
	p := j.Proof
	if p == nil {
		return nil
	}
	err, stats := p.writer.Flush(), p.writer.Stats()
	j.answer.Stats.Proof = &stats
	if err != nil || p.Format != LRAT || j.answer.Result != cnf.Unsat {
		return err
	}
	return j.elaborate()
}
