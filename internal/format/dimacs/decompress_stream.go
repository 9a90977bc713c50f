package dimacs

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
)

// The window is the memory in which a decoder keeps past output.
const (
	mebibyte     = 1 << 20
	firstWindow  = 8 * mebibyte    // what xz and zstd ask for without options, at most
	secondWindow = 64 * mebibyte   // what xz -9 asks for
	maxWindow    = 2048 * mebibyte // what zstd --long=31 asks for, and above the most that xz can
	windowGrowth = 4
	// Until its window has been full, no decoder is as far as this ahead of its output.
	windowMargin = mebibyte
)

// windowError is the size of a window that is too large.
type windowError uint64

func (e windowError) Error() string {
	return fmt.Sprintf("needs a window of %d MiB, and the limit is %d MiB; compress it with a smaller one",
		(e-1)/mebibyte+1, maxWindow/mebibyte)
}

// stream decodes one compressed stream in memory that follows the data. A decoder takes at once the whole window that
// a header claims. But no match reaches back past the start, so the header is rewritten to claim less, and if the
// output is about to outgrow that, decoding starts again with more.
type stream struct {
	layout    part
	open      opener
	decoder   io.Reader
	feed      feed
	delivered int64
}

// opener returns a decoder. It may use the memory of an earlier one, which may be nil or of another format.
type opener func(in *feed, earlier io.Reader) (io.Reader, error)

// windowed returns the open function of a codec whose streams start with the given part.
func windowed(layout part, open opener) func(*bufio.Reader, io.Reader) (io.Reader, error) {
	return func(in *bufio.Reader, earlier io.Reader) (io.Reader, error) {
		s := &stream{layout: layout, open: open, feed: feed{in: in, window: firstWindow, keeping: true}}
		if previous, ok := earlier.(*stream); ok {
			s.decoder = previous.decoder
		}
		return s, s.start()
	}
}

func (s *stream) start() (err error) {
	s.feed.rewind(s.layout)
	s.decoder, err = s.open(&s.feed, s.decoder)
	return s.feed.cause(err)
}

func (s *stream) Read(p []byte) (int, error) {
	if s.room() == 0 {
		if err := s.widen(); err != nil {
			return 0, err
		}
	}
	n, err := s.decoder.Read(p[:min(int64(len(p)), s.room())])
	s.delivered += int64(n)
	return n, s.feed.cause(err)
}

func (s *stream) room() int64 { return s.feed.window - windowMargin - s.delivered }

func (s *stream) widen() error {
	f := &s.feed
	f.window = max(secondWindow, windowGrowth*f.window)
	if !f.narrowed {
		f.keeping = false
		return nil
	}
	s.decoder = nil // its window can go
	if err := s.start(); err != nil {
		return err
	}
	_, err := io.CopyN(io.Discard, s.decoder, s.delivered)
	f.keeping = f.narrowed
	return f.cause(err)
}

// part passes on or rewrites the next part of a stream. It returns the one that follows, or nil at the end.
type part func(*feed) part

// feed is the input of a decoder: the parts of a stream, and not a byte more.
type feed struct {
	in       *bufio.Reader
	window   int64 // the most that a header may claim
	narrowed bool  // one has claimed more

	keeping bool   // the stream may have to be read again
	kept    []byte // its start
	offset  int64
	err     error // of reading a part

	head []byte // comes first
	body int64  // then so many bytes as they are; if negative, as many as the decoder wants
	next part
}

func (f *feed) rewind(first part) {
	f.offset, f.narrowed, f.head, f.body, f.next = 0, false, nil, 0, first
}

// cause prefers the feed's own error to what a decoder has made of it.
func (f *feed) cause(err error) error {
	if err != nil && f.err != nil {
		return f.err
	}
	return err
}

// fit returns the window to claim instead. It is a power of two if it is less.
func (f *feed) fit(claimed uint64) uint64 {
	switch {
	case claimed > maxWindow:
		f.err = windowError(claimed)
	case claimed > uint64(f.window):
		f.narrowed = f.keeping
	}
	return min(claimed, uint64(f.window))
}

// take moves n bytes to the head, and returns them there.
func (f *feed) take(n int) []byte {
	start := len(f.head)
	f.head = slices.Grow(f.head, n)[:start+n]
	for rest := f.head[start:]; len(rest) > 0 && f.err == nil; {
		got, err := f.readSource(rest)
		rest = rest[got:]
		f.fail(err)
	}
	return f.head[start:]
}

func (f *feed) fail(err error) {
	if f.err = err; errors.Is(err, io.EOF) {
		f.err = io.ErrUnexpectedEOF
	}
}

func (f *feed) readSource(p []byte) (n int, err error) {
	if f.offset < int64(len(f.kept)) {
		n = copy(p, f.kept[f.offset:])
	} else if n, err = f.in.Read(p); f.keeping {
		f.kept = append(f.kept, p[:n]...)
	} else {
		f.kept = nil
	}
	f.offset += int64(n)
	return n, err
}

func (f *feed) Read(p []byte) (n int, err error) {
	for len(f.head) == 0 && f.body == 0 && f.next != nil && f.err == nil {
		f.next = f.next(f)
	}
	switch {
	case f.err != nil:
		return 0, f.err
	case len(f.head) > 0:
		n = copy(p, f.head)
		f.head = f.head[n:]
		return n, nil
	case f.body < 0:
		return f.readSource(p)
	case f.body == 0:
		return 0, io.EOF
	}
	n, err = f.readSource(p[:min(int64(len(p)), f.body)])
	f.body -= int64(n)
	f.fail(err)
	return n, f.err
}

// ReadByte keeps a decoder from reading ahead.
func (f *feed) ReadByte() (byte, error) {
	var b [1]byte
	_, err := f.Read(b[:])
	return b[0], err
}
