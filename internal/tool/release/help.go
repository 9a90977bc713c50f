package main

import (
	"bytes"
	"io"

	"github.com/spf13/cobra"
)

// places says where the manual pages (a directory) and the completions (files) go. An empty place is left out.
type places struct{ manuals, bash, zsh, fish, powerShell string }

// help returns the manual pages and the shell completions of a command and those below it.
func help(root *cobra.Command, to places) ([]file, error) {
	files := manuals(root, to.manuals)
	for _, shell := range []struct {
		path  string
		write func(io.Writer) error
	}{
		{to.bash, func(w io.Writer) error { return root.GenBashCompletionV2(w, true) }},
		{to.zsh, root.GenZshCompletion},
		{to.fish, func(w io.Writer) error { return root.GenFishCompletion(w, true) }},
		{to.powerShell, root.GenPowerShellCompletionWithDesc},
	} {
		if shell.path == "" {
			continue
		}
		var script bytes.Buffer
		if err := shell.write(&script); err != nil {
			return nil, err
		}
		files = append(files, file{shell.path, plainMode, script.Bytes()})
	}
	return files, nil
}
