package cli

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

// checkFlags are those of autark check.
type checkFlags struct {
	lratPath, corePath string
	all, binary        bool
}

func newCheckCommand() *cobra.Command {
	var flags checkFlags
	cmd := &cobra.Command{
		Use:   "check [flags] FILE CERTIFICATE",
		Short: "Verify a model or a proof",
		Long: `Verify a model or a proof.

CERTIFICATE is any solver's output with a model, or a DRAT, DPR, DSR or LRAT
proof: text or binary, compressed or not. Either file may be - for standard input.
The exit code is 0 after "s VERIFIED", and otherwise 1.`,
		Example: `  autark check formula.cnf proof.drat
  autark formula.cnf | autark check formula.cnf -
  autark check formula.cnf proof.drat --lrat proof.lrat --core core.cnf`,
		Args: fileArgs(2, 2),
	}
	cmd.Flags().StringVar(&flags.lratPath, "lrat", "", "write the trimmed proof to `FILE` as LRAT")
	cmd.Flags().StringVar(&flags.corePath, "core", "", "write the input clauses that the proof used to `FILE`")
	cmd.Flags().BoolVar(&flags.all, "all", false, "also check the steps that the empty clause does not need")
	cmd.Flags().BoolVar(&flags.binary, "binary", true, "write LRAT in binary, unless it goes to standard output")
	cmd.Flags().AddFlag(negationOf("binary", cmd.Flags().Lookup("binary").Value, "write LRAT as text"))
	return withSession(cmd, notVerified("the check was stopped before it reached a verdict"), flags.check)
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
	if args[0] == standardStream && args[1] == standardStream {
		return outcome{}, errors.New("the formula and the certificate cannot both be standard input; name a file")
	}
	certificate, err := s.openInput(args[1])
	if err != nil {
		return outcome{}, err
	}
	defer closeInput(certificate)
	file, err := s.readFormula(args[0], dimacs.Options{}, c.lratPath, c.corePath)
	if err != nil {
		return outcome{}, err
	}
	if len(file.Cubes) > 0 {
		complain(inputName(args[0]) + ": the cubes are ignored; the certificate is checked against all clauses")
	}

	name := inputName(args[1])
	s.out.comment("checking %+q", name)
	report, err := c.verify(s, file.Numbering.UserFormula(file.Formula), certificate)
	rejection, rejected := errors.AsType[*checker.Rejection](err)
	switch {
	case err != nil && s.stop.Load():
		return outcome{}, errStopped
	case rejected:
		return notVerified(fmt.Sprintf("%+q: %v", name, rejection)), nil
	case err != nil:
		return outcome{}, checkFailure(name, err)
	}
	return outcome{result: "VERIFIED", status: "VERIFIED", exit: exitOK}, c.writeOutputs(s, file, report)
}

// verify takes the formula in the user's numbers, since those are the certificate's.
func (c *checkFlags) verify(s *session, f *cnf.Formula, certificate io.Reader) (checker.Report, error) {
	content := dimacs.Decompress(certificate, &s.stop)
	defer closeInput(content)
	// Windows PowerShell turns redirected output into UTF-16.
	report, err := checker.Check(f, transform.NewReader(content, unicode.BOMOverride(transform.Nop)), checker.Options{
		All: c.all, Core: c.corePath != "", LRAT: c.lratPath != "",
		Stop: &s.stop, Progress: checkProgress(s.out, s.seconds),
	})
	stats := checkStats{Stats: report.Stats}
	if err == nil && c.corePath != "" {
		stats.CoreClauses = new(len(report.Core))
	}
	s.record(stats)
	return report, err
}

// checkFailure words an error that is no fault of the certificate.
func checkFailure(name string, err error) error {
	switch {
	case errors.Is(err, checker.ErrNoProof):
		return fmt.Errorf("%s: %w; leave out --lrat and --core", name, err)
	case errors.Is(err, checker.ErrWitnessInLRAT):
		return fmt.Errorf("%s: %w; leave out --lrat", name, err)
	default:
		return fileError(name, err)
	}
}

func (c *checkFlags) writeOutputs(s *session, file *dimacs.File, report checker.Report) error {
	if c.corePath != "" {
		core := file.Select(report.Core)
		if core.Kind == dimacs.Incremental {
			core.Kind = dimacs.CNF
		}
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

// Lines of progress start after this many seconds. The pause then grows with the time, so a long check prints few.
const (
	firstCheckReport = 1.0
	checkReportRatio = 1.25
)

func checkProgress(out *printer, seconds func() float64) func(checker.Progress) {
	due := seconds() + firstCheckReport
	return func(p checker.Progress) {
		now := seconds()
		if now < due {
			return
		}
		due = max(now+firstCheckReport, now*checkReportRatio)
		if p.Backward {
			out.comment("%8.1f s  went back over %d of %d lemmas (%d%%)", now, p.Done, p.Total, 100*p.Done/p.Total)
		} else {
			out.comment("%8.1f s  read %d steps", now, p.Done)
		}
	}
}
