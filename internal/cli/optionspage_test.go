package cli

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite docs/options.md")

const regenerate = "go test ./internal/cli -run TestOptionsPage -update"

// TestOptionsPage keeps docs/options.md in step with the flags.
func TestOptionsPage(t *testing.T) {
	path, page := filepath.Join("..", "..", "docs", "options.md"), optionsPage(NewRoot())
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(page), 0o666))
	}
	onDisk, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, page, strings.ReplaceAll(string(onDisk), "\r\n", "\n"),
		"docs/options.md is out of date; regenerate it with: %s", regenerate)
}

func optionsPage(root *cobra.Command) string {
	var page strings.Builder
	fmt.Fprintf(&page, "# Options\n\nEvery flag of `autark`; [usage.md](usage.md) shows them in use. "+
		"This page is generated from the flags by\n`%s`.\n", regenerate)

	shared := &cobra.Command{}
	new(commonFlags).declare(shared.Flags())
	page.WriteString("\n## All commands\n" + flagTable(flagsIn(sectionMain, shared), &cobra.Command{}))

	commands := slices.DeleteFunc(slices.Clone(root.Commands()), func(c *cobra.Command) bool {
		return c.Name() == "solve" || !c.IsAvailableCommand()
	})
	for _, cmd := range append([]*cobra.Command{root}, commands...) {
		fmt.Fprintf(&page, "\n## %s\n\n%s.\n\n    %s\n", cmd.CommandPath(), cmd.Short, cmd.UseLine())
		for _, section := range sectionOrder {
			table := flagTable(flagsIn(section, cmd), shared)
			if table != "" && section != sectionMain {
				fmt.Fprintf(&page, "\n### %s\n", section)
			}
			page.WriteString(table)
		}
	}
	return page.String()
}

// flagTable leaves out the flags that another command stands for.
func flagTable(flags *pflag.FlagSet, except *cobra.Command) string {
	var rows strings.Builder
	flags.VisitAll(func(f *pflag.Flag) {
		if except.Flags().Lookup(f.Name) != nil {
			return
		}
		value, usage := pflag.UnquoteUsage(f)
		name, preset := strings.TrimSpace("--"+f.Name+" "+value), ""
		if f.Shorthand != "" {
			name = "-" + f.Shorthand + ", " + name
		}
		if f.DefValue != "" && (value != "" || f.DefValue != "false") {
			preset = "`" + f.DefValue + "`"
		}
		cells := strings.NewReplacer("|", `\|`)
		fmt.Fprintf(&rows, "| `%s` | %s | %s |\n", cells.Replace(name), preset, cells.Replace(usage))
	})
	if rows.Len() == 0 {
		return ""
	}
	return "\n| Flag | Default | Meaning |\n|---|---|---|\n" + rows.String()
}
