// Command release does the work of `make install`, `make uninstall` and `make dist`, so that they need no tools
// beyond Go. It runs in the root of the checkout.
package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
)

const usage = "usage: release install PREFIX | uninstall PREFIX | dist DIRECTORY LDFLAGS OS/ARCH [OS/ARCH...]"

// file is something to ship.
type file struct {
	path string // relative, with slashes
	mode fs.FileMode
	data []byte
}

const (
	plainMode      fs.FileMode = 0o644
	executableMode fs.FileMode = 0o755
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	switch {
	case len(args) == 2 && args[0] == "install":
		return install(args[1])
	case len(args) == 2 && args[0] == "uninstall":
		return uninstall(args[1])
	case len(args) > 3 && args[0] == "dist":
		return dist(args[1], args[2], args[3:])
	default:
		return errors.New(usage)
	}
}

// load reads a file to ship under another path.
func load(source, path string, mode fs.FileMode) (file, error) {
	data, err := os.ReadFile(source)
	return file{path, mode, data}, err
}
