// Package version says which Autark this is.
package version

import "runtime/debug"

// The Makefile sets these with -ldflags -X, from git.
var (
	number = "0.1.0"
	commit string
)

// Number returns the version alone, such as "0.1.0".
func Number() string { return number }

// String returns the version and the commit, such as "0.1.0 (commit 1a2b3c4d5e6f)".
func String() string {
	name := commit
	if info, ok := debug.ReadBuildInfo(); ok && name == "" {
		name = stampedCommit(info.Settings)
	}
	if name == "" {
		name = "unknown"
	}
	return number + " (commit " + name + ")"
}

// stampedCommit returns what a plain `go build` in a checkout records, spelt as the Makefile spells it.
func stampedCommit(settings []debug.BuildSetting) string {
	const digits = 12
	var revision, suffix string
	for _, setting := range settings {
		switch {
		case setting.Key == "vcs.revision":
			revision = setting.Value[:min(len(setting.Value), digits)]
		case setting.Key == "vcs.modified" && setting.Value == "true":
			suffix = "-dirty"
		}
	}
	return revision + suffix
}
