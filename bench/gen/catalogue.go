package gen

import (
	"fmt"

	"github.com/autark-sat/autark/internal/cnf"
)

// Family makes formulas of one kind from a size and a seed.
type Family struct {
	Name, Size  string // Size says what the size counts
	Least, Most int    // the bounds of the size; at Most a formula has some tens of millions of clauses
	Answer      cnf.Result
	Make        func(size int, seed uint64) *cnf.Formula
}

var (
	pigeonholes = Family{"pigeonhole", "holes", 1, 400, cnf.Unsat,
		func(holes int, _ uint64) *cnf.Formula { return Pigeonhole(holes) }}
	parities = Family{"parity", "variables in each sum", 1, 5e6, cnf.Unsat, Parity}
	miters   = Family{"miter", "bits of each factor", 1, 1500, cnf.Unsat,
		func(width int, _ uint64) *cnf.Formula { return Miter(width) }}
	// The densities of these two are near the thresholds, where either answer is likely and search is hardest.
	randoms = Family{"random", "variables of 3-SAT, with 4.26 clauses each", 3, 1e7, cnf.Unknown,
		func(vars int, seed uint64) *cnf.Formula { return Random(vars, int(4.26*float64(vars)), 3, seed) }}
	colourings = Family{"colouring", "vertices of mean degree 8.4, for four colours", 1, 2e6, cnf.Unknown,
		func(n int, seed uint64) *cnf.Formula { return Colouring(n, n*42/10, 4, seed) }}
	circuits = Family{"circuit", "clauses", 1000, 1e8, cnf.Sat, Circuit}
	twins    = Family{"twins", "clauses", 2000, 1e8, cnf.Unsat, Twins}
)

// Families lists the families that scale with one number.
var Families = append([]Family{pigeonholes, parities, miters, randoms, colourings, hiddenCliques, circuits, twins},
	Lopsided...)

// Member is a formula of a suite.
type Member struct {
	Family Family
	Size   int
}

// Name returns the member's file name.
func (m Member) Name() string { return fmt.Sprintf("%s-%d.cnf", m.Family.Name, m.Size) }

// Suites are sets of formulas by name: standard takes a good CDCL solver up to seconds each, small is within reach
// of DPLL, and lopsided and scale have long clauses, busy literals and circuits at two sizes.
var Suites = map[string][]Member{
	"standard": {
		{pigeonholes, 8}, {pigeonholes, 9}, {parities, 26}, {parities, 30}, {parities, 34},
		{miters, 7}, {miters, 8}, {randoms, 220}, {randoms, 240}, {randoms, 260}, {randoms, 280},
		{colourings, 130}, {colourings, 150}, {colourings, 170}, {circuits, 60000}, {circuits, 200000},
	},
	"small": {
		{pigeonholes, 7}, {pigeonholes, 8}, {pigeonholes, 9}, {parities, 14}, {parities, 17}, {parities, 20},
		{miters, 5}, {miters, 6}, {miters, 7}, {randoms, 140}, {randoms, 160}, {randoms, 180}, {randoms, 200},
		{colourings, 60}, {colourings, 80}, {colourings, 100},
	},
	"lopsided": lopsidedSuite(),
	"scale":    {{circuits, 600000}, {circuits, 6000000}, {twins, 600000}, {twins, 6000000}},
}
