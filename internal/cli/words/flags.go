package words

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/spf13/pflag"

	"github.com/autark-sat/autark/internal/option"
)

// Alias is another name for a flag, in each command that has that flag. A name of one letter takes one dash.
type Alias struct {
	Name    string
	Means   string // empty for a switch that is accepted and has no effect
	Negated bool
}

// Optional is the value of a flag that is a switch unless it takes the next word.
type Optional interface {
	Takes(word string) bool
}

var errUnknown = errors.New("unknown flag")

// meaning is what a name stands for.
type meaning struct {
	flag    *pflag.Flag // nil for a switch with no effect
	negated bool
}

func (m meaning) isSwitch() bool { return m.flag == nil || m.flag.Value.Type() == "bool" || m.negated }

func (m meaning) optional() (Optional, bool) {
	if m.flag == nil {
		return nil, false
	}
	value, ok := m.flag.Value.(Optional)
	return value, ok
}

func (l *line) lookUpAlias(name string) (meaning, bool) {
	for _, alias := range l.aliases {
		if flag := l.cmd.Flags().Lookup(alias.Means); alias.Name == name && (flag != nil || alias.Means == "") {
			return meaning{flag, alias.Negated}, true
		}
	}
	return meaning{}, false
}

func (l *line) lookUpLetter(letter string) (meaning, bool) {
	if len(letter) == 1 {
		if flag := l.cmd.Flags().ShorthandLookup(letter); flag != nil {
			return meaning{flag: flag}, true
		}
	}
	return l.lookUpAlias(letter)
}

// lookUp also knows each switch by no-NAME.
func (l *line) lookUp(name string) (meaning, bool) {
	if flag := l.cmd.Flags().Lookup(name); flag != nil {
		return meaning{flag: flag}, true
	}
	if m, ok := l.lookUpAlias(name); ok && len(name) > 1 {
		return m, true
	}
	positive, negated := strings.CutPrefix(name, "no-")
	if !negated || strings.HasPrefix(positive, "no-") {
		return meaning{}, false
	}
	m, ok := l.lookUp(positive)
	_, optional := m.optional()
	return meaning{m.flag, !m.negated}, ok && (m.isSwitch() || optional)
}

// flag reads a word that starts with a dash, and the value that it may have in the next.
func (l *line) flag(word string) error {
	typed, value, attached := strings.Cut(word, "=")
	name, long := strings.CutPrefix(typed, "--")
	if !long {
		return l.letters(word)
	}
	m, ok := l.lookUp(name)
	if !ok {
		return l.unknown(typed)
	}
	return l.spell(typed, m, value, attached)
}

// letters reads flags of one letter. The last may have a value: -qt5 is -q -t 5.
func (l *line) letters(word string) error {
	typed, _, _ := strings.Cut(word, "=")
	if l.lacksDash(typed[1:]) {
		return l.unknown(typed)
	}
	for rest := word[1:]; rest != ""; {
		_, size := utf8.DecodeRuneInString(rest)
		letter := rest[:size]
		m, ok := l.lookUpLetter(letter)
		if !ok {
			return l.unknown(typed)
		}
		rest = rest[size:]
		if !m.isSwitch() && NamesFile(m.flag) && isFlag(rest) {
			return l.unknown(typed)
		}
		if value, equals := strings.CutPrefix(rest, "="); equals || !m.isSwitch() {
			return l.spell("-"+letter, m, value, rest != "")
		}
		if err := l.spell("-"+letter, m, "", false); err != nil {
			return err
		}
	}
	return nil
}

// lacksDash tells a long flag with one dash, even a mistyped one, from letters and a value such as -oout.
func (l *line) lacksDash(name string) bool {
	const tellingStart, shortestTypo = 3, 5
	if _, ok := l.lookUp(name); ok || len(name) < tellingStart {
		return ok
	}
	return slices.ContainsFunc(l.names(), func(long string) bool {
		return strings.HasPrefix(long, name[:tellingStart]) ||
			len(name) >= shortestTypo && name[1:] != long && distance(name, long) <= 1
	})
}

// spell adds a flag with its value, which is the next word unless one is attached.
func (l *line) spell(typed string, m meaning, value string, attached bool) error {
	optional, isOptional := m.optional()
	switch {
	case m.isSwitch():
		on, ok := option.ParseSwitch(value)
		if attached && !ok {
			return fmt.Errorf("invalid argument %q for %s: give true, false or a level", value, typed)
		}
		value = strconv.FormatBool((on || !attached) != m.negated)
	case attached:
	case isOptional && (len(l.rest) == 0 || isFlag(l.rest[0]) || !optional.Takes(l.rest[0])):
		value = "true"
	case len(l.rest) == 0:
		return fmt.Errorf("flag needs an argument: %s", typed)
	case NamesFile(m.flag) && isFlag(l.rest[0]):
		return fmt.Errorf("%s needs the name of a file, but the flag %s follows (./%[2]s is a file)", typed, l.rest[0])
	default:
		value = l.next()
	}
	if m.flag != nil {
		l.spelled = append(l.spelled, "--"+m.flag.Name+"="+value)
	}
	return nil
}

// NamesFile reports whether the help calls the value of a flag a file or a directory.
func NamesFile(flag *pflag.Flag) bool {
	placeholder, _ := pflag.UnquoteUsage(flag)
	return placeholder == "FILE" || placeholder == "DIR"
}
