package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/option"
)

type proofFormat uint8

const (
	formatDRAT proofFormat = iota
	formatDSR
	formatLRAT
)

var proofFormatNames = []string{"drat", "dsr", "lrat"}

// proofFlags say which proof is wanted.
type proofFlags struct {
	path         string // empty for none
	format       proofFormat
	lrat, binary bool
}

func (p *proofFlags) declare(cmd *cobra.Command) {
	flags := cmd.Flags()
	binary := option.NewFlag(&p.binary, "binary", "write the proof in binary, the default except on standard output")
	declareSettings(cmd, sectionProofs,
		option.NewChoice(&p.format, "proof-format", formatDRAT, proofFormatNames,
			"format of PROOF; only dsr can hold symmetry and conditional autarkies"),
		option.NewFlag(&p.lrat, "lrat", "short for --proof-format lrat"),
		binary)
	flags.AddFlag(negationOf("binary", binary.Value, "write the proof as text"))
	putIn(sectionProofs, flags, "no-binary")
}

// settle fills in what follows from the flags and the path.
func (p *proofFlags) settle(given func(flag string) bool) error {
	if p.lrat {
		if given("proof-format") && p.format != formatLRAT {
			return fmt.Errorf("--lrat contradicts --proof-format %s; give one of them", proofFormatNames[p.format])
		}
		p.format = formatLRAT
	}
	if p.path == "" && (p.lrat || given("proof-format")) {
		return errors.New("a proof format is given but no file for the proof; use autark FILE PROOF")
	}
	if !given("binary") && !given("no-binary") {
		p.binary = !isStandardOutput(p.path)
	}
	return nil
}

// proofFile is a proof in the making. The solver cannot write LRAT, so for that it writes DRAT to a draft, which the
// checker then elaborates.
type proofFile struct {
	out    *stream
	writer *proof.Writer
	draft  *os.File
}

// log returns nil if p is nil.
func (p *proofFile) log() proof.Log {
	if p == nil {
		return nil
	}
	return p.writer.Log()
}

// openProof returns nil if no proof is wanted.
func (j *solveJob) openProof() (p *proofFile, err error) {
	flags := j.flags.proof
	if flags.path == "" {
		return nil, nil
	}
	p = &proofFile{}
	if p.out, err = j.createStream(flags.path); err != nil {
		return nil, err
	}
	if flags.format != formatLRAT {
		j.table.muted = isStandardOutput(flags.path)
		format := proof.Format{DSR: flags.format == formatDSR, Binary: flags.binary}
		p.writer = proof.NewWriter(p.out, format, j.file.Numbering)
		return p, nil
	}
	if p.draft, err = j.createDraft(); err != nil {
		return nil, err
	}
	draft := &stream{name: "the draft of " + p.out.name, w: p.draft, onFailure: j.haltOnFailure}
	p.writer = proof.NewWriter(draft, proof.Format{Binary: true}, j.file.Numbering)
	return p, nil
}

// createDraft prefers the directory of the proof, where the user expects a large file.
func (j *solveJob) createDraft() (*os.File, error) {
	dirs := []string{os.TempDir()}
	if info, err := os.Stat(j.flags.proof.path); err == nil && info.Mode().IsRegular() {
		dirs = []string{filepath.Dir(resolve(j.flags.proof.path)), os.TempDir()}
	}
	var err error
	for _, dir := range dirs {
		var draft *os.File
		if draft, err = j.files.temporary(dir, privateMode); err == nil {
			_ = os.Remove(draft.Name()) // where an open file needs no name, even a killed process then leaves nothing
			return draft, nil
		}
	}
	return nil, fileError(os.TempDir(), err)
}

// closeProof completes the proof, if there is one. An LRAT proof is empty unless the formula was refuted.
func (j *solveJob) closeProof(p *proofFile, result cnf.Result) error {
	if p == nil {
		return nil
	}
	err := p.writer.Flush()
	stats := p.writer.Stats()
	j.counts.Proof = &stats
	j.recordWith(j.counts.search)
	if err == nil && p.draft != nil && result == cnf.Unsat {
		err = j.elaborate(p.draft, p.out)
	}
	return cmp.Or(p.out.Close(), err)
}

// elaborate turns a DRAT proof into LRAT. Both are in the user's numbers.
func (j *solveJob) elaborate(draft io.ReadSeeker, out io.Writer) error {
	j.out.comment("refuted in %.2f s; turning the proof into LRAT", j.seconds())
	if _, err := draft.Seek(0, io.SeekStart); err != nil {
		return fileError("the draft of the proof", err)
	}
	formula := j.file.Numbering.UserFormula(j.file.Formula)
	options := checker.Options{LRAT: true, Stop: &j.stop, Progress: checkProgress(j.out, j.seconds)}
	report, err := checker.Check(formula, draft, options)
	if _, rejected := errors.AsType[*checker.Rejection](err); rejected {
		return internalError("the proof does not check: %v", err)
	} else if errors.Is(err, checker.ErrStopped) {
		return errStopped
	} else if err != nil {
		return fileError(j.flags.proof.path, err)
	}
	return report.LRAT.Write(out, j.flags.proof.binary)
}
