package core

// Backoff makes a technique that yields little skip turns: a poor run adds one to their number, and a good
// one halves it.
type Backoff struct{ interval, left int }

// Due takes a turn, and reports whether the technique is to run in it.
func (b *Backoff) Due() bool {
	if b.left == 0 {
		return true
	}
	b.left--
	return false
}

// Rate records how a run went.
func (b *Backoff) Rate(good bool) {
	if good {
		b.interval /= 2
	} else {
		b.interval++
	}
	b.left = b.interval
}
