package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"github.com/autark-sat/autark/internal/cli"
)

func programPaths() []string {
	return []string{"bin/" + executable("autark", runtime.GOOS), "bin/" + executable("autark-bench", runtime.GOOS)}
}

func executable(name, system string) string {
	if system == "windows" {
		return name + ".exe"
	}
	return name
}

// installedPlaces are where man and the shells look under a prefix.
var installedPlaces = places{
	manuals: "share/man/man1/",
	bash:    "share/bash-completion/completions/autark",
	zsh:     "share/zsh/site-functions/_autark",
	fish:    "share/fish/vendor_completions.d/autark.fish",
}

// accessories returns what is shipped with the programs: their help, and the cluster scripts.
func accessories(at places, scriptFolder string) ([]file, error) {
	files, err := help(cli.NewRoot(), at)
	if err != nil {
		return nil, err
	}
	more, err := scripts(scriptFolder)
	return append(files, more...), err
}

func install(prefix string) error {
	files, err := accessories(installedPlaces, installedScripts)
	if err != nil {
		return err
	}
	for _, path := range programPaths() {
		program, err := load(path, path, executableMode)
		if err != nil {
			return err
		}
		files = append(files, program)
	}
	for _, f := range files {
		if err := f.writeUnder(prefix); err != nil {
			return fmt.Errorf("%w; choose a PREFIX that you may write to, such as PREFIX=$HOME/.local", err)
		}
	}
	return nil
}

func uninstall(prefix string) error {
	files, err := accessories(installedPlaces, installedScripts)
	if err != nil {
		return err
	}
	paths := programPaths()
	for _, f := range files {
		paths = append(paths, f.path)
	}
	for _, path := range paths {
		if err := os.Remove(filepath.Join(prefix, path)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// writeUnder replaces the file in one step, which also works while an older program of that name is running.
func (f file) writeUnder(directory string) error {
	path := filepath.Join(directory, f.path)
	if err := os.MkdirAll(filepath.Dir(path), executableMode); err != nil {
		return err
	}
	draft, err := os.CreateTemp(filepath.Dir(path), ".autark-*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(draft.Name()) }()
	_, err = draft.Write(f.data)
	if err = errors.Join(err, draft.Chmod(f.mode), draft.Close()); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}
