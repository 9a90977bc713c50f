package counting

import (
	"cmp"
	"math"
	"slices"

	"github.com/autark-sat/autark/internal/engine/core"
)

// simplex looks for values from 0 to 1 under linear constraints, by the dual simplex method on a sparse tableau of
// integers.
//
// Its variables are the caller's, and then for each constraint its left side, which has only an upper bound.
type simplex struct {
	c      *core.Core
	given  int32 // the number of the caller's variables
	vars   []variable
	rows   []equation
	need   []float32 // by row: how far its basic variable is out of bounds, for the length of the row
	buffer []term
	pivots int64
}

type variable struct {
	upper  int64
	raised bool    // it rests at its upper bound
	row    int32   // in which it is basic, or -1
	cost   float64 // of moving it off its bound. Costs only steer: distinct ones keep the method from cycling.
	rows   []int32 // that have it, or once had
}

// equation says that the basic variable, times the scale, is the sum of the terms.
type equation struct {
	basic int32
	scale int64
	terms []term // ascending
	value int64  // of that sum
}

type term struct{ variable, factor int32 }

func newSimplex(c *core.Core, vars, constraints int) *simplex {
	s := &simplex{
		c: c, given: int32(vars), vars: make([]variable, 0, vars+constraints), rows: make([]equation, 0, constraints),
	}
	for i := range vars {
		_, spread := math.Modf(float64(i) * float64(i) * math.Phi)
		s.vars = append(s.vars, variable{upper: 1, row: -1, cost: 1 + spread})
	}
	return s
}

// constrain bounds a sum of the caller's variables from above.
func (s *simplex) constrain(terms []term, most int) {
	i := int32(len(s.rows))
	slices.SortFunc(terms, func(a, b term) int { return cmp.Compare(a.variable, b.variable) })
	for _, t := range terms {
		s.vars[t.variable].rows = append(s.vars[t.variable].rows, i)
	}
	s.rows, s.need = append(s.rows, equation{basic: s.given + i, scale: 1, terms: terms}), append(s.need, 0)
	s.vars = append(s.vars, variable{upper: int64(most), row: i})
	s.rate(i)
}

// solve returns the factors of a contradictory sum of the constraints, or reports that it has a solution, or gives up.
func (s *simplex) solve(budget core.Budget) (factors []int64, feasible bool) {
	for !budget.Spent() {
		worst, need := -1, float32(0)
		for i, n := range s.need {
			if n > need {
				worst, need = i, n
			}
		}
		if s.c.Ticks += 1 + int64(len(s.need)/32); worst < 0 {
			return nil, true
		}
		e := &s.rows[worst]
		entering, found := s.choose(e)
		if !found {
			return s.factors(e), false
		}
		if s.pivots++; !s.pivot(int32(worst), entering) {
			break
		}
	}
	return nil, false
}

// value returns the value of one of the caller's variables in the solution, if it is a whole number.
func (s *simplex) value(v int) (value int64, whole bool) {
	if i := s.vars[v].row; i >= 0 {
		return s.rows[i].value / s.rows[i].scale, s.rows[i].value%s.rows[i].scale == 0
	}
	return s.vars[v].resting(), true
}

func (v *variable) resting() int64 {
	if v.raised {
		return v.upper
	}
	return 0
}

func (s *simplex) rate(i int32) {
	e := &s.rows[i]
	excess := max(0, e.value-e.scale*s.vars[e.basic].upper)
	if e.basic < s.given {
		excess = max(excess, -e.value)
	}
	distance := float32(excess) / float32(e.scale)
	s.need[i] = distance * distance / float32(1+len(e.terms))
}

func (s *simplex) tooHigh(e *equation) bool { return e.value > e.scale*s.vars[e.basic].upper }

// choose returns the term that moves the basic variable towards its bound at the least cost, and updates the costs.
func (s *simplex) choose(e *equation) (entering term, found bool) {
	price, high := math.Inf(1), s.tooHigh(e)
	helps := func(t term) bool { return (t.factor > 0) == s.vars[t.variable].raised == high }
	weight := func(t term) float64 { return math.Abs(float64(t.factor)) }
	for _, t := range e.terms {
		if p := s.vars[t.variable].cost / weight(t); helps(t) && p < price {
			entering, price, found = t, p, true
		}
	}
	for _, t := range e.terms {
		if v := &s.vars[t.variable]; helps(t) {
			v.cost -= float64(price * weight(t)) // the conversion rules out a fused operation, so that runs repeat
		} else {
			v.cost += float64(price * weight(t))
		}
	}
	s.vars[e.basic].cost = price * float64(e.scale)
	s.c.Ticks += int64(len(e.terms) / 4)
	return entering, found
}

func (s *simplex) factors(e *equation) []int64 {
	factors := make([]int64, len(s.rows))
	for _, t := range append(e.terms, term{e.basic, int32(e.scale)}) {
		if t.variable >= s.given {
			factors[t.variable-s.given] = int64(max(t.factor, -t.factor))
		}
	}
	return factors
}
