package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

type verbosity int

const (
	quiet verbosity = iota
	normal
	verbose
)

// printer writes the c, s and v lines of standard output. Whatever text it is given comes out as one line of
// ASCII. Each call is written whole and at once, and calls may come from any goroutine.
type printer struct {
	mu        sync.Mutex
	level     verbosity
	buffer    *bufio.Writer
	midLine   bool // a stream of raw bytes has left a line open
	err       error
	onFailure func()
	route
}

// route says where the s and v lines go.
type route struct {
	answerFile    *answerFile // nil for standard output
	awaitsFormula bool        // any raw bytes are a formula
	asComments    bool        // they share standard output with a formula
}

func newPrinter(w io.Writer, level verbosity, onFailure func()) *printer {
	return &printer{level: level, buffer: bufio.NewWriterSize(w, 1<<16), onFailure: onFailure}
}

// comment prints a c line, unless -q is given. File names go in as %+q.
func (p *printer) comment(format string, args ...any) { p.line(normal, format, args...) }

// detail prints a c line if -v is given.
func (p *printer) detail(format string, args ...any) { p.line(verbose, format, args...) }

// essential prints a c line that is part of the answer, and so even with -q.
func (p *printer) essential(format string, args ...any) { p.line(quiet, format, args...) }

// status prints the s line.
func (p *printer) status(words string) { p.answerLine("s " + words) }

// model prints v lines with each of the user's variables.
func (p *printer) model(file *dimacs.File, model cnf.Model) {
	p.answer(func(w io.Writer) error { return dimacs.WriteModel(w, model, file.Numbering) })
}

// set prints numbers and a closing 0 as one v line, however long.
func (p *printer) set(numbers []int) { p.answerLine("v " + closedList(numbers)) }

// closedList returns numbers and a closing 0, with blanks between them.
func closedList(numbers []int) string {
	var text []byte
	for _, n := range numbers {
		text = append(strconv.AppendInt(text, int64(n), 10), ' ')
	}
	return string(append(text, '0'))
}

func (p *printer) line(level verbosity, format string, args ...any) {
	if level > p.level {
		return
	}
	text := escape(fmt.Sprintf(format, args...), func(r rune) bool { return ' ' <= r && r <= '~' })
	p.lines(func(w io.Writer) error {
		_, err := io.WriteString(w, strings.TrimRight("c "+text, " ")+"\n")
		return err
	})
}

func (p *printer) answerLine(text string) {
	p.answer(func(w io.Writer) error {
		_, err := io.WriteString(w, text+"\n")
		return err
	})
}

// answer lets write print whole s and v lines.
func (p *printer) answer(write func(io.Writer) error) {
	p.lines(func(w io.Writer) error {
		switch {
		case p.answerFile != nil:
			return write(p.answerFile)
		case p.asComments:
			return write(&commentWriter{w: w})
		default:
			return write(w)
		}
	})
}

// lines lets write print whole lines, with no other output between them.
func (p *printer) lines(write func(io.Writer) error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.midLine {
		p.midLine = false
		_ = p.buffer.WriteByte('\n') // the buffer keeps its error for the flush
	}
	p.flushAfter(write(p.buffer))
}

// Write passes on the bytes of a proof or a formula that was asked for on standard output.
func (p *printer) Write(data []byte) (int, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	n, err := p.buffer.Write(data)
	if n > 0 {
		p.midLine, p.asComments = data[n-1] != '\n', p.awaitsFormula
	}
	p.flushAfter(err)
	return n, p.err
}

func (p *printer) flushAfter(err error) {
	if err == nil {
		err = p.buffer.Flush()
	}
	if err != nil && p.err == nil {
		p.err = err
		p.onFailure()
	}
}

// failure returns the error of the first write that failed.
func (p *printer) failure() error {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.err
}

// seize waits for the call in progress, and blocks all later ones for good.
func (p *printer) seize() { p.mu.Lock() }

// successor returns a printer that goes on where p, which is seized or no longer in use, left off.
func (p *printer) successor() *printer {
	return &printer{level: p.level, buffer: p.buffer, midLine: p.midLine, err: p.err, onFailure: func() {}, route: p.route}
}

// complain prints one line on standard error.
func complain(message string) {
	fmt.Fprintf(os.Stderr, "autark: %s\n", escape(message, unicode.IsPrint))
}

// warn complains of something that leaves the answer and the exit code alone.
func warn(message string) { complain("warning: " + message) }

// escape writes the characters that are not to be kept, and bytes that are not UTF-8, as in Go strings.
func escape(text string, keep func(rune) bool) string {
	var escaped strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if r != utf8.RuneError && keep(r) {
			escaped.WriteRune(r)
		} else {
			escaped.WriteString(strings.Trim(strconv.QuoteToASCII(text[:size]), `"`))
		}
		text = text[size:]
	}
	return escaped.String()
}
