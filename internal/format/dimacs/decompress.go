package dimacs

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/bits"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/mikelolasagasti/xz"
	"github.com/ulikunitz/xz/lzma"
)

const (
	magicLength = 14 // an lzma header and the first byte of its data
	zstdMagic   = 0xfd2fb528
	maxLayers   = 3 // an archive can hold itself, so unpacking must end somewhere
)

// codec is a compression format.
type codec struct {
	name    string
	matches func(head []byte) bool
	// open must read no further than the end of its stream, unless it goes on with the next one by itself.
	// earlier, unless it is nil, has read the stream before.
	open func(in *bufio.Reader, earlier io.Reader) (io.Reader, error)
}

var codecs = []codec{
	{"gzip", startsWith("\x1f\x8b"), openGzip},
	{"xz", startsWith("\xfd7zXZ"), windowed(xzHeader, openXz)},
	{"zstd", isZstd, windowed(zstdFrame, openZstd)},
	{"bzip2", isBzip2, openBzip2},
	{"lzma", isLzma, windowed(lzmaHeader, func(in *feed, _ io.Reader) (io.Reader, error) { return lzma.NewReader(in) })},
}

func startsWith(magic string) func([]byte) bool {
	return func(head []byte) bool { return bytes.HasPrefix(head, []byte(magic)) }
}

// isZstd also knows the skippable frames with which pzstd starts.
func isZstd(head []byte) bool {
	if len(head) < 4 {
		return false
	}
	magic := binary.LittleEndian.Uint32(head)
	return magic == zstdMagic || magic&^0xf == 0x184d2a50
}

func isBzip2(head []byte) bool {
	return len(head) > 3 && string(head[:3]) == "BZh" && isDigit(rune(head[3]))
}

// isLzma has no magic number to go by. Like xz, it wants a dictionary of 2^n or 3*2^n bytes and a likely size.
func isLzma(head []byte) bool {
	const properties, smallestDictionary, largestSize = 9 * 5 * 5, 1 << 12, 1 << 38
	if len(head) < magicLength || head[0] >= properties || head[13] != 0 {
		return false
	}
	dictionary, size := binary.LittleEndian.Uint32(head[1:]), int64(binary.LittleEndian.Uint64(head[5:]))
	return dictionary >= smallestDictionary && dictionary>>bits.TrailingZeros32(dictionary) <= 3 &&
		-1 <= size && size < largestSize
}

func openGzip(r *bufio.Reader, _ io.Reader) (io.Reader, error) {
	decoder, err := gzip.NewReader(r)
	if err == nil {
		decoder.Multistream(false)
	}
	return decoder, err
}

func openXz(in *feed, earlier io.Reader) (io.Reader, error) {
	if decoder, ok := earlier.(*xz.Reader); ok {
		return decoder, decoder.Reset(in)
	}
	return xz.NewReader(in, maxWindow)
}

// openZstd asks for a decoder without goroutines of its own, which needs no closing.
func openZstd(in *feed, earlier io.Reader) (io.Reader, error) {
	if decoder, ok := earlier.(*zstd.Decoder); ok {
		return decoder, decoder.Reset(in)
	}
	return zstd.NewReader(in, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
}

func codecOf(head []byte) *codec {
	for i := range codecs {
		if codecs[i].matches(head) {
			return &codecs[i]
		}
	}
	return nil
}

// unpack returns the content of r, however it is compressed.
func unpack(r io.Reader) (content io.Reader, compressed bool) {
	for layer := 0; ; layer++ {
		in := bufio.NewReaderSize(&stickyReader{source: r}, 1<<15)
		head, _ := in.Peek(magicLength) // the error comes again
		format := codecOf(head)
		if format == nil || layer == maxLayers {
			return in, layer > 0
		}
		r = &archive{in: in, format: format}
	}
}

// stickyReader repeats the first error of its source. A terminal reports its end only once.
type stickyReader struct {
	source io.Reader
	err    error
}

func (r *stickyReader) Read(p []byte) (n int, err error) {
	if r.err == nil {
		n, r.err = r.source.Read(p)
	}
	return n, r.err
}

// archive reads compressed streams that stand in a row.
type archive struct {
	in     *bufio.Reader
	format *codec
	stream io.Reader
	inside bool // the stream has yet to end
}

func (a *archive) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil && len(p) > 0 {
		if !a.inside {
			err = a.openStream()
		} else if n, err = a.stream.Read(p); errors.Is(err, io.EOF) {
			a.inside, err = false, nil
		} else if err != nil {
			err = a.damaged(err)
		}
	}
	return n, err
}

// openStream skips the zeros with which tapes and tar pad a stream.
func (a *archive) openStream() error {
	head, err := a.in.Peek(magicLength)
	for len(head) > 0 && head[0] == 0 {
		_, _ = a.in.Discard(1)
		head, err = a.in.Peek(magicLength)
	}
	if len(head) == 0 {
		return err
	}
	format := codecOf(head)
	if format == nil {
		return a.damaged(errors.New("other data follow its end"))
	}
	a.format = format
	if a.stream, err = format.open(a.in, a.stream); err != nil {
		return a.damaged(err)
	}
	a.inside = true
	return nil
}

func (a *archive) damaged(cause error) error {
	if errors.As(cause, new(windowError)) {
		return fmt.Errorf("the %s archive %w", a.format.name, cause)
	}
	if errors.Is(cause, io.EOF) {
		cause = io.ErrUnexpectedEOF
	}
	return fmt.Errorf("the %s archive is cut or corrupt (%w); download or compress it again", a.format.name, cause)
}
