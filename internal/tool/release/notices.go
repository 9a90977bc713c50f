package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// notices collects the licences of the modules that are linked into the program: they ask to go along with a binary.
func (p platform) notices() (file, error) {
	const moduleLine = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}\n{{end}}{{end}}"
	listing, err := p.goTool("list", "-deps", "-pgo=off", "-f", moduleLine, mainPackage)
	if err != nil {
		return file{}, err
	}
	notices := file{path: "THIRD-PARTY-LICENSES", mode: plainMode}
	for _, line := range slices.Compact(slices.Sorted(strings.Lines(listing))) {
		module, directory, _ := strings.Cut(strings.TrimSpace(line), " ")
		if strings.HasPrefix(module, "golang.org/x/") {
			module += ", and the Go standard library"
		}
		licence, err := licenceIn(directory)
		if err != nil {
			return file{}, err
		}
		notices.data = fmt.Appendf(notices.data, "==== %s ====\n\n%s\n", module, licence)
	}
	return notices, nil
}

func licenceIn(directory string) ([]byte, error) {
	for _, name := range []string{"LICENSE", "LICENSE.txt", "LICENSE.md", "COPYING"} {
		if text, err := os.ReadFile(filepath.Join(directory, name)); err == nil {
			return text, nil
		}
	}
	return nil, fmt.Errorf("found no licence in %s", directory)
}
