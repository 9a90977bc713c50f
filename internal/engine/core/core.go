// Package core holds what every technique works on: the clause arena, the watches, the trail, unit
// propagation, and the way back from a simplified formula to a model of the one that was given.
//
// It keeps no heuristic state, so a technique may decide, propagate and backtrack without disturbing
// the search. All large arrays are free of pointers, so the garbage collector never scans them.
package core

import (
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
)

// Core is a clause database under a partial assignment.
type Core struct {
	values  []Value      // by literal
	vars    []Assignment // by variable
	trail   []cnf.Lit    // one slot for each variable; the first `assigned` are in use
	arena   []cnf.Lit
	watches Lists[Watch]

	assigned   uint32
	propagated uint32
	frames     []frame // frames[i] opens level i+1
	outOfOrder bool    // some literal may lie in the trail section of a higher level than its own

	visitLevel uint32 // level of the literal whose watches are being visited
	ignored    Ref
	deferred   []deferredWatch
	deferredN  uint32
	prefetched Ref // never read

	// Ticks estimates cache misses. It stands in for time, so that runs repeat exactly.
	Ticks int64
	// Propagations counts the literals whose watches were visited.
	Propagations int64

	census   Census
	flags    []Flags // by variable
	marks    []int8  // by literal; all zero between uses
	garbage  garbage
	detached bool
	refuted  bool

	names   names
	removed removedClauses
	log     proofLog
	stop    *atomic.Bool
}

// Census counts what the database holds.
type Census struct {
	Binary      int // all count as irredundant
	Irredundant int // in the arena
	Redundant   int
	Removed     int // variables that were eliminated or substituted, and are not yet renumbered away
}

// New returns an empty database. The log and the stop flag may be nil.
func New(log proof.Log, stop *atomic.Bool) *Core {
	if stop == nil {
		stop = new(atomic.Bool)
	}
	c := &Core{stop: stop, log: proofLog{out: log}}
	c.Reset()
	return c
}

// Sibling returns an empty database that stops when c does, and logs nothing.
func (c *Core) Sibling() *Core { return New(nil, c.stop) }

// Reset empties the database and keeps its memory. It logs nothing.
func (c *Core) Reset() {
	c.watches.Reset(0)
	*c = Core{
		values: c.values[:0], vars: c.vars[:0], trail: c.trail[:0], frames: c.frames[:0],
		flags: c.flags[:0], marks: c.marks[:0], arena: c.arena[:0], watches: c.watches,
		deferred: c.deferred, ignored: NoRef, garbage: garbage{first: NoRef},
		names: names{of: c.names.of[:0], homes: c.names.homes[:0], limit: cnf.MaxVariable},
		log:   proofLog{out: c.log.out, named: c.log.named}, stop: c.stop,
	}
	c.allocate([]cnf.Lit{0, 0}).flags = transient // the clause at Binary
}

// Census returns the current counts.
func (c *Core) Census() Census { return c.census }

// Clauses returns the number of irredundant clauses, binary ones included.
func (c *Core) Clauses() int { return c.census.Binary + c.census.Irredundant }

// Stopped reports whether the user has asked for the work to end.
func (c *Core) Stopped() bool { return c.stop.Load() }

// Refuted reports whether the empty clause has been derived.
func (c *Core) Refuted() bool { return c.refuted }

// Refute records the empty clause, which must follow by unit propagation.
func (c *Core) Refute() {
	if !c.refuted {
		c.refuted = true
		c.LogAdd(nil)
	}
}

// lengthTicks is the cost of looking up the literals of a long clause: a tick for 16, in whole blocks of 128.
func lengthTicks(size uint32) int64 { return int64(size >> 7 << 3) }

// TickClause counts the reading of a clause of so many literals.
func (c *Core) TickClause(size int) { c.Ticks += 1 + lengthTicks(uint32(size)) }

// Budget is the tick count at which a pass must end.
type Budget struct {
	c     *Core
	limit int64
}

// Allow returns a budget of so many ticks from now.
func (c *Core) Allow(ticks int64) Budget { return Budget{c, c.Ticks + ticks} }

// Left returns the ticks that remain; it is negative after an overdraft.
func (b Budget) Left() int64 { return b.limit - b.c.Ticks }

// Spent reports whether the pass must end: it is out of ticks, stopped, or has refuted the formula.
func (b Budget) Spent() bool { return b.c.Ticks >= b.limit || b.c.refuted || b.c.Stopped() }
