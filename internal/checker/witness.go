package checker

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// witness is a substitution: it sets literals, the pivot among them, and replaces others.
type witness struct {
	set   []cnf.Lit
	pairs []cnf.Lit // a literal, its image, and so on
}

// splitWitness parses an addition: the clause, then after a second pivot the literals that are set, then after a third
// one the pairs. The witness is nil if it says no more than RAT.
func (j *job) splitWitness(step []cnf.Lit, place int64) (clause []cnf.Lit, w *witness, err error) {
	pivot := step[0]
	clause, set := cutBefore(step, pivot)
	if len(set) == 0 {
		return clause, nil, nil
	}
	set, pairs := cutBefore(set, pivot)
	pairs = pairs[min(1, len(pairs)):]
	switch stats := &j.report.Stats; {
	case len(set) == 1 && len(pairs) == 0:
		return clause, nil, nil
	case len(pairs)%2 == 1:
		return nil, nil, j.in.rejectAt(place, "the witness maps %v to nothing", pairs[len(pairs)-1])
	case j.options.LRAT:
		return nil, nil, ErrWitnessInLRAT
	case len(pairs) > 0:
		stats.Format = DSR
	case stats.Format == DRAT:
		stats.Format = DPR
	}
	return clause, &witness{slices.Clone(set), slices.Clone(pairs)}, nil
}

// cutBefore splits a list that starts with the pivot at the pivot's next occurrence.
func cutBefore(lits []cnf.Lit, pivot cnf.Lit) (before, rest []cnf.Lit) {
	if i := slices.Index(lits[1:], pivot); i >= 0 {
		return lits[:i+1], lits[i+1:]
	}
	return lits, nil
}

// substitution is a witness made ready for use. Outside a check it maps each literal to itself.
type substitution struct {
	image []cnf.Lit // by literal
	moved []cnf.Lit // one literal of each variable that is not mapped to itself
}

// The images of literals that are set. They are each other's negation, and above every real literal.
const (
	top    = cnf.NoLit - 3
	bottom = top ^ 1
)

func newSubstitution(literals int) substitution {
	image := make([]cnf.Lit, literals)
	for l := range image {
		image[l] = cnf.Lit(l)
	}
	return substitution{image: image}
}

// load returns a literal to which the witness gives two images, or NoLit. A pair for a variable that is set is skipped:
// satsuma writes out the whole permutation, also for the pivot.
func (s *substitution) load(w *witness) (ambiguous cnf.Lit) {
	for _, l := range w.set {
		if !s.bind(l, top) {
			return l
		}
	}
	for pair := range slices.Chunk(w.pairs, 2) {
		if s.image[pair[0]] < top && !s.bind(pair[0], pair[1]) {
			return pair[0]
		}
	}
	return cnf.NoLit
}

func (s *substitution) bind(from, to cnf.Lit) bool {
	if s.image[from] == from && from != to {
		s.image[from], s.image[from.Not()] = to, to.Not()
		s.moved = append(s.moved, from)
	}
	return s.image[from] == to
}

func (s *substitution) reset() {
	for _, l := range s.moved {
		s.image[l], s.image[l.Not()] = l, l.Not()
	}
	s.moved = s.moved[:0]
}

// apply appends the image of a clause, unless the substitution satisfies it.
func (s *substitution) apply(image, clause []cnf.Lit) (_ []cnf.Lit, satisfied bool) {
	for _, l := range clause {
		if to := s.image[l]; to == top {
			return image, true
		} else if to != bottom {
			image = append(image, to)
		}
	}
	return image, false
}
