package cli

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cli/files"
	"github.com/autark-sat/autark/internal/option"
	"github.com/autark-sat/autark/internal/solve"
)

// proofFlags say which proof is wanted.
type proofFlags struct {
	path         string // empty for none
	format       solve.ProofFormat
	lrat, binary bool
}

func (p *proofFlags) declare(cmd *cobra.Command) {
	flags := cmd.Flags()
	binary := option.NewFlag(&p.binary, "binary", "write the proof in binary, the default except on standard output")
	declareSettings(cmd, sectionProofs,
		p.format.Setting(),
		option.NewFlag(&p.lrat, "lrat", "short for --proof-format lrat"),
		binary)
	flags.AddFlag(negationOf("binary", binary.Value, "write the proof as text"))
	putIn(sectionProofs, flags, "no-binary")
}

// settle fills in what follows from the flags and the path.
func (p *proofFlags) settle(given func(flag string) bool) error {
	if p.lrat {
		if given("proof-format") && p.format != solve.LRAT {
			return fmt.Errorf("--lrat contradicts --proof-format %s; give one of them", p.format.Setting().Value)
		}
		p.format = solve.LRAT
	}
	if p.path == "" && (p.lrat || given("proof-format")) {
		return errors.New("a proof format is given but no file for the proof; use autark FILE PROOF")
	}
	if !given("binary") && !given("no-binary") {
		p.binary = !isStandardOutput(p.path)
	}
	return nil
}

// openProof gives env the proof, if one is wanted. Its error is the first of any write.
func (j *solveJob) openProof(env *solve.Env) (closeProof func() error, err error) {
	flags := j.flags.proof
	if flags.path == "" {
		return func() error { return nil }, nil
	}
	out, err := j.createStream(flags.path)
	if err != nil {
		return nil, err
	}
	env.Proof = &solve.Proof{Format: flags.format, Binary: flags.binary, Out: out}
	if flags.format != solve.LRAT {
		j.table.muted = isStandardOutput(flags.path)
		return out.Close, nil
	}
	file, err := j.files.Scratch(flags.path)
	writer := files.NewStream("the draft of "+out.Name(), file)
	writer.OnFailure = j.haltOnFailure
	env.Proof.Draft = draft{file, writer}
	return out.Close, err
}

// draft is a file whose failed writes stop the job.
type draft struct {
	io.ReadSeeker
	io.Writer
}
