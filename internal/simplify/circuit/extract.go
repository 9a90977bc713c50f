package circuit

import (
	"math"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// readings are all the gates that can be read into a formula. They may share outputs and clauses, and form cycles:
// an XOR has a reading for each of its variables, and x = a ∧ b with y = a ∧ ¬x also reads as x = a ∧ ¬y.
type readings struct {
	circuit
	formula *core.Snapshot
	clauses []uint32 // those of each gate in turn
	ends    []uint32 // by gate, in clauses
}

func (k *readings) clausesOf(id int) []uint32 {
	if id == 0 {
		return k.clauses[:k.ends[0]]
	}
	return k.clauses[k.ends[id-1]:k.ends[id]]
}

type extractor struct {
	c *core.Core
	readings

	owners   []uint32 // by clause: one more than a gate that it is part of, or 0
	implied  []uint32 // by literal: one more than the binary clause by which the output at hand implies it, or 0
	lits     []cnf.Lit
	ids      []uint32
	branches [2][]branch
}

// duplicate is the owner of a second copy of a clause.
const duplicate = math.MaxUint32

// extractGates gives each kind of gate its share of the budget, since one kind may be costly in vain.
func extractGates(c *core.Core, budget core.Budget) *readings {
	e := &extractor{c: c, implied: make([]uint32, 2*c.Vars())}
	e.formula = c.Snapshot(maxArity + 1)
	e.rows = slices.Clone(sharedRows)
	e.owners = make([]uint32, e.formula.Len())
	// A variable seldom has more than three readings, of two or three inputs. Room that is not used costs no memory.
	expected := min(3*c.ActiveVars(), e.formula.Len())
	e.gates, e.inputs = core.NewArray[gate](0, expected), core.NewArray[cnf.Lit](0, expected*5/2)
	e.clauses, e.ends = core.NewArray[uint32](0, expected*4), core.NewArray[uint32](0, expected)
	for v, share := cnf.Var(0), c.Allow(budget.Left()/3); int(v) < c.Vars() && !share.Spent(); v++ {
		e.findAnds(v.Pos())
		e.findAnds(v.Neg())
	}
	for v, share := cnf.Var(0), c.Allow(budget.Left()/2); int(v) < c.Vars() && !share.Spent(); v++ {
		e.findIfThenElses(v.Pos())
	}
	e.findTables(budget)
	found := e.readings
	return &found
}

func (e *extractor) add(g gate, clauses ...uint32) {
	e.gates, e.clauses = append(e.gates, g), append(e.clauses, clauses...)
	e.ends = append(e.ends, uint32(len(e.clauses)))
	for _, id := range clauses {
		e.owners[id] = uint32(len(e.gates))
	}
}

// findAnds matches (x ∨ ¬a ∨ ¬b ...) with (¬x ∨ a), (¬x ∨ b) ... With one input that is an equivalence, which has two
// readings with a positive output.
func (e *extractor) findAnds(output cnf.Lit) {
	implied, first := e.markImplied(output, true), len(e.gates)
	if implied == 0 {
		return
	}
	for _, id := range e.formula.With(output) {
		clause := e.formula.Clause(id)
		if e.c.Ticks++; len(clause) > implied+1 || len(clause) == 2 && output.Negative() {
			continue
		}
		e.lits, e.ids = e.lits[:0], append(e.ids[:0], id)
		for _, l := range clause {
			if binary := e.implied[l.Not()]; binary != 0 {
				e.lits, e.ids = append(e.lits, l.Not()), append(e.ids, binary-1)
			} else if l != output {
				break
			}
		}
		if e.c.Ticks += int64(len(e.lits) / 4); len(e.lits) < len(clause)-1 {
			continue
		}
		slices.Sort(e.lits)
		same := func(g gate) bool { return slices.Equal(e.inputsOf(g), e.lits) }
		if slices.ContainsFunc(e.gates[max(first, len(e.gates)-maxBranches):], same) {
			e.owners[id] = duplicate
		} else {
			e.add(e.newGate(output, e.lits, nil), e.ids...)
		}
	}
	e.markImplied(output, false)
}

func (e *extractor) markImplied(l cnf.Lit, on bool) (n int) {
	for _, id := range e.formula.With(l.Not()) {
		clause := e.formula.Clause(id)
		if len(clause) > 2 {
			break
		}
		switch mark := &e.implied[clause[0]^clause[1]^l.Not()]; {
		case !on:
			*mark = 0
		case *mark == 0:
			*mark = id + 1
		default:
			e.owners[id] = duplicate
		}
		n++
	}
	e.c.Ticks += int64(n) / 2
	return n
}
