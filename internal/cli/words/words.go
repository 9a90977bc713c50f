// Package words reads a command line as people type it, and spells it out for cobra. It knows other programs'
// spellings, keeps a flag from swallowing the next, and names what a slip of the hand has meant.
package words

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// LikeRoot is the annotation of a command that takes the same file names as the root.
const LikeRoot = "like-root"

// builtIn are the commands that cobra adds and reads by itself.
var builtIn = []string{"help", "completion", cobra.ShellCompRequestCmd, cobra.ShellCompNoDescRequestCmd}

// Execute runs the command line of the process.
func Execute(root *cobra.Command, aliases ...Alias) error {
	args, err := Spell(root, aliases, os.Args[1:])
	if err != nil {
		return err
	}
	root.SetArgs(args)
	return root.Execute()
}

// Spell returns the command, if there is one, and then the other words, with each flag as --NAME=VALUE.
func Spell(root *cobra.Command, aliases []Alias, args []string) ([]string, error) {
	line := newLine(root, aliases, args)
	if at := line.firstOperand(); at < len(args) {
		if slices.Contains(builtIn, args[at]) {
			return args, nil
		}
		if cmd := commandNamed(root, args[at]); cmd != nil {
			line = newLine(cmd, aliases, slices.Delete(slices.Clone(args), at, at+1))
			line.spelled = []string{cmd.Name()}
		}
	}
	err := line.read()
	if err != nil && !strings.HasSuffix(err.Error(), "?") { // a question names the remedy
		err = fmt.Errorf("%w; see %s --help", err, line.cmd.CommandPath())
	}
	return line.spelled, err
}

func commandNamed(root *cobra.Command, name string) *cobra.Command {
	for _, cmd := range root.Commands() {
		if cmd.Name() == name {
			return cmd
		}
	}
	return nil
}

// line is a command line that is being read for one command.
type line struct {
	cmd           *cobra.Command
	aliases       []Alias
	rest, spelled []string
}

func newLine(cmd *cobra.Command, aliases []Alias, args []string) line {
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()
	return line{cmd: cmd, aliases: aliases, rest: args, spelled: []string{}}
}

func (l *line) next() string {
	word := l.rest[0]
	l.rest = l.rest[1:]
	return word
}

const endOfFlags = "--"

func isFlag(word string) bool { return len(word) > 1 && word[0] == '-' }

// firstOperand returns the position of the first word that may be a command, or the number of words. A flag that
// the root lacks may be the command's, and is taken to have a value, as cobra does.
func (l line) firstOperand() int {
	count := len(l.rest)
	for len(l.rest) > 0 && l.rest[0] != endOfFlags {
		if !isFlag(l.rest[0]) {
			return count - len(l.rest)
		}
		word := l.next()
		if errors.Is(l.flag(word), errUnknown) && !strings.Contains(word, "=") && len(l.rest) > 0 {
			l.next()
		}
	}
	return count
}

func (l *line) read() error {
	for operands := 0; len(l.rest) > 0; {
		var err error
		switch word := l.next(); {
		case word == endOfFlags:
			l.spelled, l.rest = slices.Concat(l.spelled, []string{word}, l.rest), nil
		case isFlag(word):
			err = l.flag(word)
		default:
			err = l.refuseCommand(word, operands == 0)
			l.spelled = append(l.spelled, word)
			operands++
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// refuseCommand refuses a file name that was meant as a command: a mistyped one, or one that comes too late.
func (l *line) refuseCommand(word string, first bool) error {
	root := l.cmd.Root()
	commands := []string{"help", "completion"}
	for _, cmd := range root.Commands() {
		if !cmd.Hidden {
			commands = append(commands, cmd.Name())
		}
	}
	_, likeRoot := l.cmd.Annotations[LikeRoot]
	switch {
	case !first && (l.cmd == root || likeRoot) && slices.Contains(commands, word):
		return fmt.Errorf("the command comes first, as in %s %s FILE (./%[2]s is a file)", root.Name(), word)
	case !first || l.cmd != root:
		return nil
	}
	hint := suggestion(word, commands, root.Name()+" ")
	if !root.Runnable() {
		return fmt.Errorf("unknown command %q%s", word, hint)
	}
	if _, err := os.Lstat(word); err != nil && hint != "" {
		return fmt.Errorf("%s: no such file or command%s", word, hint)
	}
	return nil
}
