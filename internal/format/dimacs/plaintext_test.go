package dimacs

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestPlainText(t *testing.T) {
	const plain, repeats = "1 -2 0\n\n0\n", 1000
	for _, text := range []string{
		plain,
		"1 -2 0\r\r0\r",
		"1 -2 0\r\n\r\n0\r\n",
		"1\u00a0\u22122 0\u2028\u00850\n",
		"1\xa0\x962 0\n\n0\n",
		strings.Join(strings.Split(plain, ""), "\x00") + "\x00",
	} {
		for _, reader := range []func(io.Reader) io.Reader{iotest.DataErrReader, iotest.OneByteReader} {
			got, err := io.ReadAll(PlainText(reader(strings.NewReader(strings.Repeat(text, repeats)))))
			require.NoError(t, err)
			assert.Equal(t, strings.Repeat(plain, repeats), string(got), "%q", text)
		}
	}

	corrupt := errors.New("bad checksum")
	got, err := io.ReadAll(PlainText(io.MultiReader(strings.NewReader("1 0\x1a2 0"), iotest.ErrReader(corrupt))))
	assert.Equal(t, "1 0", string(got))
	assert.ErrorIs(t, err, corrupt)
}
