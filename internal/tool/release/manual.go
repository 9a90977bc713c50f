package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/autark-sat/autark/internal/cli/version"
)

// Pages are written in roff directly: cobra's generator reads help as Markdown, which garbles its tables and stars.

func manuals(cmd *cobra.Command, directory string) []file {
	files := []file{{directory + pageName(cmd) + ".1", plainMode, []byte(manual(cmd))}}
	for _, sub := range subcommands(cmd) {
		files = append(files, manuals(sub, directory)...)
	}
	return files
}

func subcommands(cmd *cobra.Command) []*cobra.Command {
	return slices.DeleteFunc(slices.Clone(cmd.Commands()), func(c *cobra.Command) bool { return !c.IsAvailableCommand() })
}

func pageName(cmd *cobra.Command) string { return strings.ReplaceAll(cmd.CommandPath(), " ", "-") }

func manual(cmd *cobra.Command) string {
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()
	var p page
	p.request(`.TH "%s" 1 "" "Autark %s" "Autark Manual"`, strings.ToUpper(pageName(cmd)), version.Number())
	p.request(".nh\n.ad l") // a flag or a file name must not be hyphenated
	p.section("NAME", pageName(cmd)+" - "+cmd.Short)
	p.section("SYNOPSIS", cmd.UseLine())
	p.section("DESCRIPTION", cmp.Or(cmd.Long, cmd.Short))
	p.request(".SH OPTIONS")
	cmd.LocalFlags().VisitAll(p.option)
	cmd.InheritedFlags().VisitAll(p.option)
	if cmd.Example != "" {
		p.request(".SH EXAMPLES\n.nf\n%s\n.fi", escape(cmd.Example))
	}
	related := subcommands(cmd)
	if cmd.HasParent() {
		related = append(related, cmd.Parent())
	}
	p.request(".SH SEE ALSO")
	for _, other := range related {
		p.request(".TP\n.BR %s (1)\n%s", escape(pageName(other)), escape(other.Short))
	}
	return p.String()
}

type page struct{ strings.Builder }

func (p *page) request(format string, args ...any) { _, _ = fmt.Fprintf(p, format+"\n", args...) }

// section fills paragraphs, but keeps the lines of those that are laid out with blanks.
func (p *page) section(title, text string) {
	p.request(".SH %s", title)
	for i, paragraph := range strings.Split(strings.TrimSpace(text), "\n\n") {
		if i > 0 {
			p.request(".PP")
		}
		if strings.Contains(paragraph, "  ") {
			p.request(".nf\n%s\n.fi", escape(paragraph))
		} else {
			p.request("%s", escape(paragraph))
		}
	}
}

func (p *page) option(flag *pflag.Flag) {
	if flag.Hidden {
		return
	}
	argument, text := pflag.UnquoteUsage(flag)
	names := "--" + flag.Name
	if flag.Shorthand != "" {
		names = "-" + flag.Shorthand + ", " + names
	}
	if !slices.Contains([]string{"", "0", "0s", "false", "[]"}, flag.DefValue) {
		text += " (default " + flag.DefValue + ")"
	}
	if flag.NoOptDefVal != "" {
		argument = ""
	}
	p.request(".TP\n\\fB%s\\fR \\fI%s\\fR\n%s", escape(names), escape(argument), escape(text))
}

var escapes = strings.NewReplacer(
	`\`, `\e`, "-", `\-`, "'", `\(aq`, "`", `\(ga`, "~", `\(ti`, "^", `\(ha`, "\n.", "\n\\&.")

// escape keeps roff from reading text as requests, and from setting typographic quotes and hyphens in commands.
func escape(text string) string { return escapes.Replace("\n" + text)[1:] }
