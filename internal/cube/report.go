package cube

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

// longestLine is far more than a shard prints on a line.
const longestLine = 1 << 20

// report is what one run of a shard has printed, or the checker about its proof.
type report struct {
	Label
	word     string    // of its last label
	statuses []string  // the words of each s line
	model    cnf.Model // nil without v lines
	closed   bool      // the v lines have ended in 0
	garbled  bool      // they hold something that is no part of a model of the file
}

func byChecker(word string) bool { return word == verifiedWord || word == rejectedWord }

// readReports visits the reports in a stream, which may be several outputs in a row. It passes over all other
// lines, such as those that a scheduler adds.
func readReports(r io.Reader, file *dimacs.File, visit func(*report)) error {
	var open *report
	finish := func() {
		if open != nil {
			visit(open)
		}
		open = nil
	}
	defer finish()
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, longestLine)
	for lines.Scan() {
		words := strings.Fields(string(fromLabel(lines.Bytes())))
		switch label, word, ok := parseLabel(words); {
		case ok && word == beginWord:
			finish()
			open = &report{Label: label, word: word}
		case ok && byChecker(word):
			finish()
			visit(&report{Label: label, word: word})
		case open == nil || len(words) == 0:
		case ok && word == endWord:
			if label == open.Label {
				open.word = word
			}
			finish()
		case words[0] == "s":
			open.statuses = append(open.statuses, strings.Join(words[1:], " "))
		case words[0] == "v":
			open.addValues(words[1:], file)
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return nil // what follows is no shard's output, so whatever it hides counts as missing
	}
	return lines.Err()
}

// fromLabel drops what stands before a label: the open line of an output that was cut.
func fromLabel(line []byte) []byte { return line[max(0, bytes.LastIndex(line, []byte("c shard "))):] }

func (r *report) addValues(words []string, file *dimacs.File) {
	if r.model == nil {
		r.model = make(cnf.Model, file.Formula.Vars)
	}
	most := file.Numbering.Max()
	for _, word := range words {
		switch n, err := strconv.Atoi(word); {
		case err != nil || r.closed || n > most || n < -most:
			r.garbled = true
		case n == 0:
			r.closed = true
		default:
			if l, occurs := file.Numbering.Dense(cnf.FromDimacs(n)); occurs {
				r.model[l.Var()] = !l.Negative()
			}
		}
	}
}
