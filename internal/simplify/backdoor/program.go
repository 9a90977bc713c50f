package backdoor

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// program is unit propagation in a fixed order, free of branches. Each clause implies only its last variable, so it
// may miss a conflict; but one that it finds is real.
type program struct {
	c     *core.Core
	steps []step
	rows  []lanes
}

// step sets a row to that of or, with the lanes that a, b and c have in common.
type step struct{ to, or, a, b, c row }

type row uint32

// The first rows. Those of the backdoor's literals follow, then those of the other literals.
const (
	noneRow row = iota
	allRow
	failedRow
	firstScratchRow
	firstInputRow = firstScratchRow + maxClause/2
)

// inputRow holds the lanes in which the ith variable of the backdoor is true, and the next row the others.
func inputRow(i int) row { return firstInputRow + 2*row(i) }

type compiler struct {
	c       *core.Core
	formula *core.Snapshot
	steps   []step
	rowOf   []row  // by literal: the lanes in which it is true
	placed  []bool // by variable
	scratch []step // the latest steps that set the scratch rows
	sources [][]row
}

// compile takes the variables in the order of a closure.
func compile(c *core.Core, formula *core.Snapshot, backdoor, order []cnf.Var) *program {
	k := compiler{c: c, formula: formula, rowOf: make([]row, 2*c.Vars()), placed: make([]bool, c.Vars())}
	k.steps = make([]step, 0, len(order)+max(formula.Len(), formula.Literals()/2))
	for i, v := range backdoor {
		k.rowOf[v.Pos()], k.rowOf[v.Neg()] = inputRow(i), inputRow(i)+1
	}
	next := inputRow(len(backdoor))
	for _, v := range order {
		k.placed[v] = true
		k.imply(v.Pos(), next)
		k.imply(v.Neg(), next+1)
		k.steps, next = append(k.steps, step{failedRow, failedRow, k.rowOf[v.Pos()], k.rowOf[v.Neg()], allRow}), next+2
	}
	p := &program{c, k.steps, make([]lanes, shareRows(k.steps, inputRow(len(backdoor)), next))}
	p.rows[allRow] = allLanes
	return p
}

// shareRows renumbers the rows from first up to end, so that those which are never in use together share a place.
// That keeps the rows of a deep circuit in the cache. It returns the number of rows that are left.
func shareRows(steps []step, first, end row) row {
	places, free, count := make([]row, end), []row(nil), first
	rename := func(r *row) {
		switch {
		case *r < first:
			return
		case places[*r] != noneRow:
		case len(free) > 0:
			places[*r], free = free[len(free)-1], free[:len(free)-1]
		default:
			places[*r] = count
			count++
		}
		*r = places[*r]
	}
	for i := range slices.Backward(steps) {
		s := &steps[i]
		begins := s.to >= first && s.or != s.to
		for _, r := range [...]*row{&s.to, &s.or, &s.a, &s.b, &s.c} {
			rename(r)
		}
		if begins {
			free = append(free, s.to)
		}
	}
	return count
}

// imply collects in a row what the clauses of l imply whose other variables are placed.
func (k *compiler) imply(l cnf.Lit, to row) {
	k.sources, k.scratch = k.sources[:0], k.scratch[:0]
	for _, i := range k.formula.With(l) {
		clause := k.formula.Clause(i)
		k.c.TickClause(len(clause))
		if slices.ContainsFunc(clause, func(other cnf.Lit) bool { return !k.placed[other.Var()] }) {
			continue
		}
		rows := make([]row, 0, len(clause))
		for _, other := range clause {
			if other != l {
				rows = append(rows, k.rowOf[other.Not()])
			}
		}
		if len(rows) == 1 && k.rowOf[l] == noneRow {
			k.rowOf[l] = rows[0] // the first binary clause needs no step
			continue
		}
		slices.Sort(rows)
		k.sources = append(k.sources, rows)
	}
	slices.SortFunc(k.sources, slices.Compare) // so that clauses which start alike share steps
	for _, rows := range k.sources {
		k.steps = append(k.steps, k.conjunction(to, k.rowOf[l], rows))
		k.rowOf[l] = to
	}
}

// conjunction returns the step for a clause, after adding those that it needs beyond three literals.
func (k *compiler) conjunction(to, or row, rows []row) step {
	for depth := 0; len(rows) > 3; depth++ {
		part := step{firstScratchRow + row(depth), noneRow, rows[0], rows[1], rows[2]}
		if depth == len(k.scratch) || k.scratch[depth] != part {
			k.scratch, k.steps = append(k.scratch[:depth], part), append(k.steps, part)
		}
		rows = rows[2:]
		rows[0] = part.to
	}
	rows = append(rows, allRow, allRow, allRow)
	return step{to, or, rows[0], rows[1], rows[2]}
}

// set gives the ith variable of the backdoor its values.
func (p *program) set(i int, value lanes) {
	p.rows[inputRow(i)], p.rows[inputRow(i)+1] = value, value.not()
}

const (
	// A run ends at the first multiple of so many steps at which all lanes have failed.
	stride         = 128
	ticksPerStride = 80
)

// ticks returns what a run takes at most.
func (p *program) ticks() int64 { return int64(len(p.steps)/stride+1) * ticksPerStride }

// run returns the lanes that have a conflict.
func (p *program) run() *lanes {
	rows := p.rows
	rows[failedRow] = lanes{}
	for steps := range slices.Chunk(p.steps, stride) {
		p.c.Ticks += ticksPerStride
		for _, s := range steps {
			to, or, a, b, c := &rows[s.to], &rows[s.or], &rows[s.a], &rows[s.b], &rows[s.c]
			to[0], to[1] = or[0]|a[0]&b[0]&c[0], or[1]|a[1]&b[1]&c[1] // the compiler unrolls no loop
			to[2], to[3] = or[2]|a[2]&b[2]&c[2], or[3]|a[3]&b[3]&c[3]
			to[4], to[5] = or[4]|a[4]&b[4]&c[4], or[5]|a[5]&b[5]&c[5]
			to[6], to[7] = or[6]|a[6]&b[6]&c[6], or[7]|a[7]&b[7]&c[7]
		}
		if rows[failedRow] == allLanes {
			break
		}
	}
	return &rows[failedRow]
}
