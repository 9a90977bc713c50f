package counting

import (
	"cmp"
	"slices"
)

// maxFactor keeps the product of two factors within 32 bits. Counting arguments have far smaller ones.
const maxFactor = 1<<15 - 1

func (e *equation) find(v int32) (int, bool) {
	return slices.BinarySearchFunc(e.terms, v, func(t term, v int32) int { return cmp.Compare(t.variable, v) })
}

// pivot solves a row for one of its terms, and substitutes it in all others. It reports false if the numbers grow too
// large.
func (s *simplex) pivot(row int32, entering term) bool {
	e, in := &s.rows[row], &s.vars[entering.variable]
	out := &s.vars[e.basic]
	out.raised, out.row, out.rows, in.row = s.tooHigh(e), -1, append(out.rows, row), row

	sign := int32(cmp.Compare(entering.factor, 0))
	e.value = int64(sign) * (e.scale*out.resting() - e.value + int64(entering.factor)*in.resting())
	at, _ := e.find(entering.variable)
	e.terms = slices.Delete(e.terms, at, at+1)
	at, _ = e.find(e.basic)
	e.terms = slices.Insert(e.terms, at, term{e.basic, -int32(e.scale)})
	for i := range e.terms {
		e.terms[i].factor *= -sign
	}
	e.basic, e.scale = entering.variable, int64(sign*entering.factor)
	s.rate(row)

	for _, i := range in.rows {
		s.c.Ticks++
		if at, found := s.rows[i].find(e.basic); found && !s.substitute(i, at, e) {
			return false
		}
	}
	in.rows = in.rows[:0]
	return true
}

// substitute replaces a term of a row by the equation in which its variable is basic.
func (s *simplex) substitute(row int32, at int, by *equation) bool {
	e := &s.rows[row]
	own, other := int32(by.scale), e.terms[at].factor
	old, merged := slices.Delete(e.terms, at, at+1), s.buffer[:0]
	s.c.Ticks += int64((len(old) + len(by.terms)) / 3)
	for _, t := range by.terms {
		for ; len(old) > 0 && old[0].variable < t.variable; old = old[1:] {
			merged = append(merged, term{old[0].variable, own * old[0].factor})
		}
		if t.factor *= other; len(old) > 0 && old[0].variable == t.variable {
			t.factor, old = t.factor+own*old[0].factor, old[1:]
		} else {
			s.vars[t.variable].rows = append(s.vars[t.variable].rows, row)
		}
		if t.factor != 0 {
			merged = append(merged, t)
		}
	}
	for _, t := range old {
		merged = append(merged, term{t.variable, own * t.factor})
	}
	e.value = int64(own)*(e.value-int64(other)*s.vars[by.basic].resting()) + int64(other)*by.value
	e.terms, e.scale, s.buffer = append(e.terms[:0], merged...), e.scale*by.scale, merged
	small := e.reduce()
	s.rate(row)
	return small
}

// reduce divides an equation by its common divisor, and reports whether its numbers are small enough.
func (e *equation) reduce() bool {
	divisor, largest := int32(e.scale), int32(e.scale)
	for _, t := range e.terms {
		size := max(t.factor, -t.factor)
		for largest = max(largest, size); divisor > 1 && size != 0; {
			divisor, size = size, divisor%size
		}
	}
	if divisor > 1 {
		for i := range e.terms {
			e.terms[i].factor /= divisor
		}
		e.scale, e.value = e.scale/int64(divisor), e.value/int64(divisor)
	}
	return largest/divisor <= maxFactor
}
