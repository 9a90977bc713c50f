package gen

import (
	"fmt"
	"iter"
	"math/bits"

	"github.com/autark-sat/autark/internal/cnf"
)

// MaxOracleVars is the most variables that Satisfiable, Models and CountModels take. They panic on more.
const MaxOracleVars = 30

// columns are the truth tables of the first variables. A word holds 64 rows, which differ in these alone.
var columns = [...]uint64{
	0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0,
	0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000,
}

// Satisfiable reports, by truth table, whether f has a model in which the assumptions hold.
// They must be over variables of f.
func Satisfiable(f *cnf.Formula, assumptions ...cnf.Lit) bool {
	for first, rows := range table(f) {
		for _, l := range assumptions {
			rows &= column(l, first)
		}
		if rows != 0 {
			return true
		}
	}
	return false
}

// Models returns every model of f over its f.Vars variables.
func Models(f *cnf.Formula) []cnf.Model {
	var models []cnf.Model
	for first, rows := range table(f) {
		for ; rows != 0; rows &= rows - 1 {
			row := first + uint64(bits.TrailingZeros64(rows))
			m := make(cnf.Model, f.Vars)
			for v := range m {
				m[v] = row>>v&1 == 1
			}
			models = append(models, m)
		}
	}
	return models
}

// CountModels returns len(Models(f)) without building them.
func CountModels(f *cnf.Formula) int {
	count := 0
	for _, rows := range table(f) {
		count += bits.OnesCount64(rows)
	}
	return count
}

// table yields the truth table of f a word at a time, with the number of the word's first row.
// Bit v of a row's number is the value of variable v.
func table(f *cnf.Formula) iter.Seq2[uint64, uint64] {
	if f.Vars > MaxOracleVars {
		panic(fmt.Sprintf("gen: a truth table of %d variables is too large", f.Vars))
	}
	height := uint64(1) << f.Vars
	return func(yield func(uint64, uint64) bool) {
		for first := uint64(0); first < height; first += 64 {
			rows := ^uint64(0) >> (64 - min(height, 64))
			for i := 0; i < f.Len() && rows != 0; i++ {
				var satisfied uint64
				for _, l := range f.Clause(i) {
					satisfied |= column(l, first)
				}
				rows &= satisfied
			}
			if !yield(first, rows) {
				return
			}
		}
	}
}

// column returns the values of l in the 64 rows from first on.
func column(l cnf.Lit, first uint64) uint64 {
	values := -(first >> l.Var() & 1)
	if int(l.Var()) < len(columns) {
		values = columns[l.Var()]
	}
	if l.Negative() {
		return ^values
	}
	return values
}
