package core

import "github.com/autark-sat/autark/internal/cnf"

// Snapshot is a copy of the irredundant clauses, simplified by the trail, with full occurrence lists. It serves
// the passes that read the formula's structure while the watches stay in place.
type Snapshot struct {
	lits   []cnf.Lit
	starts []uint32 // clause i is lits[starts[i]:starts[i+1]]
	occurs []uint32 // clause numbers, grouped by literal
	firsts []uint32 // by literal, into occurs
}

// Snapshot copies the irredundant clauses of up to maxSize literals, binary ones first. The trail must be
// propagated.
func (c *Core) Snapshot(maxSize int) *Snapshot {
	s := &Snapshot{starts: NewArray[uint32](1, c.Clauses()+1), firsts: Zeroed([]uint32(nil), len(c.values)+2)}
	size := 2 * c.census.Binary
	for _, cl := range c.Arena() {
		if !cl.Redundant() && cl.Size() <= maxSize {
			size += cl.Size()
		}
	}
	if uint64(size) > cnf.MaxLiterals {
		panic(CapacityError("literals"))
	}
	s.lits = NewArray[cnf.Lit](0, size)
	for a, b := range c.Binaries() {
		s.add(c, []cnf.Lit{a, b})
	}
	for _, cl := range c.Arena() {
		if !cl.Redundant() && cl.Size() <= maxSize {
			s.add(c, cl.Lits())
		}
	}
	s.index()
	c.Ticks += int64(len(s.lits))
	return s
}

// SnapshotOf copies a formula over names, simplified by level 0 and with no variable twice in a clause. It reports
// false if that leaves a clause empty, or if it was stopped.
func (c *Core) SnapshotOf(f cnf.Clauses) (_ *Snapshot, open bool) {
	size := f.Size()
	s := &Snapshot{
		lits: NewArray[cnf.Lit](0, size.Literals), starts: NewArray[uint32](1, size.Clauses+1),
		firsts: Zeroed([]uint32(nil), 2*size.Vars+2),
	}
	holder := make([]uint32, 2*size.Vars) // by literal: one more than the last clause that has it
	c.Ticks += int64(size.Literals + size.Vars)
clauses:
	for i, clause := range f.All() {
		start, id := len(s.lits), uint32(i+1)
		for _, l := range clause {
			switch value := c.RootValueOfName(l); {
			case value == True || holder[l.Not()] == id:
				s.lits = s.lits[:start]
				continue clauses
			case value == Open && holder[l] != id:
				s.lits, holder[l] = append(s.lits, l), id
			}
		}
		if len(s.lits) == start || c.Stopped() {
			return nil, false
		}
		s.starts = append(s.starts, uint32(len(s.lits)))
	}
	s.index()
	return s, true
}

func (s *Snapshot) add(c *Core, clause []cnf.Lit) {
	start := len(s.lits)
	for _, l := range clause {
		switch c.Value(l) {
		case True:
			s.lits = s.lits[:start]
			return
		case Open:
			s.lits = append(s.lits, l)
		case False:
		}
	}
	s.starts = append(s.starts, uint32(len(s.lits)))
}

// index is a counting sort. Counting two places up leaves each list's start in place once it is filled.
func (s *Snapshot) index() {
	for _, l := range s.lits {
		s.firsts[l+2]++
	}
	for l := 1; l < len(s.firsts); l++ {
		s.firsts[l] += s.firsts[l-1]
	}
	s.occurs = Zeroed(s.occurs, len(s.lits))
	for i := range uint32(s.Len()) {
		for _, l := range s.Clause(i) {
			s.occurs[s.firsts[l+1]] = i
			s.firsts[l+1]++
		}
	}
}

// Len returns the number of clauses.
func (s *Snapshot) Len() int { return len(s.starts) - 1 }

// Literals returns the number of literal occurrences.
func (s *Snapshot) Literals() int { return len(s.lits) }

// Clause returns the literals of a clause.
func (s *Snapshot) Clause(i uint32) []cnf.Lit { return s.lits[s.starts[i]:s.starts[i+1]] }

// With returns the numbers of the clauses that contain l, ascending.
func (s *Snapshot) With(l cnf.Lit) []uint32 { return s.occurs[s.firsts[l]:s.firsts[l+1]] }
