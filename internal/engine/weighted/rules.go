package weighted

import "github.com/autark-sat/autark/internal/cnf"

// A rule says how weights change in a local minimum. No one of them suits all kinds of formula.
type rule uint8

const (
	// takeFromHeaviest moves weight to each false clause from the heaviest true clause that shares a literal with it:
	// DDFW (Ishtaiwi, Thornton, Sattar and Pham, CP 2005).
	takeFromHeaviest rule = iota
	// addAndSmooth adds weight to each false clause, and draws all weights towards their mean now and then. A variable
	// flips back only once a neighbour has changed: CCAnr (Cai, Luo and Su, SAT 2015).
	addAndSmooth
	// takeFromOneLiteral is takeFromHeaviest among the clauses of one random literal.
	takeFromOneLiteral
	ruleCount
)

// The amounts that move, in thousandths, are TaSSAT's (Chowdhury, Codel and Heule, TACAS 2024).
const (
	initialWeight = 200
	donorPart     = 75  // of the donor's weight
	initialPart   = 175 // of the initial weight
	randomDonors  = 10  // one in so many is any clause at all
	maxDraws      = 100
)

// Once the mean weight has passed maxMeanWeight, each clause keeps so many tenths of its distance from that.
const maxMeanWeight, keptTenths = 50, 3

// stepper returns the weight that clauses start with, and the step of the search.
func (r rule) stepper() (weight int32, step func(*walker)) {
	steps := [ruleCount]func(*walker){
		takeFromHeaviest:   func(w *walker) { w.transfer(true) },
		takeFromOneLiteral: func(w *walker) { w.transfer(false) },
		addAndSmooth:       new(smoother).step,
	}
	if r == addAndSmooth {
		return 1, steps[r]
	}
	return initialWeight, steps[r]
}

func (w *walker) transfer(allLiterals bool) {
	if v, found := w.best(false); found {
		w.flip(v)
		return
	}
	for _, i := range w.broken {
		if w.c.Stopped() {
			return
		}
		donor, weight := w.donor(i, allLiterals)
		amount := (donorPart*int64(weight) + initialPart*initialWeight) / 1000
		switch {
		case weight < initialWeight:
			continue
		case weight == initialWeight:
			amount = initialWeight
		}
		w.reweigh(donor, -int32(amount))
		w.reweigh(i, int32(amount))
	}
}

// donor looks for a true clause of at least the initial weight, to give some to a false one.
func (w *walker) donor(broken uint32, allLiterals bool) (donor uint32, weight int32) {
	if lits := w.literals(broken); w.random.IntN(randomDonors) > 0 {
		if !allLiterals {
			lits = lits[w.random.IntN(len(lits)):][:1]
		}
		donor, weight = w.heaviest(lits)
	}
	for draws := 0; weight < initialWeight && draws < maxDraws; draws++ {
		w.c.Ticks++
		if i := uint32(w.random.IntN(len(w.clauses))); w.clauses[i].satisfiers > 0 {
			donor, weight = i, w.clauses[i].weight
		}
	}
	return donor, weight
}

// maxNeighbours bounds the clauses of one literal that are looked at, since all false clauses may share a busy one.
const maxNeighbours = 1000

// heaviest returns the heaviest true clause with one of lits.
func (w *walker) heaviest(lits []cnf.Lit) (heaviest uint32, weight int32) {
	for _, l := range lits {
		list := w.formula.With(l)
		if len(list) > maxNeighbours {
			list = list[w.random.IntN(len(list)-maxNeighbours+1):][:maxNeighbours]
		}
		w.c.Ticks += 1 + int64(len(list)/8)
		for _, i := range list {
			if state := &w.clauses[i]; state.weight > weight && state.satisfiers > 0 {
				heaviest, weight = i, state.weight
			}
		}
	}
	return heaviest, weight
}

// smoother is the state of addAndSmooth.
type smoother struct{ added int64 }

func (s *smoother) step(w *walker) {
	clauses := int64(len(w.clauses))
	v, found := w.best(true)
	if !found {
		v, found = w.best(false)
		found = found && int64(w.vars[v].score) > 1+s.added/clauses
	}
	if !found {
		for _, i := range w.broken {
			w.reweigh(i, 1)
		}
		if s.added += int64(len(w.broken)); s.added > maxMeanWeight*clauses {
			s.smooth(w)
		}
		v = w.oldest(w.broken[w.random.IntN(len(w.broken))])
	}
	w.flip(v)
}

func (s *smoother) smooth(w *walker) {
	s.added = 0
	for i := range uint32(len(w.clauses)) {
		old := w.clauses[i].weight
		weight := int32((keptTenths*int64(old) + (10-keptTenths)*maxMeanWeight) / 10)
		w.reweigh(i, weight-old)
		s.added += int64(weight) - 1
	}
}

// oldest returns the variable of a clause that has gone longest without a flip.
func (w *walker) oldest(i uint32) cnf.Var {
	lits := w.literals(i)
	oldest := lits[0].Var()
	for _, l := range lits[1:] {
		if w.vars[l.Var()].flipped < w.vars[oldest].flipped {
			oldest = l.Var()
		}
	}
	return oldest
}
