package files

import (
	"bufio"
	"cmp"
	"io"
	"os"
)

const bufferSize = 1 << 16

// Stream is an output whose errors name it. The first error is kept, and Close returns it again.
type Stream struct {
	// OnFailure, unless it is nil, is called when a write fails.
	OnFailure func()

	name    string
	w       io.Writer
	closers []func() error // from the outermost layer to the file
	err     error
}

// NewStream gives a writer a name. Closing the stream leaves the writer open.
func NewStream(name string, w io.Writer) *Stream { return &Stream{name: name, w: w} }

// Create opens a file that Guard has passed, for output that others may read as it grows. Unless it is compressed,
// it is not buffered.
func (s *Set) Create(path string) (*Stream, error) {
	switch {
	case IsStandardOutput(path):
		return NewStream(StandardOutputName, s.Stdout), nil
	case isOpenAs(path, os.Stderr) && path != os.DevNull:
		return NewStream(path, os.Stderr), nil
	}
	file, err := truncate(path)
	if err != nil {
		return nil, Error(path, err)
	}
	return streamTo(file, path)
}

// truncate opens only for writing: a pipe that is also open for reading would never report that its reader has gone.
func truncate(path string) (*os.File, error) {
	return os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, publicMode)
}

// streamTo takes a file over, and compresses as the name says.
func streamTo(file *os.File, name string) (*Stream, error) {
	pack := packerFor(name)
	if pack == nil {
		return &Stream{name: name, w: file, closers: []func() error{file.Close}}, nil
	}
	buffer := bufio.NewWriterSize(file, bufferSize)
	packer, err := pack(buffer)
	if err != nil {
		_ = file.Close()
		return nil, Error(name, err)
	}
	return &Stream{name: name, w: packer, closers: []func() error{packer.Close, buffer.Flush, file.Close}}, nil
}

// Name returns what messages call the stream.
func (s *Stream) Name() string { return s.name }

func (s *Stream) Write(data []byte) (int, error) {
	if s.err != nil {
		return 0, s.err
	}
	n, err := s.w.Write(data)
	if s.err = Error(s.name, err); err != nil && s.OnFailure != nil {
		s.OnFailure()
	}
	return n, s.err
}

// Close completes the output. It may be called again.
func (s *Stream) Close() error {
	for _, finish := range s.closers {
		s.err = cmp.Or(s.err, Error(s.name, finish()))
	}
	s.closers = nil
	return s.err
}
