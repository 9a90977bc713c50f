package eliminate

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// occurrences lists the irredundant clauses of each literal while they are detached. Discarded clauses leave the
// lists lazily. The Blocker of an entry holds a signature of the clause, or of a clause that it once was.
type occurrences struct {
	c      *core.Core
	lists  *core.Lists[core.Watch]
	counts []uint32 // live clauses, by literal
	marked []bool   // by literal; all false between uses
}

// signature has a bit for each variable. A clause whose signature has a bit that another's lacks is no subset.
func signature(lits []cnf.Lit) cnf.Lit {
	var bits cnf.Lit
	for _, l := range lits {
		bits |= 1 << (uint32(l.Var()) * 0x9E3779B1 >> 27) // Fibonacci hashing
	}
	return bits
}

func newOccurrences(c *core.Core, maxSize int) occurrences {
	o := occurrences{c: c, counts: make([]uint32, 2*c.Vars()), marked: make([]bool, 2*c.Vars())}
	o.connect(maxSize)
	return o
}

// connect makes the lists anew.
func (o *occurrences) connect(maxSize int) {
	c := o.c
	o.lists = c.BorrowLists()
	clear(o.counts)
	for _, cl := range c.Arena() {
		if !cl.Redundant() && cl.Size() <= maxSize {
			for _, l := range cl.Lits() {
				o.lists.Expect(l)
			}
		}
	}
	o.lists.Arrange()
	for ref, cl := range c.Arena() {
		if !cl.Redundant() && cl.Size() <= maxSize {
			o.link(ref)
		}
	}
}

func (o *occurrences) link(ref core.Ref) {
	lits := o.c.Lits(ref)
	entry := core.Watch{Blocker: signature(lits), Ref: ref}
	for _, l := range lits {
		o.lists.Push(l, entry)
		o.counts[l]++
	}
	o.c.Ticks += int64(len(lits))
}

// unlink takes a clause from the list of one literal.
func (o *occurrences) unlink(l cnf.Lit, ref core.Ref) {
	list := o.lists.Of(l)
	i := slices.IndexFunc(list, func(w core.Watch) bool { return w.Ref == ref })
	list[i] = list[len(list)-1]
	o.lists.Truncate(l, len(list)-1)
	o.counts[l]--
	o.c.Ticks += 1 + int64(i)/16
}

func (o *occurrences) discard(ref core.Ref) {
	for _, l := range o.c.Lits(ref) {
		o.counts[l]--
	}
	o.c.Discard(ref)
}

// live appends the live clauses of l to refs.
func (o *occurrences) live(refs []core.Ref, l cnf.Lit) []core.Ref {
	list, kept := o.lists.Of(l), 0
	for _, w := range list {
		if o.c.Clause(w.Ref).Live() {
			refs, list[kept] = append(refs, w.Ref), w
			kept++
		}
	}
	o.lists.Truncate(l, kept)
	o.c.Ticks += 1 + int64(len(list))
	return refs
}

// appendWithout appends the literals of a clause, less one.
func (o *occurrences) appendWithout(lits []cnf.Lit, ref core.Ref, excess cnf.Lit) []cnf.Lit {
	o.c.TickClause(o.c.Clause(ref).Size())
	for _, l := range o.c.Lits(ref) {
		if l != excess {
			lits = append(lits, l)
		}
	}
	return lits
}

func (o *occurrences) mark(lits []cnf.Lit, on bool) {
	for _, l := range lits {
		o.marked[l] = on
	}
}
