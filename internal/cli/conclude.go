package cli

import (
	"errors"
	"syscall"

	"github.com/autark-sat/autark/internal/cli/files"
	"github.com/autark-sat/autark/internal/cnf"
)

// conclude prints an outcome. Files are written first, so that no s line precedes a failed write.
func (s *session) conclude(o outcome) error {
	out, statsFollow := s.out.successor(), isStandardOutput(s.statsFlag.path)
	if o.file != nil {
		if err := s.writeLast(out, o.file.path, o.file.write); err != nil {
			return err
		}
	}
	if !statsFollow {
		if err := s.saveStats(out, o.result, nil); err != nil {
			return err
		}
	}
	s.printOutcome(out, o)
	if out.answerFile != nil {
		if err := out.answerFile.commit(); err != nil {
			return err
		}
	}
	// A reader may leave once it has the answer, and the exit code still tells it.
	if err := out.failure(); err != nil && (!isClosedPipe(err) || o.result == cnf.Unknown.String()) {
		return fileError(files.StandardOutputName, err)
	}
	if statsFollow {
		return s.saveStats(out, o.result, nil)
	}
	return nil
}

func (s *session) printOutcome(out *printer, o outcome) {
	if s.stop.Load() && (o.incomplete || o.result == cnf.Unknown.String()) {
		<-s.halted
		out.comment("stopped by %s", s.haltReason)
	}
	if o.status != "" {
		tellParent(resultMark, o.result)
		out.status(o.status)
	}
	if o.details != nil {
		o.details(out)
	}
	if s.printStats(out); s.closing != nil {
		s.closing(s, out)
	}
	if o.incomplete {
		out.essential("incomplete")
	}
	if o.lastLine != "" {
		out.essential("%s", o.lastLine)
	}
}

// isClosedPipe reports whether a write failed because its reader has seen all that it wants.
func isClosedPipe(err error) bool {
	return errors.Is(err, syscall.EPIPE) || errors.Is(err, errPipeClosing)
}
