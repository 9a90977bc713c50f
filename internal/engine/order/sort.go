package order

import "github.com/autark-sat/autark/internal/engine/core"

// sorter sorts keys by their upper 32 bits. It runs on every conflict, where a comparison sort would lose
// more to mispredicted branches than a radix sort spends on its passes.
type sorter struct{ keys, spare []uint64 }

// Below this length, clearing the buckets costs more than insertion does.
const radixThreshold = 32

func (s *sorter) sort(keys []uint64) []uint64 {
	s.keys = keys
	if len(keys) < radixThreshold {
		insertionSort(keys)
		return keys
	}
	var bits uint64
	for _, key := range keys {
		bits |= key
	}
	if cap(s.spare) < len(keys) {
		s.spare = core.Resize(s.spare, len(keys))
	}
	s.spare = s.spare[:len(keys)]
	for shift := 32; bits>>shift != 0; shift += 8 {
		distribute(s.spare, s.keys, uint(shift))
		s.keys, s.spare = s.spare, s.keys
	}
	return s.keys
}

func distribute(to, from []uint64, shift uint) {
	var starts [256]uint32
	for _, key := range from {
		starts[uint8(key>>(shift&63))]++
	}
	sum := uint32(0)
	for digit := range starts {
		starts[digit], sum = sum, sum+starts[digit]
	}
	for _, key := range from {
		start := &starts[uint8(key>>(shift&63))]
		to[*start] = key
		*start++
	}
}

func insertionSort(keys []uint64) {
	for i, key := range keys {
		for ; i > 0 && keys[i-1] > key; i-- {
			keys[i] = keys[i-1]
		}
		keys[i] = key
	}
}
