package weighted

import (
	"math/rand/v2"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// walker is a complete assignment, with a weight for each clause.
type walker struct {
	c       *core.Core
	formula *core.Snapshot
	random  *rand.Rand

	vars    []variable
	clauses []clause
	broken  []uint32  // the false clauses
	gainful []cnf.Var // every variable with a positive score, and some that had one
	flips   int64
}

type variable struct {
	flipped int64 // when it last was
	score   int32 // the weight that a flip would satisfy, less the weight that it would break
	value   bool
	listed  bool // in gainful
	stirred bool // a flip of a neighbour has changed its score since its own
}

type clause struct {
	satisfiers uint32
	// which is the XOR of the satisfying variables, so it names a sole one. In a false clause it is the index in broken.
	which  uint32
	weight int32
}

// newWalker starts from random values, and gives all clauses the same weight.
func newWalker(c *core.Core, formula *core.Snapshot, vars int, random *rand.Rand, weight int32) *walker {
	w := &walker{
		c: c, formula: formula, random: random, vars: make([]variable, vars), clauses: make([]clause, formula.Len()),
	}
	for v := range w.vars {
		w.vars[v] = variable{value: random.Uint32()&1 == 0, stirred: true}
	}
	for i := range uint32(len(w.clauses)) {
		state := &w.clauses[i]
		for _, l := range formula.Clause(i) {
			if w.vars[l.Var()].value != l.Negative() {
				state.satisfiers++
				state.which ^= uint32(l.Var())
			}
		}
		if state.satisfiers == 0 {
			state.which, w.broken = uint32(len(w.broken)), append(w.broken, i)
		}
		w.reweigh(i, weight)
	}
	return w
}

// credit adds to the score of v.
func (w *walker) credit(v cnf.Var, amount int32) {
	state := &w.vars[v]
	if state.score += amount; state.score > 0 && !state.listed {
		state.listed, w.gainful = true, append(w.gainful, v)
	}
}

// reweigh adds to the weight of a clause.
func (w *walker) reweigh(i uint32, amount int32) {
	state := &w.clauses[i]
	state.weight += amount
	w.c.Ticks++
	switch state.satisfiers {
	case 0:
		for _, l := range w.literals(i) {
			w.credit(l.Var(), amount)
		}
	case 1:
		w.credit(cnf.Var(state.which), -amount)
	}
}

func (w *walker) literals(i uint32) []cnf.Lit {
	lits := w.formula.Clause(i)
	w.c.Ticks += int64(len(lits) / 4)
	return lits
}

// with returns the clauses of l.
func (w *walker) with(l cnf.Lit) []uint32 {
	list := w.formula.With(l)
	w.c.Ticks += 1 + int64(len(list)/6)
	return list
}

func (w *walker) flip(v cnf.Var) {
	own, clauses, score := &w.vars[v], w.clauses, w.vars[v].score
	w.flips++
	own.value, own.flipped = !own.value, w.flips
	for _, i := range w.with(v.Lit(own.value)) {
		state := &clauses[i]
		switch state.satisfiers {
		case 0:
			last := w.broken[len(w.broken)-1]
			w.broken[state.which], clauses[last].which = last, state.which
			w.broken, state.which = w.broken[:len(w.broken)-1], 0
			w.stir(i, -state.weight)
		case 1:
			w.credit(cnf.Var(state.which), state.weight)
			w.vars[state.which].stirred = true
		}
		state.satisfiers++
		state.which ^= uint32(v)
	}
	for _, i := range w.with(v.Lit(!own.value)) {
		state := &clauses[i]
		state.satisfiers--
		state.which ^= uint32(v)
		switch state.satisfiers {
		case 0:
			state.which, w.broken = uint32(len(w.broken)), append(w.broken, i)
			w.stir(i, state.weight)
		case 1:
			w.vars[state.which].score -= state.weight
		}
	}
	own.score, own.stirred = 0, false
	w.credit(v, -score)
}

// stir credits the variables of a clause that has just become true or false.
func (w *walker) stir(i uint32, amount int32) {
	w.c.Ticks++
	for _, l := range w.literals(i) {
		w.credit(l.Var(), amount)
		w.vars[l.Var()].stirred = true
	}
}

// maxCandidates bounds the choice of a flip. Only the first descent has more to choose from.
const maxCandidates = 100

// best returns the variable with the highest positive score, and the oldest of several.
func (w *walker) best(onlyStirred bool) (best cnf.Var, found bool) {
	top := variable{}
	for i, tried := len(w.gainful)-1, 0; i >= 0 && (tried < maxCandidates || !found); i-- {
		v := w.gainful[i]
		state := &w.vars[v]
		if state.score <= 0 {
			last := len(w.gainful) - 1
			state.listed, w.gainful[i], w.gainful = false, w.gainful[last], w.gainful[:last]
			continue
		}
		if tried++; tried%4 == 0 {
			w.c.Ticks++
		}
		if (state.stirred || !onlyStirred) &&
			(state.score > top.score || state.score == top.score && state.flipped < top.flipped) {
			best, top, found = v, *state, true
		}
	}
	return best, found
}

// model returns the values by name. Those of level 0 come first, since their clauses were left out.
func (w *walker) model() cnf.Model {
	model := make(cnf.Model, w.c.Names())
	for v, state := range w.vars {
		fixed := w.c.RootValueOfName(cnf.Var(v).Pos())
		model[v] = fixed == core.True || fixed == core.Open && state.value
	}
	return model
}
