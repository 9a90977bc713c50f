package eliminate

// candidates is a min-heap of variables or literals, each with the cost that it had when it was pushed. Costs change
// all the time, so the passes check on popping instead of keeping the heap up to date.
type candidates struct {
	keys   []uint64
	queued []bool
}

func (s *candidates) empty() bool { return len(s.keys) == 0 }

// push adds a candidate, unless it is there.
func (s *candidates) push(candidate, cost uint32) {
	if s.queued[candidate] {
		return
	}
	s.queued[candidate] = true
	key, i := uint64(cost)<<32|uint64(candidate), len(s.keys)
	s.keys = append(s.keys, key)
	for ; i > 0 && s.keys[(i-1)/2] > key; i = (i - 1) / 2 {
		s.keys[i] = s.keys[(i-1)/2]
	}
	s.keys[i] = key
}

func (s *candidates) pop() (candidate, cost uint32) {
	top, last := s.keys[0], len(s.keys)-1
	key, i := s.keys[last], 0
	for child := 1; child < last; child = 2*i + 1 {
		if s.keys[child+1] < s.keys[child] {
			child++
		}
		if key <= s.keys[child] {
			break
		}
		s.keys[i], i = s.keys[child], child
	}
	s.keys[i] = key
	s.keys = s.keys[:last]
	s.queued[uint32(top)] = false
	return uint32(top), uint32(top >> 32)
}
