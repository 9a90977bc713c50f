package dpll

import (
	"math"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// draft is the proof of a search that prunes.
//
// The refutation of an autarky ρ uses only clauses of Σ|ρ. Once the targets are lemmas, the same steps refute the
// ancestor, with the decisions of ρ left out. Writing them again after each cut could double the proof on every
// level. So they are held back, in linked lists that a cut splices in constant time, until the tree has its last shape.
type draft struct {
	out    treeProof
	steps  []draftStep // steps[0] is the end of every list
	blocks []block     // by level: its lemmas and its closed branches, in order
	lifted block       // the refutation of the carried node
	vacant block
	clause []cnf.Lit
}

type block struct{ first, last uint32 }

type draftStep struct {
	kind stepKind
	lit  cnf.Lit
	next uint32
}

type stepKind uint8

const (
	openStep stepKind = iota
	closeStep
	literalStep     // of a lemma
	lastLiteralStep // of a lemma
)

// open also frees what a level has left that was jumped over.
func (d *draft) open(level uint32, _ cnf.Lit) {
	if int(level) == len(d.blocks) {
		d.blocks = append(d.blocks, block{})
	}
	d.move(&d.vacant, &d.blocks[level])
}

func (d *draft) close(level uint32, l cnf.Lit) {
	parent := &d.blocks[level-1]
	d.push(parent, openStep, l)
	d.move(parent, &d.blocks[level])
	d.move(parent, &d.lifted)
	d.push(parent, closeStep, l)
}

func (d *draft) lemma(level uint32, lits []cnf.Lit) {
	last := len(lits) - 1
	for _, l := range lits[:last] {
		d.push(&d.blocks[level], literalStep, l)
	}
	d.push(&d.blocks[level], lastLiteralStep, lits[last])
}

func (d *draft) lift(level uint32) {
	d.move(&d.blocks[level], &d.lifted)
	d.move(&d.lifted, &d.blocks[level])
}

func (d *draft) finish(stopped func() bool) bool {
	root := &d.blocks[0]
	for d.move(root, &d.lifted); root.first != 0; {
		if stopped() {
			return false
		}
		d.write(d.steps[d.pop(root)])
	}
	return d.out.finish(stopped)
}

func (d *draft) write(s draftStep) {
	level := uint32(len(d.out.path))
	switch s.kind {
	case openStep:
		d.out.open(level+1, s.lit)
	case closeStep:
		d.out.close(level, s.lit)
	case literalStep:
		d.clause = append(d.clause, s.lit)
	case lastLiteralStep:
		d.clause = append(d.clause, s.lit)
		d.out.lemma(level, d.clause)
		d.clause = d.clause[:0]
	}
}

func (d *draft) push(to *block, kind stepKind, l cnf.Lit) {
	if d.vacant.first == 0 {
		if uint64(len(d.steps)) == math.MaxUint32 {
			panic(core.CapacityError("proof steps"))
		}
		d.vacant = block{uint32(len(d.steps)), uint32(len(d.steps))}
		d.steps = append(d.steps, draftStep{})
	}
	i := d.pop(&d.vacant)
	d.steps[i] = draftStep{kind: kind, lit: l}
	d.move(to, &block{i, i})
}

func (d *draft) pop(from *block) uint32 {
	i := from.first
	from.first = d.steps[i].next
	return i
}

// move appends one block to another, and leaves it empty.
func (d *draft) move(to, from *block) {
	switch {
	case from.first == 0:
	case to.first == 0:
		*to = *from
	default:
		d.steps[to.last].next, to.last = from.first, from.last
	}
	*from = block{}
}
