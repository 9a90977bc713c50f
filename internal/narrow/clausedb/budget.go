package clausedb

import "sync/atomic"

// Budget counts work in ticks, each about one visit of a literal or clause, so that runs are repeatable.
type Budget struct {
	ticks, limit int64
	stop         *atomic.Bool
	stopped      bool
}

// Tick records work.
func (b *Budget) Tick(n int) { b.ticks += int64(n) }

// Ticks returns the work so far.
func (b *Budget) Ticks() int64 { return b.ticks }

// Left returns the ticks that remain.
func (b *Budget) Left() int64 { return b.limit - b.ticks }

// Allow replaces what is left of the budget.
func (b *Budget) Allow(ticks int64) { b.limit = b.ticks + ticks }

// Extend adds to the budget. A pass calls it when it yields.
func (b *Budget) Extend(ticks int64) { b.limit += ticks }

// Stopped reports whether the stop flag has ever been seen raised.
func (b *Budget) Stopped() bool {
	b.stopped = b.stopped || b.stop != nil && b.stop.Load()
	return b.stopped
}

// Exhausted reports whether the budget is spent or the caller wants to stop.
func (b *Budget) Exhausted() bool { return b.ticks >= b.limit || b.Stopped() }
