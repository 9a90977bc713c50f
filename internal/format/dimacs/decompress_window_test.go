package dimacs_test

import (
	"encoding/binary"
	"hash/crc32"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// claiming returns archives of a short text whose headers ask for a window of 2^log bytes.
func claiming(t *testing.T, log byte, text string) map[string]string {
	t.Helper()
	const xzBlockAt, xzWindowAt, xzCRCAt = 12, 16, 20
	lzma, xz := []byte(compress(t, "lzma", text)), []byte(compress(t, "xz", text))
	binary.LittleEndian.PutUint32(lzma[1:], 1<<min(log, 31)|1<<30*uint32(log/32))
	xz[xzWindowAt] = 2 * (log - 12)
	binary.LittleEndian.PutUint32(xz[xzCRCAt:], crc32.ChecksumIEEE(xz[xzBlockAt:xzCRCAt]))
	lastRawBlock := string(binary.LittleEndian.AppendUint32(nil, uint32(len(text)<<3|1))[:3]) + text
	return map[string]string{
		"lzma": string(lzma), "xz": string(xz),
		"zstd": "\x28\xb5\x2f\xfd\x00" + string([]byte{(log - 10) << 3}) + lastRawBlock,
	}
}

func allocatedBy(work func()) (mebibytes uint64) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return (after.TotalAlloc - before.TotalAlloc) >> 20
}

func TestAFewBytesGetNoLargeWindow(t *testing.T) {
	for format, archive := range claiming(t, 31, clean) {
		assert.Less(t, allocatedBy(func() {
			content, err := decompress(archive + archive)
			require.NoError(t, err, format)
			assert.Equal(t, clean+clean, content)
		}), uint64(20), format)
	}
	const gibibyteInOneSegment = "\x28\xb5\x2f\xfd\xa0\x00\x00\x00\x40" + "\x09\x00\x00c"
	assert.Less(t, allocatedBy(func() {
		_, err := decompress(gibibyteInOneSegment)
		assert.ErrorContains(t, err, "cut or corrupt")
	}), uint64(20))
}

func TestAWindowPastTheLimitIsNamed(t *testing.T) {
	for format, archive := range claiming(t, 32, clean) {
		_, err := decompress(archive)
		assert.Regexp(t, "^the "+format+" archive needs a window of (3072|4096) MiB, and the limit is 2048 MiB", err)
	}
}

func TestTheWindowGrowsWithTheData(t *testing.T) {
	noise := make([]byte, 1<<16)
	_, _ = rand.NewChaCha8([32]byte{}).Read(noise)
	text := string(noise) + strings.Repeat("c\n", 5<<20) + string(noise)
	for _, singleSegment := range []bool{false, true} {
		encoder, err := zstd.NewWriter(nil, zstd.WithWindowSize(1<<24), zstd.WithSingleSegment(singleSegment))
		require.NoError(t, err)
		archive := string(encoder.EncodeAll([]byte(text), nil))
		require.Less(t, len(archive), 3*len(noise)/2, "the end refers to the start")
		content, err := decompress(archive + archive)
		require.NoError(t, err)
		assert.True(t, content == text+text)
	}
}

func TestZerosAfterAStreamAreSkipped(t *testing.T) {
	for format, archive := range cleanArchives(t) {
		for _, zeros := range []int{1, 2, 3, 512} {
			content, err := decompress(archive + strings.Repeat("\x00", 1+zeros) + archive + strings.Repeat("\x00", zeros))
			require.NoError(t, err, "%s and %d zeros", format, zeros)
			assert.Equal(t, clean+clean, content)
		}
	}
}
