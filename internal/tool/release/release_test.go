package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cli/version"
)

var program = file{"autark", executableMode, []byte("code")}

func TestUnixArchivesKeepNamesAndModes(t *testing.T) {
	archive, err := platform{"linux", "amd64"}.pack([]file{program})
	require.NoError(t, err)
	name := "autark_" + version.Number() + "_linux_amd64"
	assert.Equal(t, name+".tar.gz", archive.path)

	unpacked, err := gzip.NewReader(bytes.NewReader(archive.data))
	require.NoError(t, err)
	members := tar.NewReader(unpacked)
	header, err := members.Next()
	require.NoError(t, err)
	data, err := io.ReadAll(members)
	require.NoError(t, err)
	assert.Equal(t, file{name + "/autark", program.mode, program.data}, file{header.Name, header.FileInfo().Mode(), data})
}

func TestWindowsArchivesAreZip(t *testing.T) {
	archive, err := platform{"windows", "arm64"}.pack([]file{program})
	require.NoError(t, err)
	name := "autark_" + version.Number() + "_windows_arm64"
	assert.Equal(t, name+".zip", archive.path)

	members, err := zip.NewReader(bytes.NewReader(archive.data), int64(len(archive.data)))
	require.NoError(t, err)
	data, err := fs.ReadFile(members, name+"/autark")
	require.NoError(t, err)
	assert.Equal(t, program.data, data)
}

func filesUnder(t *testing.T, directory string) (paths []string) {
	t.Helper()
	require.NoError(t, fs.WalkDir(os.DirFS(directory), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			paths = append(paths, path)
		}
		return err
	}))
	return paths
}

func TestUninstallUndoesInstallAndNoMore(t *testing.T) {
	t.Chdir("../../..")
	shipped, err := scripts(checkoutScripts)
	require.NoError(t, err)
	t.Chdir(t.TempDir())
	for _, script := range shipped {
		require.NoError(t, script.writeUnder("."))
	}
	prefix := filepath.Join(t.TempDir(), "my programs")
	require.Error(t, run([]string{"install", prefix}), "nothing is built yet")
	for _, path := range programPaths() {
		require.NoError(t, file{path, executableMode, program.data}.writeUnder("."))
	}
	require.NoError(t, file{"bin/other", executableMode, nil}.writeUnder(prefix))

	require.NoError(t, run([]string{"install", prefix}))
	require.NoError(t, run([]string{"install", prefix}), "over an earlier one")
	assert.Subset(t, filesUnder(t, prefix), append(programPaths(),
		"share/man/man1/autark.1", "share/man/man1/autark-solve.1", installedPlaces.bash, installedPlaces.zsh,
		"share/autark/cluster/slurm.sh", "share/autark/cluster/parallel.sh"))

	require.NoError(t, run([]string{"uninstall", prefix}))
	assert.Equal(t, []string{"bin/other"}, filesUnder(t, prefix))
}

func TestArchivesHoldTheClusterScripts(t *testing.T) {
	t.Chdir("../../..")
	files, err := documents()
	require.NoError(t, err)
	modes := map[string]fs.FileMode{}
	for _, f := range files {
		modes[f.path] = f.mode
	}
	assert.Equal(t, executableMode, modes["bench/cluster/slurm.sh"])
	assert.Equal(t, executableMode, modes["bench/cluster/parallel.sh"])
}

func TestManualsKeepTextAsText(t *testing.T) {
	cmd := &cobra.Command{Use: "tool", Long: ".cnf files\n'quoted' a\\b\n\n  10  satisfiable", Example: "tool -q *.cnf"}
	cmd.Flags().IntP("limit", "l", 7, "stop after `N` sets")
	cmd.Flags().Bool("secret", false, "")
	require.NoError(t, cmd.Flags().MarkHidden("secret"))
	page := manual(cmd)
	for _, want := range []string{
		"\n\\&.cnf files\n\\(aqquoted\\(aq a\\eb\n",
		".nf\n  10  satisfiable\n.fi\n",
		"tool \\-q *.cnf",
		"\\fB\\-l, \\-\\-limit\\fR \\fIN\\fR\nstop after N sets (default 7)\n",
	} {
		assert.Contains(t, page, want)
	}
	assert.NotContains(t, page, "secret")
}
