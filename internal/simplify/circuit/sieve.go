package circuit

import (
	"math/bits"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// sieve looks for a definition among the clauses of a variable. Clauses are one if those of one sign each clash with
// all of the other, and some clause fires on any input.
type sieve struct {
	c        *core.Core
	position []uint8   // by variable: one more than its index in near, or 0
	near     []cnf.Var // the other variables in the clauses
	sides    [2][]sketch

	// The definition.
	inputs []cnf.Lit
	rows   []row
}

// sketch is a clause, with a bit for each literal of a near variable.
type sketch struct {
	plain, negated uint64
	id             uint32
}

const (
	maxSide = 64 // clauses of one sign
	maxNear = 64
)

func newSieve(c *core.Core) sieve { return sieve{c: c, position: make([]uint8, c.Vars())} }

func (s *sieve) reset() {
	for _, v := range s.near {
		s.position[v] = 0
	}
	s.near, s.sides[0], s.sides[1] = s.near[:0], s.sides[0][:0], s.sides[1][:0]
}

// add takes a clause that holds output, and reports whether there was room.
func (s *sieve) add(output cnf.Lit, clause []cnf.Lit, id uint32) bool {
	s.c.Ticks++
	var masks [2]uint64
	for _, l := range clause {
		if l == output {
			continue
		}
		if s.position[l.Var()] == 0 {
			if len(s.near) == maxNear {
				return false
			}
			s.near = append(s.near, l.Var())
			s.position[l.Var()] = uint8(len(s.near))
		}
		masks[l&1] |= 1 << (s.position[l.Var()] - 1)
	}
	side := &s.sides[output&1]
	*side = append(*side, sketch{masks[0], masks[1], id})
	return len(*side) <= maxSide
}

func (k sketch) held() uint64 { return k.plain | k.negated }

func (k sketch) clashes(other sketch) bool { return k.plain&other.negated|k.negated&other.plain != 0 }

// defines reports whether it has found a definition, and leaves only its clauses.
func (s *sieve) defines() bool {
	for s.dropPure() {
		if side, worst := s.worst(); worst >= 0 {
			s.sides[side] = slices.Delete(s.sides[side], worst, worst+1)
			continue
		}
		// A reader's clause may fit in by accident, and brings along an input that the rest can do without.
		all := s.union()
		for m := all.held(); m != 0; m &= m - 1 {
			if input := m & -m; s.weight(input) >= wordBits && s.tabulate(input) {
				s.drop(input)
			}
		}
		return s.tabulate(0)
	}
	return false
}

// worst returns the clause that fails to clash with the greatest share of the other side, or -1 if none fails.
func (s *sieve) worst() (worstSide, worst int) {
	worst, most := -1, 0
	for sign, side := range s.sides {
		for i, k := range side {
			misses := 0
			for _, other := range s.sides[1-sign] {
				if !k.clashes(other) {
					misses += len(side)
				}
			}
			if misses > most {
				worstSide, worst, most = sign, i, misses
			}
		}
	}
	s.c.Ticks += int64(len(s.sides[0])*len(s.sides[1])) / 4
	return worstSide, worst
}

// dropPure drops the clauses with a literal whose negation is in no other, since the rest must cover their inputs
// too. It reports whether enough are left to fire on all inputs.
func (s *sieve) dropPure() bool {
	for all := s.union(); all.plain != all.negated; all = s.union() {
		s.drop(all.plain ^ all.negated)
	}
	return s.weight(0) >= wordBits && len(s.sides[0]) > 0 && len(s.sides[1]) > 0
}

func (s *sieve) drop(variables uint64) {
	for sign, side := range s.sides {
		s.c.Ticks += int64(len(side) / 4)
		s.sides[sign] = slices.DeleteFunc(side, func(k sketch) bool { return k.held()&variables != 0 })
	}
}

func (s *sieve) union() (all sketch) {
	for _, side := range s.sides {
		for _, k := range side {
			all.plain, all.negated = all.plain|k.plain, all.negated|k.negated
		}
	}
	return all
}

// weight adds up the patterns of a word on which each clause without some variables fires.
func (s *sieve) weight(without uint64) (patterns int) {
	for _, side := range s.sides {
		s.c.Ticks += int64(len(side) / 8)
		for _, k := range side {
			if k.held()&without == 0 {
				patterns += wordBits >> bits.OnesCount64(k.held())
			}
		}
	}
	return patterns
}

// tabulate makes the definition of the clauses without some variables, and reports whether it is one.
func (s *sieve) tabulate(without uint64) bool {
	support := s.union().held() &^ without
	if bits.OnesCount64(support) > maxTableArity || support == 0 {
		return false
	}
	s.inputs, s.rows = s.inputs[:0], s.rows[:0]
	for m := support; m != 0; m &= m - 1 {
		s.inputs = append(s.inputs, s.near[bits.TrailingZeros64(m)].Pos())
	}
	var covered word
	for sign, side := range s.sides {
		output := [...]row{{plain: outputBit}, {negated: outputBit}}[sign]
		for _, k := range side {
			r := row{squeeze(k.plain, support) | output.plain, squeeze(k.negated, support) | output.negated}
			if s.c.Ticks++; k.held()&without == 0 && !slices.Contains(s.rows, r) {
				s.rows, covered = append(s.rows, r), covered.or(r.fires(columnLits, columns[:]))
			}
		}
	}
	return covered == allOnes
}

// reversible returns the inputs of the definition whose change always changes the output.
func (s *sieve) reversible() (flipping uint8) {
	inAll := ^uint16(0)
	for _, r := range s.rows {
		inAll &= r.held()
	}
	for function := evaluate(columnLits, s.rows, columns[:]); inAll != 0; inAll &= inAll - 1 {
		i, flipped := bits.TrailingZeros16(inAll), columns
		if flipped[i] = flipped[i].not(); evaluate(columnLits, s.rows, flipped[:]) == function.not() {
			flipping |= 1 << i
		}
	}
	return flipping
}

// squeeze returns the bits of x that mask selects, side by side.
func squeeze(x, mask uint64) (packed uint16) {
	for i := 0; mask != 0; i, mask = i+1, mask&(mask-1) {
		packed |= uint16(x>>bits.TrailingZeros64(mask)&1) << i
	}
	return packed
}
