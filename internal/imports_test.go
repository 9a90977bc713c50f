package internal

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const module = "github.com/autark-sat/autark/internal/"

// layers lists the folders from the bottom up. A package may import from its own folder and from lower layers.
var layers = [][]string{
	{"cnf", "option"},
	{"format", "checker"},
	{"engine", "narrow"},
	{"simplify", "cube"},
	{"search"},
	{"solve", "explain"},
	{"tool"},
	{"cli"},
	{"tool/release"},
}

// commandLine are the folders that may know about flags. The release tool makes manual pages of them.
var commandLine = []string{"cli", "tool/release"}

// folderOf returns the longest entry of layers that holds a package.
func folderOf(pkg string) (folder string, layer int) {
	for folder = pkg; folder != "."; folder = path.Dir(folder) {
		if layer = slices.IndexFunc(layers, func(l []string) bool { return slices.Contains(l, folder) }); layer >= 0 {
			return folder, layer
		}
	}
	return "", -1
}

// fault says what is wrong with an import, if anything.
func fault(pkg, imported string) string {
	folder, layer := folderOf(pkg)
	inner, ours := strings.CutPrefix(imported, module)
	target, targetLayer := folderOf(inner)
	switch {
	case layer < 0:
		return "the package is in no layer"
	case strings.HasPrefix(imported, "github.com/spf13/") && !slices.Contains(commandLine, folder):
		return "only the command line knows about flags"
	case ours && target != folder && targetLayer >= layer:
		return "the import does not point down"
	}
	return ""
}

func TestImportsPointOneWay(t *testing.T) {
	files := 0
	require.NoError(t, filepath.WalkDir(".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		files++
		for _, spec := range file.Imports {
			imported := strings.Trim(spec.Path.Value, `"`)
			assert.Empty(t, fault(filepath.ToSlash(filepath.Dir(name)), imported), "%s imports %s", name, imported)
		}
		return nil
	}))
	assert.Greater(t, files, 100)
}

func TestWrongImportsAreFound(t *testing.T) {
	assert.NotEmpty(t, fault("solve", "github.com/spf13/cobra"))
	assert.NotEmpty(t, fault("narrow/symmetry", module+"search/cdcl"))
	assert.NotEmpty(t, fault("checker", module+"format/proof"))
	assert.NotEmpty(t, fault("elsewhere", "fmt"))
	assert.Empty(t, fault("search/portfolio", module+"search/cdcl"))
}
