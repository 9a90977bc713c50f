package cli

import (
	"io"

	"github.com/autark-sat/autark/internal/cli/files"
)

const standardStream = files.Standard

// guardOutput refuses a path that cannot be written, or whose content must not be lost. A job calls it once for
// each output, after it has opened its inputs and before it does its work. An empty path is no output.
func (s *session) guardOutput(path string) error { return s.files.Guard(path) }

// writeOutput writes a file that guardOutput has passed. A regular file is replaced only once the new one is whole.
func (s *session) writeOutput(path string, write func(io.Writer) error) error {
	return s.files.Write(path, write)
}

// writeLast is writeOutput for the time after the job, whose printer has been succeeded by out.
func (s *session) writeLast(out *printer, path string, write func(io.Writer) error) error {
	if isStandardOutput(path) {
		return fileError(files.StandardOutputName, write(out))
	}
	return s.writeOutput(path, write)
}

// createStream opens a file that guardOutput has passed, for output that others may read as it grows. A failed write
// stops the job.
func (s *session) createStream(path string) (*files.Stream, error) {
	out, err := s.files.Create(path)
	if err == nil {
		out.OnFailure = s.haltOnFailure
	}
	return out, err
}

func (s *session) haltOnFailure() { s.halt("a failed write") }

func isStandardOutput(path string) bool { return files.IsStandardOutput(path) }

func fileError(name string, err error) error { return files.Error(name, err) }
