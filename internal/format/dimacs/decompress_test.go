package dimacs_test

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"io"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"

	"github.com/autark-sat/autark/internal/format/dimacs"
)

// Go has no bzip2 encoder.
const cleanAsBzip2 = "QlpoOTFBWSZTWY6n4/kAAA9ZgAAQQAJ8AAkBQAAgADEDQNAh6p6jJp6iijlK0LHfQkyNSEN7+LuSKcKEhHU/H8g="

const smallDictionary = 1 << 12

var encoders = map[string]func(io.Writer) (io.WriteCloser, error){
	"gzip": func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil },
	"xz": func(w io.Writer) (io.WriteCloser, error) {
		return xz.WriterConfig{DictCap: smallDictionary}.NewWriter(w)
	},
	"zstd": func(w io.Writer) (io.WriteCloser, error) { return zstd.NewWriter(w) },
	"lzma": func(w io.Writer) (io.WriteCloser, error) {
		return lzma.WriterConfig{DictCap: smallDictionary}.NewWriter(w)
	},
}

func compress(t testing.TB, format, text string) string {
	t.Helper()
	var packed bytes.Buffer
	w, err := encoders[format](&packed)
	require.NoError(t, err)
	_, err = io.WriteString(w, text)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return packed.String()
}

func cleanArchives(t testing.TB) map[string]string {
	t.Helper()
	bzip2, err := base64.StdEncoding.DecodeString(cleanAsBzip2)
	require.NoError(t, err)
	archives := map[string]string{"bzip2": string(bzip2)}
	for format := range encoders {
		archives[format] = compress(t, format, clean)
	}
	return archives
}

func decompress(text string) (string, error) {
	source := dimacs.Decompress(strings.NewReader(text), nil)
	defer func() { _ = source.Close() }()
	content, err := io.ReadAll(source)
	return string(content), err
}

func TestArchivesAreToldByContent(t *testing.T) {
	for format, archive := range cleanArchives(t) {
		t.Run(format, func(t *testing.T) {
			assert.Equal(t, clean, show(t, mustRead(t, archive)))
			assert.Equal(t, clean, show(t, mustRead(t, compress(t, "gzip", archive))), "packed twice")
			content, err := decompress(archive + archive + archive)
			require.NoError(t, err)
			assert.Equal(t, clean+clean+clean, content)
		})
	}
}

func TestUnusualArchives(t *testing.T) {
	for name, archive := range map[string]string{
		"padded gzip":   compress(t, "gzip", head) + "\x00\x00\x00" + compress(t, "gzip", body) + "\x00",
		"empty stream":  compress(t, "xz", "") + compress(t, "xz", clean),
		"pzstd":         "\x50\x2a\x4d\x18\x04\x00\x00\x00size" + compress(t, "zstd", clean),
		"packed UTF-16": compress(t, "xz", silent["UTF-16BE"]),
		"several loads": compress(t, "gzip", silent["long comment"]),
	} {
		t.Run(name, func(t *testing.T) { assert.Equal(t, clean, show(t, mustRead(t, archive))) })
	}
}

func TestCutArchivesAreErrors(t *testing.T) {
	const longestMagic = 14
	for format, archive := range cleanArchives(t) {
		for length := 1; length < len(archive); length++ {
			_, err := dimacs.Read(strings.NewReader(archive[:length]), "f", dimacs.Options{Relaxed: true})
			require.Error(t, err, "%s cut at %d", format, length)
			if length >= longestMagic {
				assert.ErrorContains(t, err, "the "+format+" archive is cut or corrupt", length)
			}
			_, err = decompress(archive + archive[:length])
			assert.ErrorContains(t, err, "cut or corrupt", "second %s stream cut at %d", format, length)
		}
		_, err := decompress(archive + "1 2 3 4 5 6 7 8 0\n")
		assert.ErrorContains(t, err, "cut or corrupt", format)
	}
}

func TestAWrongChecksumCountsForMoreThanTheText(t *testing.T) {
	filler := strings.Repeat("c filler\n", 50_000)
	for _, text := range []string{clean + "%\n" + filler, head + "1 x 0\n" + filler} {
		archive := []byte(compress(t, "gzip", text))
		archive[len(archive)-8]++
		_, err := read(t, string(archive), dimacs.Options{})
		assert.ErrorContains(t, err, "gzip archive is cut or corrupt")
	}
}

func TestDecompressLeavesOtherDataAlone(t *testing.T) {
	const binaryProof = "a\x02\x00d\x02\x04\x00a\x04\x06\x08\x0a\x0c\x00a\x00"
	for _, data := range []string{"", "a", binaryProof, silent["bare UTF-16LE"]} {
		content, err := decompress(data)
		require.NoError(t, err)
		assert.Equal(t, data, content)
	}
}
