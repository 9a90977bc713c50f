package runner

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Instance is a formula file.
type Instance struct {
	Name string // the path as the user gave it, with forward slashes
	path string // absolute, so that no solver takes it for a flag
	hash string
}

// FindInstances lists the given files and the formulas anywhere below the given folders, each once.
func FindInstances(paths []string) ([]Instance, error) {
	var instances []Instance
	seen := map[string]bool{}
	for _, root := range paths {
		files, err := formulasAt(root)
		if err != nil {
			return nil, err
		}
		for _, file := range files {
			in := Instance{Name: filepath.ToSlash(filepath.Clean(file))}
			if in.path, err = filepath.Abs(file); err != nil {
				return nil, err
			}
			if seen[in.path] {
				continue
			}
			if in.hash, err = hashFile(file); err != nil {
				return nil, err
			}
			seen[in.path], instances = true, append(instances, in)
		}
	}
	return instances, nil
}

func formulasAt(root string) (files []string, err error) {
	if info, err := os.Stat(root); err != nil || !info.IsDir() {
		return []string{root}, err
	}
	top := root + string(filepath.Separator) // with the separator, the walk follows a root that is a link
	err = filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == top {
			return err
		}
		hidden := strings.HasPrefix(entry.Name(), ".")
		if hidden && entry.IsDir() {
			return filepath.SkipDir
		}
		if !hidden && !entry.IsDir() && hasSuffix(unpackedName(path), ".cnf", ".dimacs") {
			files = append(files, path)
		}
		return nil
	})
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("%s: no .cnf or .dimacs file in this folder; name other files one by one", root)
	}
	return files, err
}

// unpackedName returns a name without the suffix of its compression.
func unpackedName(name string) string {
	if hasSuffix(name, ".gz", ".xz", ".zst", ".bz2", ".lzma") {
		return strings.TrimSuffix(name, filepath.Ext(name))
	}
	return name
}

func hasSuffix(name string, suffixes ...string) bool {
	return slices.Contains(suffixes, strings.ToLower(filepath.Ext(name)))
}

// hashFile returns enough of a file's SHA-256 to notice a change. The prefix keeps a spreadsheet from
// reading it as a number.
func hashFile(path string) (string, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return "", fmt.Errorf("%s: not a regular file; every run must be able to read it anew", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	sum := sha256.New()
	_, err = io.Copy(sum, file)
	return "sha256:" + hex.EncodeToString(sum.Sum(nil)[:8]), errors.Join(err, file.Close())
}
