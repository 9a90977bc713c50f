package backdoor

import (
	"math/bits"
	"math/rand/v2"
)

// lanes has a bit for each of the assignments that are looked at side by side. It fills a cache line.
type lanes [8]uint64

const (
	laneBits  = 9
	laneCount = 1 << laneBits
)

var allLanes = lanes{}.not()

func (x lanes) not() lanes {
	for i := range x {
		x[i] = ^x[i]
	}
	return x
}

func (x *lanes) keep(y *lanes) {
	for i := range x {
		x[i] &= y[i]
	}
}

func (x *lanes) add(y *lanes) {
	for i := range x {
		x[i] |= y[i]
	}
}

func (x *lanes) has(lane uint64) bool { return x[lane/64]>>(lane%64)&1 != 0 }

func (x *lanes) count() (n int) {
	for _, word := range x {
		n += bits.OnesCount64(word)
	}
	return n
}

func randomLanes(random *rand.Rand) (x lanes) {
	for i := range x {
		x[i] = random.Uint64()
	}
	return x
}

// lanesWithBit returns the lanes whose number has a bit set.
func lanesWithBit(bit int) (x lanes) {
	for lane := range laneCount {
		x[lane/64] |= uint64(lane>>bit&1) << (lane % 64)
	}
	return x
}
