package core

import (
	"iter"
	"math"
	"unsafe"

	"github.com/autark-sat/autark/internal/cnf"
)

// Ref names a clause by its offset in the arena. It goes stale when garbage is collected.
type Ref uint32

const (
	// Binary marks the watch of a binary clause, which has no place in the arena. The arena starts with a
	// scratch clause, so that Binary also names the binary clause of the latest conflict.
	Binary Ref = 0
	// NoRef stands where there is no clause.
	NoRef Ref = math.MaxUint32

	headerWords     = cnf.ClauseWords
	firstRef    Ref = headerWords + 2
	maxArena        = cnf.MaxWords // a Reason needs the top bit

	// filler pads the words that a clause frees when it shrinks. No header starts with it.
	filler = cnf.NoLit
)

// Clause is the header of a clause; its literals follow it in the arena, the two watched ones first.
// A pointer to it is valid until the next clause is added.
type Clause struct {
	size     uint32
	searched uint32 // where the last search for a watch ended (Gent, JAIR 2013)
	Activity Activity
	// Glue is the number of decision levels in a redundant clause, less one. It only falls.
	Glue  uint8
	flags clauseFlags
}

type clauseFlags uint8

const (
	redundant clauseFlags = 1 << iota
	discarded
	transient // an unwatched reason or conflict, which is no part of the formula
	vivified
)

// Size returns the number of literals.
func (cl *Clause) Size() int { return int(cl.size) }

// Lits returns the literals, in place.
func (cl *Clause) Lits() []cnf.Lit {
	if cl.size == 0 {
		return nil // the address behind the header may lie outside the arena
	}
	return unsafe.Slice((*cnf.Lit)(unsafe.Add(unsafe.Pointer(cl), 4*headerWords)), cl.size)
}

// Redundant reports whether the clause was learned, and may be dropped.
func (cl *Clause) Redundant() bool { return cl.flags&redundant != 0 }

// Live reports whether the clause is part of the formula, as a given or a learned clause.
func (cl *Clause) Live() bool { return cl.flags&(discarded|transient) == 0 }

// Vivified reports whether the current sweep of vivification has already tried the clause.
func (cl *Clause) Vivified() bool { return cl.flags&vivified != 0 }

// SetVivified sets what Vivified reports.
func (cl *Clause) SetVivified(tried bool) {
	cl.flags &^= vivified
	if tried {
		cl.flags |= vivified
	}
}

// Clause returns the clause at ref.
func (c *Core) Clause(ref Ref) *Clause { return (*Clause)(unsafe.Pointer(at(c.arena, ref))) }

// Lits returns the literals of the clause at ref, in place.
func (c *Core) Lits(ref Ref) []cnf.Lit {
	start := uint(ref) + headerWords
	return c.arena[start : start+uint(c.Clause(ref).size)]
}

// Arena yields the live clauses that are in the arena now, oldest first. The loop may add, shrink and discard.
func (c *Core) Arena() iter.Seq2[Ref, *Clause] {
	return func(yield func(Ref, *Clause) bool) {
		for ref, end := firstRef, c.end(); ref < end; ref = c.next(ref) {
			if cl := c.Clause(ref); cl.Live() && !yield(ref, cl) {
				return
			}
		}
	}
}

func (c *Core) end() Ref { return Ref(len(c.arena)) }

func (c *Core) next(ref Ref) Ref {
	ref += headerWords + Ref(c.Clause(ref).size)
	for ref < c.end() && c.arena[ref] == filler {
		ref++
	}
	return ref
}

// CapacityError is the value of the panic with which the solver gives up when 32-bit offsets run out.
type CapacityError string

func (e CapacityError) Error() string { return "too many " + string(e) + " for 32-bit offsets" }

func (c *Core) allocate(lits []cnf.Lit) *Clause {
	ref := c.end()
	c.reserveArena(headerWords + len(lits))
	c.arena = append(append(c.arena, cnf.Lit(len(lits)), 2, 0), lits...)
	return c.Clause(ref)
}

func (c *Core) reserveArena(words int) {
	if words > maxArena-len(c.arena) {
		panic(CapacityError("clauses"))
	}
	c.arena = reserve(c.arena, words)
}

// MakeRoom prepares for clauses of so many words, and an eighth beyond. Refs stay valid, but literals must be fetched
// anew. That lets the arena move in parts, where the addition of a clause would have to keep both copies.
func (c *Core) MakeRoom(words int) {
	if needed := len(c.arena) + words; min(needed+needed/8, maxArena) > cap(c.arena) {
		c.moveArena(needed)
	}
}

func (c *Core) moveArena(words int) { c.arena = moved(c.arena, min(words+words/2, maxArena)) }

// trimArena frees the memory behind the last clause.
func (c *Core) trimArena() {
	if oversized(c.arena, len(c.arena)) {
		c.moveArena(len(c.arena))
	}
	release(c.arena[len(c.arena):cap(c.arena)])
}

// Explain stores false literals as the conflict or the reason of a constraint that is not a clause. One
// explanation may serve several implied literals. It lives for as long as it is a reason.
func (c *Core) Explain(lits []cnf.Lit) Ref {
	ref := c.end()
	c.allocate(lits).flags = transient
	c.garbage.note(ref, headerWords+len(lits))
	return ref
}
