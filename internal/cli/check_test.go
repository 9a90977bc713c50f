package cli

import (
	"bytes"
	"compress/gzip"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

func TestCheckSeesThroughCompressionAndUTF16(t *testing.T) {
	const proof = "1 0\r\n0\r\n"
	verify := func(certificate []byte) error {
		s := &session{started: time.Now(), out: newPrinter(io.Discard, quiet, func() {})}
		square := &dimacs.File{Formula: cnf.FromClauses([]int{1, 2}, []int{1, -2}, []int{-1, 2}, []int{-1, -2})}
		_, err := new(checkFlags).verify(s, square, bytes.NewReader(certificate), false)
		return err
	}
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes([]byte(proof))
	require.NoError(t, err)
	require.NoError(t, verify(wide))

	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err = io.WriteString(packer, proof)
	require.NoError(t, err)
	require.NoError(t, packer.Close())
	require.NoError(t, verify(packed.Bytes()))

	var rejection *checker.Rejection
	assert.ErrorAs(t, verify(packed.Bytes()[:packed.Len()-1]), &rejection, "only the archive's trailer is cut")
}

func TestCheckReportsProgressLessAndLessOften(t *testing.T) {
	var out bytes.Buffer
	now := 0.0
	report := checkProgress(newPrinter(&out, normal, func() {}), func() float64 { return now })
	report(checker.Progress{Done: 256})
	now = 1
	report(checker.Progress{Done: 512})
	for now = 2; now <= 3600; now++ {
		report(checker.Progress{Backward: true, Done: int64(now), Total: 3600})
	}
	lines := strings.Split(strings.TrimSpace(out.String()), "\n")
	assert.Equal(t, "c      1.0 s  read 512 steps", lines[0])
	assert.Regexp(t, `went back over \d+ of 3600 lemmas \([89]\d%\)$`, lines[len(lines)-1])
	assert.Less(t, len(lines), 40)
}
