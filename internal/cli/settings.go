package cli

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/autark-sat/autark/internal/option"
)

// declareSettings gives each setting its default and a flag. Switches and tuning have sections of their own.
func declareSettings(cmd *cobra.Command, section string, settings ...option.Setting) {
	option.Reset(settings)
	for _, s := range settings {
		flag, home := &pflag.Flag{Name: s.Name, Usage: s.Help, Value: s.Value, DefValue: s.Default}, section
		switch s.Kind {
		case option.Switch:
			flag, home = negationOf(s.Name, s.Value, "turn off "+s.Help), sectionTechniques
		case option.Flag:
			flag.NoOptDefVal = "true"
		case option.Number, option.Choice:
		}
		if s.Tuning {
			home = sectionTuning
		}
		cmd.Flags().AddFlag(flag)
		putIn(home, cmd.Flags(), flag.Name)
		if s.Kind == option.Choice {
			completeWords(cmd, s.Name, s.Value.Type())
		}
	}
}

// completeWords offers the shell the words of a type such as "auto|always|PERCENT", without the placeholders.
func completeWords(cmd *cobra.Command, name, choices string) {
	var words []string
	for word := range strings.SplitSeq(choices, "|") {
		if word == strings.ToLower(word) {
			words = append(words, word)
		}
	}
	complete := cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)
	if err := cmd.RegisterFlagCompletionFunc(name, complete); err != nil {
		panic(err)
	}
}

// negationOf returns the flag --no-NAME for a boolean.
func negationOf(name string, value option.Value, usage string) *pflag.Flag {
	return &pflag.Flag{Name: "no-" + name, Usage: usage, Value: negation{value}, DefValue: "false", NoOptDefVal: "true"}
}

type negation struct{ option.Value }

func (n negation) String() string { return strconv.FormatBool(n.Value.String() == "false") }

func (n negation) Set(text string) error {
	off, err := strconv.ParseBool(text)
	if err != nil {
		return errors.New("give true or false")
	}
	return n.Value.Set(strconv.FormatBool(!off))
}
