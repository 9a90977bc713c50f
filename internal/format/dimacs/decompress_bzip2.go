package dimacs

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"io"
)

// errNoNextStream is what the bzip2 decoder says of the two bytes behind a whole stream, unless they start another.
const errNoNextStream = bzip2.StructuralError("bad magic value in continuation file")

// paddedBzip2 is a bzip2 decoder that ends at zeros behind a stream.
type paddedBzip2 struct {
	decoder io.Reader
	in      bzip2Input
}

func openBzip2(r *bufio.Reader, _ io.Reader) (io.Reader, error) {
	b := &paddedBzip2{in: bzip2Input{Reader: r}}
	b.decoder = bzip2.NewReader(&b.in)
	return b, nil
}

func (b *paddedBzip2) Read(p []byte) (int, error) {
	n, err := b.decoder.Read(p)
	if errors.Is(err, errNoNextStream) && b.in.lastTwo == 0 {
		err = io.EOF
	}
	return n, err
}

type bzip2Input struct {
	*bufio.Reader
	lastTwo uint16
	added   int
}

// ReadByte adds two zeros to one at the end, or the decoder would take a single one for a stream that is cut.
func (in *bzip2Input) ReadByte() (byte, error) {
	b, err := in.Reader.ReadByte()
	if err != nil && errors.Is(err, io.EOF) && in.lastTwo&0xff == 0 && in.added < 2 {
		in.added, err = in.added+1, nil
	}
	in.lastTwo = in.lastTwo<<8 | uint16(b)
	return b, err
}
