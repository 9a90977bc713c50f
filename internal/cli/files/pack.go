package files

import (
	"io"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
)

// dictionary is that of xz -0. The packer may put off as many bytes until it is closed, which a time limit waits for.
const dictionary = 1 << 18

// packerFor returns the compression that the suffix of a path asks for, or nil.
func packerFor(path string) func(io.Writer) (io.WriteCloser, error) {
	switch suffixOf(path) {
	case ".gz":
		return func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil }
	case ".xz":
		return func(w io.Writer) (io.WriteCloser, error) { return xz.WriterConfig{DictCap: dictionary}.NewWriter(w) }
	case ".lzma":
		return func(w io.Writer) (io.WriteCloser, error) { return lzma.WriterConfig{DictCap: dictionary}.NewWriter(w) }
	case ".zst", ".zstd":
		return func(w io.Writer) (io.WriteCloser, error) {
			return zstd.NewWriter(w, zstd.WithEncoderConcurrency(1), zstd.WithZeroFrames(true))
		}
	default:
		return nil
	}
}

// foreignSuffixes are those of the packers that we lack.
var foreignSuffixes = []string{".bz2", ".bz", ".lz", ".lz4", ".lzo", ".br", ".z", ".7z", ".zip", ".rar", ".tgz"}

func suffixOf(path string) string { return strings.ToLower(filepath.Ext(path)) }
