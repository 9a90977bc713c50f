package files

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/format/dimacs"
)

const formula = "p cnf 1 1\n1 0\n"

func text(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

func contentOf(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}

func TestTheSuffixChoosesTheCompression(t *testing.T) {
	t.Chdir(t.TempDir())
	magics := map[string]string{
		"a.gz": "\x1f\x8b", "a.GZ": "\x1f\x8b", "a.xz": "\xfd7zXZ", "a.zst": "(\xb5", "a.lzma": "]",
	}
	for name, magic := range magics {
		for _, content := range []string{"", strings.Repeat(formula, 10_000)} {
			require.NoError(t, new(Set).Write(name, text(content)))
			packed := contentOf(t, name)
			assert.True(t, strings.HasPrefix(packed, magic), name)
			unpacked, err := io.ReadAll(dimacs.Decompress(strings.NewReader(packed), nil))
			require.NoError(t, err, name)
			assert.Equal(t, content, string(unpacked), name)
		}
	}
}

func TestAnotherPackersSuffixGetsAWarning(t *testing.T) {
	var warnings []string
	set := Set{Warn: func(message string) { warnings = append(warnings, message) }}
	require.NoError(t, set.Guard(filepath.Join(t.TempDir(), "p.bz2")))
	assert.Len(t, warnings, 1)
}

func TestAFailedWriteChangesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	var set Set
	require.NoError(t, set.Write("old", text("old")))
	for _, name := range []string{"old", "new"} {
		assert.Error(t, set.Write(name, func(w io.Writer) error {
			return errors.Join(text(strings.Repeat("x", 2*bufferSize))(w), io.ErrUnexpectedEOF)
		}))
	}
	set.Close()
	left, err := os.ReadDir(".")
	require.NoError(t, err)
	assert.Len(t, left, 1)
	assert.Equal(t, "old", contentOf(t, "old"))
}

func TestAReplacedFileKeepsItsMode(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	require.NoError(t, os.WriteFile(path, nil, 0o640))
	before, _ := os.Stat(path)
	require.NoError(t, new(Set).Write(path, text("new")))
	after, _ := os.Stat(path)
	assert.Equal(t, before.Mode(), after.Mode())
}

func TestForceReplacesAFormulaButNoInput(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, new(Set).Write("f.gz", text(formula)))
	assert.ErrorContains(t, new(Set).Guard("f.gz"), "looks like a formula")
	assert.NoError(t, (&Set{Force: true}).Guard("f.gz"))
	set := Set{Force: true}
	require.NoError(t, set.AddInput("./f.gz"))
	assert.ErrorContains(t, set.Guard("f.gz"), "is also an input")
}
