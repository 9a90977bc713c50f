package checker

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"io"
	"slices"
	"strconv"

	"github.com/autark-sat/autark/internal/cnf"
)

// Write writes the proof with consecutive IDs, and deletes each clause after its last use. It can be called once.
func (t *Trimmed) Write(w io.Writer, binary bool) error {
	out := &lratWriter{out: bufio.NewWriter(w), binary: binary, last: int64(t.formula.Len())}
	ids := make([]int64, len(t.needed))
	dead := t.writeInputs(out, ids)
	var hints []int64
	for step := range t.steps.drain() {
		if out.remove(dead); out.err != nil {
			return out.err
		}
		hints, dead = hints[:0], dead[:0]
		for _, hint := range step.hints {
			if hint < 0 {
				hints = append(hints, -ids[-hint])
			} else {
				hints = append(hints, ids[hint])
			}
		}
		for _, id := range step.lastUses {
			dead = append(dead, ids[id])
		}
		slices.Sort(dead)
		ids[step.id] = out.add(step.clause, withSortedCases(hints))
	}
	return cmp.Or(t.steps.err, out.out.Flush())
}

// writeInputs fills in the IDs of the input clauses and returns those to delete. Some checkers do not see a unit in a
// clause that repeats a literal, so such a clause is replaced by a copy that does not.
func (t *Trimmed) writeInputs(out *lratWriter, ids []int64) (dead []int64) {
	var distinct []cnf.Lit
	for i, clause := range t.formula.All() {
		id := int64(i + 1)
		switch ids[id] = id; {
		case i >= t.first: // not in the formula yet
		case !t.needed[id]:
			dead = append(dead, id)
		default:
			distinct = append(distinct[:0], clause...)
			slices.Sort(distinct)
			if distinct = slices.Compact(distinct); len(distinct) < len(clause) {
				ids[id], dead = out.add(distinct, []int64{id}), append(dead, id)
			}
		}
	}
	return dead
}

// withSortedCases orders RAT cases by the ID of their candidate, as lrat-check wants.
func withSortedCases(hints []int64) []int64 {
	common, cases := splitCases(hints)
	if len(cases) < 2 {
		return hints
	}
	slices.SortFunc(cases, func(a, b []int64) int { return cmp.Compare(b[0], a[0]) })
	return slices.Concat(common, slices.Concat(cases...))
}

type lratWriter struct {
	out    *bufio.Writer
	binary bool
	last   int64 // the ID of the latest clause
	line   []byte
	err    error // once set, out keeps returning it
}

func (w *lratWriter) add(clause []cnf.Lit, hints []int64) (id int64) {
	if w.binary {
		w.line = append(w.line, 'a')
	}
	w.last++
	w.number(w.last)
	for _, l := range clause {
		w.number(int64(l.Dimacs()))
	}
	w.number(0)
	w.closeWith(hints)
	return w.last
}

func (w *lratWriter) remove(ids []int64) {
	if len(ids) == 0 {
		return
	}
	if w.binary {
		w.line = append(w.line, 'd')
	} else {
		w.number(w.last)
		w.line = append(w.line, "d "...)
	}
	w.closeWith(ids)
}

func (w *lratWriter) closeWith(ids []int64) {
	for _, id := range ids {
		w.number(id)
	}
	w.number(0)
	if !w.binary {
		w.line[len(w.line)-1] = '\n'
	}
	_, w.err = w.out.Write(w.line)
	w.line = w.line[:0]
}

func (w *lratWriter) number(n int64) {
	switch {
	case !w.binary:
		w.line = append(strconv.AppendInt(w.line, n, 10), ' ')
	case n < 0:
		w.line = binary.AppendUvarint(w.line, uint64(-n)<<1|1)
	default:
		w.line = binary.AppendUvarint(w.line, uint64(n)<<1)
	}
}
