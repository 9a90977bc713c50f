package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cube"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/solve"
)

// checkFlags are those of autark check.
type checkFlags struct {
	lratPath, corePath           string
	all, derivation, binary, xor bool
	shard                        shardFlag
	assume                       literalList
}

func newCheckCommand() *cobra.Command {
	var c checkFlags
	cmd := &cobra.Command{
		Use:   "check [flags] FILE CERTIFICATE",
		Short: "Verify a model or a proof",
		Long: `Verify a model or a proof.

CERTIFICATE is any solver's output with a model, or a DRAT, DPR, DSR or LRAT
proof: text or binary, compressed or not. Either file may be - for standard input.
A proof for an iCNF file has to refute its cubes.
The exit code is 0 after "s VERIFIED" or "s DERIVATION", and otherwise 1.`,
		Example: `  autark check formula.cnf proof.drat
  autark formula.cnf - | autark check formula.cnf -
  autark check formula.cnf proof.drat --lrat proof.lrat --core core.cnf
  autark check --shard 3/8 cubes.icnf 3.drat`,
		Args: fileArgs(2, 2),
	}
	flags := cmd.Flags()
	flags.StringVar(&c.lratPath, "lrat", "", "write the trimmed proof to `FILE` as LRAT")
	flags.StringVar(&c.corePath, "core", "", "write the input clauses that the proof used to `FILE`")
	flags.BoolVar(&c.all, "all", false, "also check the steps that the empty clause does not need")
	flags.BoolVar(&c.derivation, "derivation", false, "check every step of a proof that need not be finished")
	flags.Var(&c.shard, "shard", "the certificate is for share K of N of the cubes of an iCNF file")
	flags.Var(&c.assume, "assume", "add these literals to the formula as unit clauses")
	flags.BoolVar(&c.binary, "binary", true, "write LRAT in binary, unless it goes to standard output")
	flags.AddFlag(negationOf("binary", flags.Lookup("binary").Value, "write LRAT as text"))
	declareXOR(cmd, &c.xor)
	return withSession(cmd, notVerified("the check was stopped before it reached a verdict"), c.check)
}

func notVerified(reason string) outcome {
	const words = "NOT VERIFIED"
	why := func(out *printer) { out.essential("%s", reason) }
	return outcome{result: words, status: words, details: why, exit: exitError}
}

// checkStats are the statistics of autark check.
type checkStats struct {
	checker.Stats
	CoreClauses *int `json:"core_clauses,omitempty"` // only if a core was asked for
}

func (c *checkFlags) check(s *session, args []string) (outcome, error) {
	switch {
	case args[0] == standardStream && args[1] == standardStream:
		return outcome{}, errors.New("the formula and the certificate cannot both be standard input; name a file")
	case c.derivation && c.lratPath+c.corePath != "":
		return outcome{}, errors.New("--derivation does not go with --lrat or --core; they need a finished proof")
	}
	certificate, err := s.openInput(args[1])
	if err != nil {
		return outcome{}, err
	}
	defer closeInput(certificate)
	file, err := s.readFormula(args[0], dimacs.Options{Extra: c.assume.lits, XOR: c.xor}, c.lratPath, c.corePath)
	if err != nil {
		return outcome{}, err
	}
	if c.shard.given() && file.Kind != dimacs.Incremental {
		return outcome{}, fmt.Errorf("%s: --shard needs an iCNF file; make one with autark cube", inputName(args[0]))
	}

	name := inputName(args[1])
	s.out.comment("checking %+q", name)
	report, err := c.verify(s, file, certificate, !isRegular(certificate))
	rejection, rejected := errors.AsType[*checker.Rejection](err)
	switch {
	case err != nil && s.stop.Load():
		return outcome{}, errStopped
	case rejected:
		c.label(s.out, file, false)
		return notVerified(fmt.Sprintf("%+q: %v", name, rejection)), nil
	case err != nil:
		return outcome{}, checkFailure(name, err)
	}
	if err := c.writeOutputs(s, file, report); errors.Is(err, checker.ErrStopped) {
		return outcome{}, errStopped
	} else if err != nil {
		return outcome{}, err
	}
	if report.Refuted {
		c.label(s.out, file, true)
	}
	return c.verified(report), nil
}

func isRegular(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode().IsRegular()
}

func (c *checkFlags) verify(s *session, file *dimacs.File, certificate io.Reader, piped bool) (checker.Report, error) {
	content := dimacs.Decompress(certificate, &s.stop)
	defer closeInput(content)
	claim := solve.Claim{File: file, Shard: c.shard.Shard, Assumptions: c.assume.lits}
	report, err := claim.Check(content, checker.Options{
		All: c.all, Derivation: c.derivation, Core: c.corePath != "", LRAT: c.lratPath != "",
		Memory: s.memoryLimit(), Piped: piped, Plain: dimacs.PlainText,
		Scratch: func() (*os.File, error) { return s.files.Scratch(cmp.Or(c.lratPath, c.corePath)) },
		Stop:    &s.stop, Progress: checkProgress(s.out, s.seconds),
	})
	stats := checkStats{Stats: report.Stats}
	if err == nil && c.corePath != "" {
		stats.CoreClauses = new(len(report.Core))
	}
	s.record(stats)
	return report, err
}

func (c *checkFlags) verified(report checker.Report) outcome {
	o := outcome{result: "VERIFIED", exit: exitOK}
	if c.derivation && !report.Refuted {
		o.result = "DERIVATION"
	}
	o.status, o.details = o.result, func(out *printer) {
		if report.Cut {
			out.essential("the proof ends inside a step, which is left out")
		}
		if report.ClaimsNoMore {
			out.essential("the models are verified; the closing UNSATISFIABLE, that there are no more, is not")
		}
	}
	return o
}

// label prints the line by which merge knows that the proof of a shard was checked.
func (c *checkFlags) label(out *printer, file *dimacs.File, verified bool) {
	if file.Kind == dimacs.Incremental && len(c.assume.lits) == 0 {
		out.comment("%s", cube.Label{Shard: cmp.Or(c.shard.Shard, cube.Whole), Digest: cube.Digest(file)}.Checked(verified))
	}
}

// checkFailure words an error that is no fault of the certificate.
func checkFailure(name string, err error) error {
	switch {
	case errors.Is(err, checker.ErrNoProof):
		return fmt.Errorf("%s: %w; leave out --lrat and --core", name, err)
	case errors.Is(err, checker.ErrWitnessInLRAT):
		return fmt.Errorf("%s: %w; leave out --lrat", name, err)
	default:
		return fmt.Errorf("%s: %w", name, err)
	}
}

func (c *checkFlags) writeOutputs(s *session, file *dimacs.File, report checker.Report) error {
	if c.corePath != "" {
		core := file.Select(report.Core)
		if err := s.writeOutput(c.corePath, func(w io.Writer) error { return dimacs.Write(w, core) }); err != nil {
			return err
		}
	}
	if c.lratPath == "" {
		return nil
	}
	binary := c.binary && !isStandardOutput(c.lratPath)
	return s.writeOutput(c.lratPath, func(w io.Writer) error { return report.LRAT.Write(w, binary) })
}
