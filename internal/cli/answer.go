package cli

import (
	"bytes"
	"fmt"
	"io"

	"github.com/spf13/pflag"

	"github.com/autark-sat/autark/internal/cli/files"
	"github.com/autark-sat/autark/internal/cli/words"
)

// answerFile takes the s and v lines under -w. It is opened by the first of them, and replaced at the end.
type answerFile struct {
	files *files.Set
	path  string
	draft *files.Draft
	err   error
}

func (f *answerFile) Write(data []byte) (n int, err error) {
	if f.draft == nil && f.err == nil {
		f.draft, f.err = f.files.Begin(f.path)
	}
	if f.err == nil {
		n, f.err = f.draft.Write(data)
	}
	return n, f.err
}

func (f *answerFile) commit() error {
	if _, err := f.Write(nil); err != nil {
		return err
	}
	return f.draft.Commit()
}

// commentWriter makes a comment of each line.
type commentWriter struct {
	w       io.Writer
	midLine bool
}

func (c *commentWriter) Write(data []byte) (int, error) {
	var text []byte
	for line := range bytes.Lines(data) {
		if !c.midLine {
			text = append(text, "c "...)
		}
		text, c.midLine = append(text, line...), line[len(line)-1] != '\n'
	}
	_, err := c.w.Write(text)
	return len(data), err
}

// sendsFormula reports whether the flags send a formula to standard output, and refuses any other file beside it.
func sendsFormula(flags *pflag.FlagSet) (bool, error) {
	var formula, other string
	flags.VisitAll(func(flag *pflag.Flag) {
		switch {
		case !words.NamesFile(flag) || !isStandardOutput(flag.Value.String()):
		case flag.Name == "output" || flag.Name == "core":
			formula = flag.Name
		default:
			other = flag.Name
		}
	})
	if formula != "" && other != "" {
		return false, fmt.Errorf("the formula of --%s takes up standard output; give --%s a file", formula, other)
	}
	return formula != "", nil
}
