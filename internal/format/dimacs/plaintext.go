package dimacs

import (
	"bufio"
	"io"
	"unicode/utf8"

	"golang.org/x/text/transform"
)

// PlainText returns a text with the encodings, line ends, blanks, dashes and Ctrl-Z that formulas may have turned into
// their plain forms. It reads r to its end, also past a Ctrl-Z.
func PlainText(r io.Reader) io.Reader {
	in := bufio.NewReader(&stickyReader{source: r})
	head, _ := in.Peek(utf8.UTFMax) // the error comes again
	if wide := wideEncoding(head); wide != nil {
		return transform.NewReader(in, transform.Chain(wide.NewDecoder(), new(plainer)))
	}
	return transform.NewReader(in, new(plainer))
}

type plainer struct{ afterCR, ended bool }

func (p *plainer) Reset() { *p = plainer{} }

func (p *plainer) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) && !p.ended {
		if n := copy(dst[written:], plainPrefix(src[read:])); n > 0 && !p.afterCR {
			written, read = written+n, read+n
			continue
		}
		if !atEOF && !utf8.FullRune(src[read:]) {
			return written, read, transform.ErrShortSrc
		}
		if len(dst)-written < utf8.UTFMax {
			return written, read, transform.ErrShortDst
		}
		r, size := decodeRune(src[read:])
		switch {
		case r == ctrlZ:
			p.ended = true
		case r == '\r':
			written += utf8.EncodeRune(dst[written:], '\n')
		case r != '\n' || !p.afterCR:
			written += utf8.EncodeRune(dst[written:], r)
		}
		read, p.afterCR = read+size, r == '\r'
	}
	return written, len(src), nil
}

// plainPrefix returns the bytes that need no change.
func plainPrefix(text []byte) []byte {
	for i, c := range text {
		if c-' ' >= utf8.RuneSelf-' ' && c != '\n' {
			return text[:i]
		}
	}
	return text
}
