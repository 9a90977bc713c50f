package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// The sections into which the help and the manual sort flags. A flag that names none is in the first.
const (
	sectionMain       = "Flags"
	sectionLimits     = "Limits"
	sectionProofs     = "Proofs"
	sectionSearch     = "Search"
	sectionTechniques = "Techniques"
	sectionTuning     = "Tuning"

	sectionKey = "section"
	helpWidth  = 120
)

var sectionOrder = []string{sectionMain, sectionLimits, sectionProofs, sectionSearch, sectionTechniques, sectionTuning}

// putIn moves declared flags to a section.
func putIn(section string, flags *pflag.FlagSet, names ...string) {
	for _, name := range names {
		if err := flags.SetAnnotation(name, sectionKey, []string{section}); err != nil {
			panic(err)
		}
	}
}

// flagsIn returns the visible flags of a command that belong to a section, in the order of their declaration.
func flagsIn(section string, cmd *cobra.Command) *pflag.FlagSet {
	chosen := pflag.NewFlagSet(section, pflag.ContinueOnError)
	chosen.SortFlags, cmd.Flags().SortFlags = false, false
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		home := sectionMain
		if named, ok := flag.Annotations[sectionKey]; ok && named[0] != "" {
			home = named[0]
		}
		if home == section && !flag.Hidden {
			chosen.AddFlag(flag)
		}
	})
	return chosen
}

// printUsage prints the part of --help that follows the description.
func printUsage(cmd *cobra.Command) error {
	var text strings.Builder
	block := func(title, body string) {
		if body != "" {
			fmt.Fprintf(&text, "\n%s:\n%s\n", title, strings.TrimRight(body, "\n"))
		}
	}
	block("Usage", "  "+cmd.UseLine())
	block("Examples", cmd.Example)
	block("Commands (each has its own --help)", commandList(cmd))
	for _, section := range sectionOrder {
		block(section, flagsIn(section, cmd).FlagUsagesWrapped(helpWidth))
	}
	_, err := io.WriteString(cmd.OutOrStderr(), strings.TrimPrefix(text.String(), "\n"))
	return err
}

func commandList(cmd *cobra.Command) string {
	var list strings.Builder
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			fmt.Fprintf(&list, "  %-*s %s\n", sub.NamePadding(), sub.Name(), sub.Short)
		}
	}
	return list.String()
}
