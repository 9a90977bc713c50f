package circuit

import (
	"math/bits"

	"github.com/autark-sat/autark/internal/cnf"
)

// maxCut is the most leaves of a cut. Its truth table fills 64 bits.
const maxCut = 6

// cut is a set of nodes that determine a later one, and the function by which they do.
type cut struct {
	leaves [maxCut]cnf.Var // rising
	size   uint8
	volume uint8   // at least the number of gates between the leaves and the node
	flow   float32 // its own clauses, and its share of those below
	table  uint64
	filter uint64 // a bit for each leaf, by its number modulo 64
}

func trivialCut(node cnf.Var) cut {
	return cut{leaves: [maxCut]cnf.Var{node}, size: 1, table: columns[0].a, filter: 1 << (node % 64)}
}

// unite gives k the leaves of both cuts, unless they are too many.
func (k *cut) unite(a, b *cut) bool {
	if k.filter = a.filter | b.filter; bits.OnesCount64(k.filter) > maxCut {
		return false
	}
	i, j, size := uint8(0), uint8(0), uint8(0)
	for ; i < a.size || j < b.size; size++ {
		switch {
		case size == maxCut:
			return false
		case j == b.size || i < a.size && a.leaves[i] < b.leaves[j]:
			k.leaves[size] = a.leaves[i]
			i++
		default:
			if i < a.size && a.leaves[i] == b.leaves[j] {
				i++
			}
			k.leaves[size] = b.leaves[j]
			j++
		}
	}
	clear(k.leaves[size:])
	k.size, k.volume = size, a.volume+b.volume+1
	return true
}

// tableOver returns the table of k over the leaves of a wider cut.
func (k *cut) tableOver(wider *cut) uint64 {
	table, i := k.table, int(k.size)-1
	for j := int(wider.size) - 1; i >= 0 && j > i; j-- {
		if wider.leaves[j] == k.leaves[i] {
			// The table ignores variable j, so a swap moves variable i there.
			shift, mask := 1<<j-1<<i, columns[i].a&^columns[j].a
			differ := (table ^ table>>shift) & mask
			table ^= differ | differ<<shift
			i--
		}
	}
	return table
}

// covers finds irredundant sums of products (Minato and Morreale), and remembers their sizes.
type covers struct {
	rows  []row
	sizes [1 << 12]coverSize
}

type coverSize struct {
	table uint64
	rows  uint8
}

// of returns the clauses of a gate with a truth table. They are valid until the next call.
func (s *covers) of(table uint64) []row {
	s.rows = s.rows[:0]
	s.cover(table, table, maxCut-1, row{plain: outputBit})
	s.cover(^table, ^table, maxCut-1, row{negated: outputBit})
	return s.rows
}

func (s *covers) size(table uint64) int {
	entry := &s.sizes[table*0x9E3779B97F4A7C15>>52]
	if entry.table != table || entry.rows == 0 {
		*entry = coverSize{table, uint8(len(s.of(table)))}
	}
	return int(entry.rows)
}

// cover adds extensions of a clause, by variables up to top, that fire on all of lower and only within upper.
// It returns where they fire.
func (s *covers) cover(lower, upper uint64, top int, clause row) uint64 {
	switch {
	case lower == 0:
		return 0
	case upper == ^uint64(0):
		s.rows = append(s.rows, clause)
		return upper
	}
	lower0, lower1 := cofactors(lower, top)
	upper0, upper1 := cofactors(upper, top)
	when0 := s.cover(lower0&^upper1, upper0, top-1, row{clause.plain | 1<<top, clause.negated})
	when1 := s.cover(lower1&^upper0, upper1, top-1, row{clause.plain, clause.negated | 1<<top})
	either := s.cover(lower0&^when0|lower1&^when1, upper0&upper1, top-1, clause)
	return when0&^columns[top].a | when1&columns[top].a | either
}

func cofactors(table uint64, v int) (when0, when1 uint64) {
	when0, when1 = table&^columns[v].a, table&columns[v].a
	return when0 | when0<<(1<<v), when1 | when1>>(1<<v)
}
