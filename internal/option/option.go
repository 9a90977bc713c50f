// Package option declares a setting once, with its name, default, range and help, so that one declaration
// drives the flag, the validation, the manual and the random tests.
package option

import (
	"fmt"
	"strconv"
	"strings"
)

// Kind says how a setting appears on the command line.
type Kind uint8

const (
	// Switch is a technique that is on unless --no-NAME is given.
	Switch Kind = iota
	// Number is --NAME N.
	Number
	// Choice is --NAME WORD.
	Choice
	// Flag is off unless --NAME is given.
	Flag
)

// Value is a setting's variable, in the form that flag packages expect.
type Value interface {
	String() string
	Set(text string) error
	Type() string
}

// Setting describes one option, and is bound to the variable that holds it.
type Setting struct {
	Name, Help string
	Kind       Kind
	Tuning     bool // of interest to those who tune the search, and to few others
	Default    string
	Value      Value
	// Samples are the values among which random tests choose. Repeating one makes it likelier.
	Samples []string
}

// NewSwitch declares a technique that is on by default. help names it.
func NewSwitch(p *bool, name, help string) Setting {
	return Setting{Name: name, Help: help, Kind: Switch, Default: "true", Value: Bool(p),
		Samples: []string{"true", "true", "true", "false"}}
}

// NewFlag declares an option that is off by default.
func NewFlag(p *bool, name, help string) Setting {
	return Setting{Name: name, Help: help, Kind: Flag, Default: "false", Value: Bool(p),
		Samples: []string{"false", "false", "false", "false", "false", "true"}}
}

// NewNumber declares a whole number between two bounds.
func NewNumber(p *int64, name string, preset, least, most int64, help string) Setting {
	return Setting{Name: name, Help: help, Kind: Number, Default: strconv.FormatInt(preset, 10),
		Value: Whole(p, least, most)}
}

// NewCount declares a whole number for which the word "all" stands for the least value, which is 0 or -1.
func NewCount(p *int64, name string, preset, all, most int64, help string) Setting {
	s := NewNumber(p, name, preset, all, most, help)
	s.Value = Count(p, all, most)
	return s
}

// NewChoice declares an enumeration whose values are the positions of words in a list such as "off|fly|general".
func NewChoice[T ~uint8](p *T, name string, preset T, list, help string) Setting {
	words := strings.Split(list, "|")
	return Setting{Name: name, Help: help, Kind: Choice, Default: words[preset],
		Value: choiceValue[T]{p, words}, Samples: words}
}

// Tuned marks a setting as one for tuning, and gives the values for random tests.
func (s Setting) Tuned(samples ...string) Setting {
	s.Tuning, s.Samples = true, samples
	return s
}

// Sampled gives the values for random tests.
func (s Setting) Sampled(samples ...string) Setting {
	s.Samples = samples
	return s
}

// Reset gives every setting its default.
func Reset(settings []Setting) {
	for _, s := range settings {
		s.mustSet(s.Default)
	}
}

// Randomize gives every setting one of its samples. Intervals become so short that every technique acts on
// a tiny formula. intn returns a number below its argument.
func Randomize(settings []Setting, intn func(n int) int) {
	for _, s := range settings {
		if len(s.Samples) > 0 {
			s.mustSet(s.Samples[intn(len(s.Samples))])
		}
	}
}

func (s Setting) mustSet(text string) {
	if err := s.Value.Set(text); err != nil {
		panic(fmt.Sprintf("option %s is declared with the value %q: %v", s.Name, text, err))
	}
}

// Flags returns the command-line flags that give the settings their present values.
func Flags(settings []Setting) []string {
	var flags []string
	for _, s := range settings {
		switch {
		case s.Value.String() == s.Default:
		case s.Kind == Switch:
			flags = append(flags, "--no-"+s.Name)
		case s.Kind == Flag:
			flags = append(flags, "--"+s.Name)
		default:
			flags = append(flags, "--"+s.Name+"="+s.Value.String())
		}
	}
	return flags
}
