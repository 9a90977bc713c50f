package checker_test

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// This file states the proof rules as plainly as possible, on signed numbers, and makes random proofs with them.

type formula [][]int

func (f formula) cnf() *cnf.Formula { return cnf.FromClauses(f...) }

func (f formula) satisfiable(vars int) bool {
	flat, model := f.cnf(), make(cnf.Model, vars)
	for bits := range 1 << vars {
		for v := range model {
			model[v] = bits>>v&1 == 1
		}
		if _, found := model.Falsified(flat); !found {
			return true
		}
	}
	return false
}

// propagate returns what follows from falsifying a clause.
func (f formula) propagate(clause []int) (isTrue map[int]bool, conflict bool) {
	isTrue = map[int]bool{}
	for _, l := range clause {
		if isTrue[l] {
			return nil, true
		}
		isTrue[-l] = true
	}
	for before := -1; before < len(isTrue); {
		before = len(isTrue)
		for _, c := range f {
			open := slices.Compact(slices.DeleteFunc(slices.Clone(c), func(l int) bool { return isTrue[-l] }))
			if len(open) == 0 {
				return nil, true
			}
			if len(open) == 1 {
				isTrue[open[0]] = true
			}
		}
	}
	return isTrue, false
}

func (f formula) implies(clause []int) bool {
	_, conflict := f.propagate(clause)
	return conflict
}

type step struct {
	deletion bool
	clause   []int
	set      []int       // besides the pivot
	image    map[int]int // by variable
}

func (f formula) allows(s step) bool {
	if f.implies(s.clause) || len(s.clause) == 0 {
		return f.implies(s.clause)
	}
	set := append([]int{s.clause[0]}, s.set...)
	for _, d := range f {
		if slices.ContainsFunc(d, func(l int) bool { return slices.Contains(set, l) }) {
			continue
		}
		goal := slices.Clone(s.clause)
		for _, l := range d {
			if to, mapped := s.image[max(l, -l)]; mapped {
				goal = append(goal, to*l/max(l, -l))
			} else if !slices.Contains(set, -l) {
				goal = append(goal, l)
			}
		}
		if !f.implies(goal) {
			return false
		}
	}
	return true
}

// refute appends a tree-like refutation of an unsatisfiable formula, below the assignment that falsifies a clause.
func (f formula) refute(steps []step, clause []int) []step {
	isTrue, conflict := f.propagate(clause)
	if conflict {
		return append(steps, step{clause: clause})
	}
	v := 1
	for isTrue[v] || isTrue[-v] {
		v++
	}
	left, right := append([]int{v}, clause...), append([]int{-v}, clause...)
	steps = append(f.refute(f.refute(steps, left), right), step{clause: clause})
	return append(steps, step{deletion: true, clause: left}, step{deletion: true, clause: right})
}

func (s step) numbers() []int {
	numbers := slices.Clone(s.clause)
	if len(s.set)+len(s.image) > 0 {
		numbers = append(append(numbers, s.clause[0]), s.set...)
	}
	if len(s.image) > 0 {
		numbers = append(numbers, s.clause[0])
	}
	for _, v := range slices.Sorted(maps.Keys(s.image)) {
		numbers = append(numbers, v, s.image[v])
	}
	return numbers
}

func encode(steps []step, asBinary bool) []byte {
	var out []byte
	for _, s := range steps {
		switch {
		case s.deletion && asBinary:
			out = append(out, 'd')
		case s.deletion:
			out = append(out, "d "...)
		case asBinary:
			out = append(out, 'a')
		}
		for _, n := range s.numbers() {
			if asBinary {
				out = binary.AppendUvarint(out, uint64(max(2*n, 1-2*n)))
			} else {
				out = fmt.Append(out, n, " ")
			}
		}
		if asBinary {
			out = append(out, 0)
		} else {
			out = append(out, "0\n"...)
		}
	}
	return out
}

func randomLiterals(rng *rand.Rand, vars, n int) []int {
	lits := rng.Perm(vars)[:n]
	for i := range lits {
		lits[i] = (lits[i] + 1) * (1 - 2*rng.IntN(2))
	}
	return lits
}

// randomAddition draws a clause and, by kind, no witness (0), one that sets literals (1), or maps some too (2).
func randomAddition(rng *rand.Rand, vars, kind int) step {
	s := step{clause: randomLiterals(rng, vars, 1+rng.IntN(3)), image: map[int]int{}}
	for _, l := range randomLiterals(rng, vars, rng.IntN(2*kind+1)) {
		switch {
		case l == s.clause[0] || l == -s.clause[0]:
		case kind == 2 && rng.IntN(2) == 0:
			s.image[max(l, -l)] = randomLiterals(rng, vars, 1)[0]
		default:
			s.set = append(s.set, l)
		}
	}
	return s
}

// sample is a formula with a proof that ends in the empty clause. Now and then a step breaks the rules.
type sample struct {
	formula formula
	steps   []step
	valid   bool
}

const sampleVars = 7 // the last of them occurs only in proofs

func randomSample(rng *rand.Rand, kind int) sample {
	var f formula
	for range 14 + rng.IntN(18) {
		f = append(f, randomLiterals(rng, sampleVars-1, min(3, 2+rng.IntN(5))))
	}
	s, cheats := sample{formula: slices.Clone(f), valid: true}, rng.IntN(2)
	for tries := 0; (tries < 30 || f.satisfiable(sampleVars)) && tries < 50 && !f.implies(nil); tries++ {
		next := randomAddition(rng, sampleVars, kind)
		isTrue, _ := f.propagate(nil)
		switch i := rng.IntN(len(f)); {
		case rng.IntN(16) == 0 && !slices.ContainsFunc(f[i], func(l int) bool { return isTrue[l] }):
			s.steps, f = append(s.steps, step{deletion: true, clause: slices.Clone(f[i])}), slices.Delete(f, i, i+1)
		case f.implies(next.clause) && rng.IntN(4) > 0:
		case f.allows(next):
			s.steps, f = append(s.steps, next), append(f, next.clause)
		case cheats > 0 && rng.IntN(4) == 0:
			s.steps, f, s.valid = append(s.steps, next), append(f, next.clause), false
		}
	}
	if f.satisfiable(sampleVars) {
		s.steps, s.valid = append(s.steps, step{}), false
	} else {
		s.steps = f.refute(s.steps, nil)
	}
	return s
}

// pigeonhole puts holes+1 pigeons into holes; pigeon p in hole h is variable p*holes+h+1.
func pigeonhole(holes int) formula {
	var f formula
	for p := range holes + 1 {
		var somewhere []int
		for h := range holes {
			somewhere = append(somewhere, p*holes+h+1)
			for q := range p {
				f = append(f, []int{-(p*holes + h + 1), -(q*holes + h + 1)})
			}
		}
		f = append(f, somewhere)
	}
	return f
}

// pigeonholeDSR gives hole h to pigeon h: any later pigeon that sits there swaps with the one before it.
func pigeonholeDSR(holes int) []step {
	var steps []step
	for h := range holes - 1 {
		for p := holes; p > h; p-- {
			this, before := p*holes+1, (p-1)*holes+1
			s := step{clause: []int{-(this + h)}, set: []int{before + h}, image: map[int]int{}}
			for other := h + 1; other < holes; other++ {
				s.image[this+other], s.image[before+other] = before+other, this+other
			}
			steps = append(steps, s)
		}
	}
	return append(steps, step{})
}
