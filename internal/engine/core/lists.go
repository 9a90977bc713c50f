package core

import (
	"math"
	"math/bits"

	"github.com/autark-sat/autark/internal/cnf"
)

// Lists holds one growable list for each literal, all in one array. Millions of small slices would make
// the garbage collector scan; one pool does not.
type Lists[T any] struct {
	spans []span
	pool  []T // never full to its capacity
	holes int // cells that lists have left behind
}

// smallPool is a number of items whose memory is not worth saving.
const smallPool = 1 << 16

type span struct{ start, size, room uint32 }

// Reset leaves empty lists for so many literals.
func (ls *Lists[T]) Reset(lits int) {
	ls.spans = Zeroed(ls.spans, lits)
	ls.pool, ls.holes = ls.pool[:0], 0
}

// Of returns the list of l, in place. A Push to any list may move or overwrite it.
func (ls *Lists[T]) Of(l cnf.Lit) []T {
	s := ls.spans[l]
	return ls.pool[s.start : s.start+s.size]
}

// Len returns the length of the list of l.
func (ls *Lists[T]) Len(l cnf.Lit) int { return int(ls.spans[l].size) }

// Truncate keeps the first n items of the list of l.
func (ls *Lists[T]) Truncate(l cnf.Lit, n int) { ls.spans[l].size = uint32(n) }

// Push appends an item to the list of l.
func (ls *Lists[T]) Push(l cnf.Lit, item T) {
	s := &ls.spans[l]
	if s.size == s.room {
		ls.grow(s)
	}
	ls.pool[s.start+s.size] = item
	s.size++
}

// Expect announces a Push to the list of l. A series of them must end with Arrange.
func (ls *Lists[T]) Expect(l cnf.Lit) { ls.spans[l].room++ }

// Arrange gives all lists, which must be empty, the room that was announced.
func (ls *Lists[T]) Arrange() {
	total := 0
	for i := range ls.spans {
		ls.spans[i].start = uint32(total)
		total += int(ls.spans[i].room)
	}
	if cap(ls.pool) <= total+total/3 || oversized(ls.pool, total) {
		ls.pool = moved(ls.pool[:0], poolFor(total))
	}
	ls.pool, ls.holes = ls.pool[:total], 0
}

func roomFor(size uint32) uint32 { return size + max(2, size/2) }

// grow moves a full list to the end of the pool.
func (ls *Lists[T]) grow(s *span) {
	room := roomFor(s.size)
	if int(room) >= cap(ls.pool)-len(ls.pool) || ls.holes > (len(ls.pool)+len(ls.spans)+smallPool)/5 {
		ls.repack(int(room))
	}
	ls.holes += int(s.room)
	start := len(ls.pool)
	ls.pool = ls.pool[:start+int(room)]
	copy(ls.pool[start:], ls.pool[s.start:s.start+s.size])
	s.start, s.room = uint32(start), room
}

// repack closes the holes that growing has left, and sees to it that a fair part of the pool is free.
func (ls *Lists[T]) repack(extra int) {
	needed := ls.trim() + extra + len(ls.spans)/4
	if ls.compact(); needed+needed/4 >= cap(ls.pool) {
		ls.pool = moved(ls.pool, poolFor(needed))
	}
}

// trim returns the room that the lists keep. Watches come and go in waves, so that is all of it unless the pool is
// mostly empty.
func (ls *Lists[T]) trim() (total int) {
	items := 0
	for _, s := range ls.spans {
		items, total = items+int(s.size), total+int(s.room)
	}
	if total > 3*items+smallPool {
		for i := range ls.spans {
			s := &ls.spans[i]
			spare := s.room - min(s.room, roomFor(s.size))
			s.room, total = s.room-spare, total-int(spare)
		}
	}
	return total
}

// compact slides the lists together in place. The new start of each is the number of cells in use before it, which
// a bitmap gives without sorting.
func (ls *Lists[T]) compact() {
	used := make([]uint64, len(ls.pool)/64+1)
	for _, s := range ls.spans {
		for cell, end := s.start, s.start+s.room; cell < end; {
			run := min(end-cell, 64-cell%64)
			used[cell/64] |= (1<<run - 1) << (cell % 64)
			cell += run
		}
	}
	before, kept := make([]uint32, len(used)), uint32(0)
	for i, word := range used {
		for before[i] = kept; word != 0; word &= word - 1 {
			ls.pool[kept] = ls.pool[64*i+bits.TrailingZeros64(word)]
			kept++
		}
	}
	for i := range ls.spans {
		s := &ls.spans[i]
		s.start = before[s.start/64] + uint32(bits.OnesCount64(used[s.start/64]&(1<<(s.start%64)-1)))
	}
	ls.pool, ls.holes = ls.pool[:kept], 0
}

// poolFor leaves room for lists that grow, which pays for the next repacking.
func poolFor(items int) int {
	room := items + items*3/4 + 64
	if uint64(room) > math.MaxUint32 {
		panic(CapacityError("watches"))
	}
	return room
}
