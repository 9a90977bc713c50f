package circuit

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// function is a gate in normal form, so that gates that compute the same from equivalent inputs are equal. It is
// a truth table over sorted variables that all matter, false in its first row, or else a long AND of sorted literals.
type function struct {
	output cnf.Lit
	inputs []cnf.Lit
	table  uint16
}

// maxCongruentArity bounds the gates with rows that congruence looks at: a proof splits on all their inputs.
const maxCongruentArity = 4

var tableColumns = [maxCongruentArity]uint16{0xAAAA, 0xCCCC, 0xF0F0, 0xFF00}

func (f *function) equals(g *function) bool {
	return f.table == g.table && slices.Equal(f.inputs, g.inputs)
}

// hash is FNV-1a over words.
func (f *function) hash() uint64 {
	h := 0xcbf29ce484222325 ^ uint64(f.table)<<32
	for _, l := range f.inputs {
		h = (h ^ uint64(l)) * 0x100000001b3
		h ^= h >> 29
	}
	return h
}

// set makes f the normal form of a gate under the known equivalences and units.
func (f *function) set(c *core.Core, known classes, k *circuit, g gate) {
	inputs, rows := k.inputsOf(g), k.rowsOf(g)
	f.output, f.inputs, f.table = known.find(g.output), f.inputs[:0], 0
	for _, l := range inputs {
		if l = known.find(l); c.Value(l) == core.Open {
			f.inputs = append(f.inputs, l)
		} else if g.isAnd() && c.Value(l) == core.False {
			f.inputs = f.inputs[:0]
			return
		}
	}
	slices.Sort(f.inputs)
	if f.inputs = slices.Compact(f.inputs); len(f.inputs) > maxCongruentArity {
		return
	}
	for i, l := range f.inputs {
		f.inputs[i] = l.Var().Pos()
	}
	f.inputs = slices.Compact(f.inputs)
	for f.tabulate(c, known, inputs, rows); f.dropIdleInput(); {
		f.tabulate(c, known, inputs, rows)
	}
	if f.table&1 != 0 {
		f.output, f.table = f.output.Not(), ^f.table
	}
}

// tabulate evaluates the gate on all rows at once. A variable that is no input of f counts as false.
func (f *function) tabulate(c *core.Core, known classes, inputs []cnf.Lit, rows []row) {
	column := func(l cnf.Lit) (column uint16) {
		l = known.find(l)
		if i := slices.Index(f.inputs, l.Var().Pos()); i >= 0 {
			column = tableColumns[i]
		} else if c.Value(l.Var().Pos()) == core.True {
			column = ^column
		}
		return column ^ -uint16(l&1)
	}
	if len(rows) == 0 {
		f.table = ^uint16(0)
		for _, l := range inputs {
			f.table &= column(l)
		}
		return
	}
	var words [maxCongruentArity]word
	for i, l := range inputs {
		words[i].a = uint64(column(l))
	}
	f.table = uint16(evaluate(columnLits, rows, words[:]).a)
}

func (f *function) dropIdleInput() bool {
	for i := range f.inputs {
		if rows := tableColumns[i]; f.table&rows>>(1<<i) == f.table&^rows {
			f.inputs = slices.Delete(f.inputs, i, i+1)
			return true
		}
	}
	return false
}
