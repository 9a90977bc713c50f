package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/autark-sat/autark/internal/cli/words"
)

// peerSpellings are the flags of Kissat and CaDiCaL that go by another name here, or need no effect. docs/peers.md
// lists them.
var peerSpellings = []words.Alias{
	{Name: "c", Means: "conflicts"},
	{Name: "d", Means: "decisions"},
	{Name: "s", Means: "statistics"},
	{Name: "witness", Means: "no-model", Negated: true},
	{Name: "sat"}, {Name: "unsat"}, {Name: "default"},
	{Name: "partial"},
	{Name: "color"}, {Name: "colors"},
}

// aliases adds to the peers' spellings the name of each technique, which has only --no-NAME of its own.
func aliases(root *cobra.Command) []words.Alias {
	all := slices.Clone(peerSpellings)
	flagsIn(sectionTechniques, root).VisitAll(func(flag *pflag.Flag) {
		all = append(all, words.Alias{Name: strings.TrimPrefix(flag.Name, "no-"), Means: flag.Name, Negated: true})
	})
	return all
}
