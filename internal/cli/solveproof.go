package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cli/files"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/format/proof"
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
	if p.path == "" && given("proof-format") {
		return errors.New("a proof format is given but no file for the proof; use autark FILE PROOF")
	}
	if !given("binary") && !given("no-binary") {
		p.binary = !isStandardOutput(p.path)
	}
	return nil
}

// formatsByExtension gives the value of --proof-format that a file's name promises, or "" for one that we lack.
var formatsByExtension = map[string]string{
	".drat": "drat", ".drup": "drat", ".rup": "drat", ".dpr": "drat", ".dsr": "dsr", ".lrat": "lrat",
	".lrup": "lrat", ".lsr": "", ".lpr": "", ".frat": "", ".pbp": "", ".veripb": "", ".idrup": "", ".lidrup": "",
}

// warnOfName warns if the name of the proof promises another format.
func (p *proofFlags) warnOfName() {
	extension, format := dimacs.ContentExtension(p.path), p.format.Setting().Value.String()
	promised, known := formatsByExtension[extension]
	remedy := "--proof-format " + promised + " gives that"
	switch {
	case !known || promised == format:
		return
	case promised == "":
		remedy = "Autark does not write that format"
	case promised == "lrat":
		remedy = "--lrat gives that"
	}
	warn(fmt.Sprintf("%s: is written as %s, though its name says %s; %s",
		p.path, strings.ToUpper(format), strings.ToUpper(extension[1:]), remedy))
}

// openProof gives env the proof, if one is wanted. closeProof takes the end of the run, and returns the first error.
func (j *solveJob) openProof(env *solve.Env) (closeProof func(cnf.Result, error) error, err error) {
	flags := j.flags.proof
	if flags.path == "" {
		return func(_ cnf.Result, err error) error { return err }, nil
	}
	env.Proof = &solve.Proof{Format: flags.format, Binary: flags.binary}
	if flags.format == solve.LRAT {
		if err := j.prepareLRAT(env.Proof); err != nil {
			return nil, err
		}
	}
	out, err := j.createStream(flags.path)
	if err != nil {
		return nil, err
	}
	env.Proof.Out = out
	flags.warnOfName()
	j.table.muted = isStandardOutput(flags.path) && flags.format != solve.LRAT
	oddName := !dimacs.NamesProof(flags.path) && files.IsRegular(flags.path)
	if oddName && !flags.binary && flags.format != solve.LRAT {
		env.Proof.Tap = proof.Marked // so that the next run may replace it
	}
	return func(result cnf.Result, err error) error {
		if err = cmp.Or(out.Close(), err); err != nil {
			return err
		}
		if j.draft != nil {
			j.draft.Release()
		}
		if oddName && result == cnf.Sat && j.answerPath == "" {
			warn(flags.path + ": gets the proof, not the model; -w FILE writes the answer to a file")
		}
		return nil
	}, nil
}

// draft is a file whose failed writes stop the job.
type draft struct {
	io.ReadSeeker
	io.Writer
}

func (j *solveJob) prepareLRAT(p *solve.Proof) (err error) {
	path := j.flags.proof.path
	if j.draft, err = j.files.NewRescue(path, ".drat"); err != nil {
		return err
	}
	writer := files.NewStream("the draft of "+path, j.draft)
	writer.OnFailure = j.haltOnFailure
	p.Draft, p.Memory = draft{j.draft, writer}, j.memoryLimit()
	p.Scratch = func() (*os.File, error) { return j.files.Scratch(path) }
	return nil
}

// keepDraft saves the work of the search, should the run end before the LRAT proof is whole.
func (j *solveJob) keepDraft() {
	flags := ""
	if j.flags.xor {
		flags = " --xor"
	}
	j.draft.Keep(fmt.Sprintf("the LRAT proof is not whole, but the DRAT proof is kept; finish with: "+
		"autark check%s %q %q --lrat %q", flags, j.input, j.draft.Name(), j.flags.proof.path))
}
