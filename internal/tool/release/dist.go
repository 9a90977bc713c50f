package main

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/autark-sat/autark/internal/cli/version"
)

const mainPackage = "./cmd/autark"

var archivedPlaces = places{
	manuals:    "man/",
	bash:       "completions/autark.bash",
	zsh:        "completions/_autark",
	fish:       "completions/autark.fish",
	powerShell: "completions/autark.ps1",
}

// platform is a GOOS and a GOARCH.
type platform struct{ system, arch string }

// dist writes an archive for each platform, given as OS/ARCH, and a file of checksums that sha256sum reads.
func dist(directory, ldflags string, platforms []string) error {
	common, err := documents()
	if err != nil {
		return err
	}
	sums := file{path: "SHA256SUMS", mode: plainMode}
	for _, name := range platforms {
		system, arch, ok := strings.Cut(name, "/")
		if !ok {
			return fmt.Errorf("the platform %q is not OS/ARCH, such as linux/amd64", name)
		}
		archive, err := platform{system, arch}.archive(ldflags, common)
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		if err := archive.writeUnder(directory); err != nil {
			return err
		}
		fmt.Println(filepath.Join(directory, archive.path))
		sums.data = fmt.Appendf(sums.data, "%x  %s\n", sha256.Sum256(archive.data), archive.path)
	}
	return sums.writeUnder(directory)
}

// documents returns what every archive holds.
func documents() ([]file, error) {
	files, err := accessories(archivedPlaces, checkoutScripts)
	if err != nil {
		return nil, err
	}
	pages, _ := filepath.Glob("docs/*.*") // fails only on a bad pattern
	for _, path := range append(pages, "LICENSE", "README.md") {
		document, err := load(path, filepath.ToSlash(path), plainMode)
		if err != nil {
			return nil, err
		}
		files = append(files, document)
	}
	return files, nil
}

func (p platform) archive(ldflags string, common []file) (file, error) {
	program, err := p.build(ldflags)
	if err != nil {
		return file{}, err
	}
	notices, err := p.notices()
	if err != nil {
		return file{}, err
	}
	return p.pack(append(slices.Clone(common), program, notices))
}

func (p platform) pack(files []file) (file, error) {
	name := fmt.Sprintf("autark_%s_%s_%s", version.Number(), p.system, p.arch)
	write, extension := writeTarGz, ".tar.gz"
	if p.system == "windows" {
		write, extension = writeZip, ".zip"
	}
	var archive bytes.Buffer
	err := write(&archive, name, files)
	return file{name + extension, plainMode, archive.Bytes()}, err
}

func (p platform) build(ldflags string) (file, error) {
	scratch, err := os.MkdirTemp("", "autark-dist-")
	if err != nil {
		return file{}, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	name := executable("autark", p.system)
	path := filepath.Join(scratch, name)
	if _, err := p.goTool("build", "-trimpath", "-ldflags", "-s -w "+ldflags, "-o", path, mainPackage); err != nil {
		return file{}, err
	}
	return load(path, name, executableMode)
}

// goTool runs the go command for the platform. `go run` has put its own toolchain first on the path.
func (p platform) goTool(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+p.system, "GOARCH="+p.arch)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", args[0], err)
	}
	return string(out), nil
}
