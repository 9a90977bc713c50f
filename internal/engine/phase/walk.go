package phase

import (
	"math"
	"math/rand/v2"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// WalkStats counts the work of local search.
type WalkStats struct {
	Walks  int64 `json:"walks"`
	Flips  int64 `json:"flips"`
	Models int64 `json:"models"`
}

// walker is the ProbSAT local search (Balint and Schöning, SAT 2012) over the irredundant clauses.
type walker struct {
	c       *core.Core
	formula *core.Snapshot
	random  *rand.Rand

	signs   []sign
	clauses []clauseState
	breaks  []uint32 // by variable: the clauses that it alone satisfies
	broken  []uint32 // the false clauses

	weights    [64]float64 // by break count
	cumulative []float64

	fewest int       // false clauses under the best assignment
	since  []cnf.Var // flipped since the best assignment was saved, as far as its capacity goes
}

type clauseState struct {
	satisfiers uint32
	// which is the XOR of the satisfying variables, so it names a sole one. In a false clause it is the
	// index in broken.
	which uint32
}

// Walk improves the saved phases by local search, and reports whether they now satisfy every clause.
// The level must be 0, and propagated.
func (p *Phases) Walk(c *core.Core, random *rand.Rand, ticks int64, stats *WalkStats) bool {
	w := walker{c: c, formula: c.Snapshot(math.MaxInt), random: random, signs: append([]sign(nil), p.saved...)}
	stats.Walks++
	w.setWeights(stats.Walks%2 == 1)
	w.count()
	w.fewest, w.since = len(w.broken), make([]cnf.Var, 0, c.Vars()/4+1)
	for budget := c.Allow(ticks); len(w.broken) > 0 && !budget.Spent(); stats.Flips++ {
		l := w.pick()
		w.flip(l)
		w.remember(l.Var(), p.saved)
	}
	if w.fewest == 0 {
		stats.Models++
	}
	return w.fewest == 0
}

// setWeights makes a flip less likely by a constant factor for each clause that it breaks. The factors fitted
// to clause sizes 3 to 7 are ProbSAT's; structured formulas often do better with 2.
func (w *walker) setWeights(fitted bool) {
	base := 2.0
	if fitted && w.formula.Len() > 0 {
		bases := [...]float64{2, 2, 2.3, 2.5, 2.85, 3.7, 5.1, 7.4, 7.4}
		size := min(float64(w.formula.Literals())/float64(w.formula.Len()), 7)
		whole, part := math.Modf(size)
		base = bases[int(whole)]*(1-part) + bases[int(whole)+1]*part
	}
	w.weights[0] = 1
	for i := 1; i < len(w.weights); i++ {
		w.weights[i] = w.weights[i-1] / base
	}
}

func (w *walker) count() {
	w.clauses, w.breaks = make([]clauseState, w.formula.Len()), make([]uint32, len(w.signs))
	for i := range uint32(len(w.clauses)) {
		state := &w.clauses[i]
		for _, l := range w.formula.Clause(i) {
			if w.signs[l.Var()] == sign(l&1) {
				state.satisfiers++
				state.which ^= uint32(l.Var())
			}
		}
		switch state.satisfiers {
		case 0:
			state.which = uint32(len(w.broken))
			w.broken = append(w.broken, i)
		case 1:
			w.breaks[state.which]++
		}
	}
}

// pick draws a literal of a false clause.
func (w *walker) pick() cnf.Lit {
	lits := w.formula.Clause(w.broken[w.random.IntN(len(w.broken))])
	sum := 0.0
	w.cumulative = w.cumulative[:0]
	for _, l := range lits {
		sum += w.weights[min(int(w.breaks[l.Var()]), len(w.weights)-1)]
		w.cumulative = append(w.cumulative, sum)
	}
	w.c.Ticks += 2 + int64(len(lits))/4
	i, drawn := 0, sum*w.random.Float64()
	for i < len(lits)-1 && w.cumulative[i] <= drawn {
		i++
	}
	return lits[i]
}

// flip makes a false literal true.
func (w *walker) flip(l cnf.Lit) {
	v, gained, lost := uint32(l.Var()), w.formula.With(l), w.formula.With(l.Not())
	clauses, breaks := w.clauses, w.breaks
	w.signs[v] ^= 1
	w.c.Ticks += 2 + int64(len(gained)+len(lost))/3
	for _, i := range gained {
		state := &clauses[i]
		switch state.satisfiers {
		case 0:
			last := w.broken[len(w.broken)-1]
			w.broken[state.which], clauses[last].which = last, state.which
			w.broken, state.which = w.broken[:len(w.broken)-1], 0
			breaks[v]++
		case 1:
			breaks[state.which]--
		}
		state.satisfiers++
		state.which ^= v
	}
	for _, i := range lost {
		state := &clauses[i]
		state.satisfiers--
		state.which ^= v
		switch state.satisfiers {
		case 0:
			state.which = uint32(len(w.broken))
			w.broken = append(w.broken, i)
			breaks[v]--
		case 1:
			breaks[state.which]++
		}
	}
}

// remember keeps best equal to the assignment with the fewest false clauses, in constant time for each flip.
func (w *walker) remember(flipped cnf.Var, best []sign) {
	overflown := len(w.since) == cap(w.since)
	if !overflown {
		w.since = append(w.since, flipped)
	}
	if len(w.broken) >= w.fewest {
		return
	}
	if overflown {
		copy(best, w.signs)
	}
	for _, v := range w.since {
		best[v] = w.signs[v]
	}
	w.fewest, w.since = len(w.broken), w.since[:0]
}
