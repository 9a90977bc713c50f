package dimacs

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"math"
	"math/bits"
	"slices"
)

// The parts of each format, as far as is needed to find the windows and the end. The decoders judge all else.

func log2(n uint64) byte { return byte(bits.Len64(n) - 1) }

func littleEndian(field []byte) uint64 {
	var padded [8]byte
	copy(padded[:], field)
	return binary.LittleEndian.Uint64(padded[:])
}

// lzmaHeader has a byte of properties, and then the window.
func lzmaHeader(f *feed) part {
	window := f.take(5)[1:]
	binary.LittleEndian.PutUint32(window, uint32(min(f.fit(littleEndian(window)), math.MaxInt32)))
	f.body = -1
	return nil
}

// zstdFrame follows RFC 8878, section 3.1.
func zstdFrame(f *feed) part {
	const singleSegment, hasChecksum, leastWindowLog, windowAt = 0x20, 0x04, 10, 5
	if littleEndian(f.take(4)) != zstdMagic {
		f.body = int64(littleEndian(f.take(4))) // a skippable frame
		return nil
	}
	flags := f.take(1)[0]
	idBytes, sizeBytes := 1<<(flags&3)/2, 1<<(flags>>6)
	if flags&singleSegment == 0 {
		window := f.take(1 + idBytes + sizeBytes&^1)
		claimed := (8 + uint64(window[0]&7)) << (window[0]>>3 + leastWindowLog - 3)
		if allowed := f.fit(claimed); allowed < claimed {
			window[0] = (log2(allowed) - leastWindowLog) << 3
		}
	} else if claimed := littleEndian(f.take(idBytes + sizeBytes)[idBytes:]); f.fit(claimed) < claimed {
		f.head[windowAt-1] &^= singleSegment // or the size of the content would be the window
		f.head = slices.Insert(f.head, windowAt, (log2(f.fit(claimed))-leastWindowLog)<<3)
	}
	var block part
	block = func(f *feed) part {
		const last, repeatedByte = 1, 1
		header := littleEndian(f.take(3))
		if f.body = int64(header >> 3); header>>1&3 == repeatedByte {
			f.body = 1
		}
		if header&last == 0 {
			return block
		}
		f.body += int64(flags & hasChecksum)
		return nil
	}
	return block
}

// xzStream follows "The .xz File Format". Its value is the size of the check behind each block.
type xzStream int64

const (
	xzHeaderSize = 12 // and that of the footer
	xzCRCSize    = 4
)

func xzHeader(f *feed) part {
	var x xzStream
	if check := f.take(xzHeaderSize)[7] & 15; check > 0 {
		x = 4 << ((check - 1) / 3)
	}
	return x.block
}

// block rewrites the last filter of a block's header, which is LZMA2 with one byte of properties.
func (x xzStream) block(f *feed) part {
	const lzma2, leastWindowLog, largest = "\x21\x01", 12, 40
	words := f.take(1)[0]
	if words == 0 {
		return xzIndex
	}
	f.take(4*int(words) + 3)
	header, crc := f.head[:len(f.head)-xzCRCSize], f.head[len(f.head)-xzCRCSize:]
	last := len(bytes.TrimRight(header, "\x00")) - 1
	if uint64(crc32.ChecksumIEEE(header)) != littleEndian(crc) || !bytes.HasSuffix(header[:last], []byte(lzma2)) ||
		header[last] > largest {
		return x.chunk
	}
	claimed := uint64(2|header[last]&1) << (header[last]/2 + leastWindowLog - 1)
	if allowed := f.fit(claimed); allowed < claimed {
		header[last] = 2 * (log2(allowed) - leastWindowLog)
		binary.LittleEndian.PutUint32(crc, crc32.ChecksumIEEE(header))
	}
	return x.chunk
}

func (x xzStream) chunk(f *feed) part {
	const packed, withProperties = 0x80, 0xc0
	control := f.take(1)[0]
	if control == 0 {
		f.body = -f.offset&3 + int64(x)
		return x.block
	}
	if control >= packed {
		f.take(2) // the unpacked size
	}
	if f.body = int64(binary.BigEndian.Uint16(f.take(2))) + 1; control >= withProperties {
		f.body++
	}
	return x.chunk
}

// xzIndex has the number of blocks, and two numbers for each.
func xzIndex(f *feed) part {
	number := func() uint64 {
		start := len(f.head)
		for more := true; more && f.err == nil; {
			more = f.take(1)[0] >= 0x80
		}
		n, _ := binary.Uvarint(f.head[start:])
		return n
	}
	for blocks := number(); blocks > 0 && f.err == nil; blocks-- {
		number()
		number()
	}
	f.body = -f.offset&3 + xzCRCSize + xzHeaderSize
	return nil
}
