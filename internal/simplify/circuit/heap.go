package circuit

// maxHeap is a binary heap of keys that carry their payload in their low bits.
type maxHeap []uint64

func (h *maxHeap) push(key uint64) {
	keys := append(*h, key)
	i := len(keys) - 1
	for ; i > 0 && keys[(i-1)/2] < key; i = (i - 1) / 2 {
		keys[i] = keys[(i-1)/2]
	}
	keys[i], *h = key, keys
}

func (h *maxHeap) pop() (top uint64) {
	keys, last := *h, len(*h)-1
	top, key, i := keys[0], keys[last], 0
	for child := 1; child < last; child = 2*i + 1 {
		if keys[child+1] > keys[child] {
			child++ // perhaps to the last, which then ends the loop
		}
		if keys[child] <= key {
			break
		}
		keys[i], i = keys[child], child
	}
	keys[i], *h = key, keys[:last]
	return top
}
