package cli

import (
	"fmt"
	"os"
	"slices"
	"strconv"

	"github.com/autark-sat/autark/internal/cli/files"
)

// statsFlag is the value of --stats: the name of a file or, as in CaDiCaL, a switch for all the closing counts.
type statsFlag struct {
	path          string
	on            bool
	beforeFormula bool // it is a switch because a formula follows it
}

func (f *statsFlag) Type() string   { return "string" }
func (f *statsFlag) String() string { return f.path }

// Takes implements words.Optional.
func (f *statsFlag) Takes(word string) bool {
	input := files.Formula(word) != "" || isOpenForReading(word)
	f.beforeFormula = f.beforeFormula || input
	return !input
}

// isOpenForReading knows /dev/stdin, and the name that a shell gives to <(COMMAND).
func isOpenForReading(path string) bool {
	info, err := os.Lstat(path)
	return path == "/dev/stdin" || files.IsDescriptor(path) && err == nil && info.Mode().Perm()&0o200 == 0
}

func (f *statsFlag) Set(text string) (err error) {
	switch {
	case slices.Contains([]string{"true", "false", "1", "0"}, text):
		f.on, err = strconv.ParseBool(text)
	case !isStandardOutput(text) && files.Formula(text) != "":
		err = fmt.Errorf("%s looks like a formula, which statistics never replace", text)
	default:
		f.path = text
	}
	return err
}
