package checker

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// Cube is a set of assumptions, which go with the first so many clauses of the formula.
type Cube struct {
	Lits    []cnf.Lit
	Clauses int
}

// Cubes are those of an incremental file, in its order.
type Cubes struct {
	All []Cube
	Own []Cube // those that the certificate is about
}

// cubeQueue follows a proof through the cubes that it is to refute, one after the other. A cube may not be refuted with
// clauses that stand after it, so these join the formula only when it is closed.
//
// A step that discards models changes the values of its pivot and its witness only. If these are in no cube and in no
// clause to come, then each cube that had a model still has one. The cubes of other shards count too, so that shards'
// proofs cannot discard each other's models.
type cubeQueue struct {
	own, open []Cube
	frozen    map[cnf.Var]bool
	negation  map[cnf.Lit]bool // of the first open cube
}

const notImplied = "does not follow by unit propagation, " +
	"and may not discard models: its pivot or witness has a variable of a cube, or of a clause between cubes"

func newCubeQueue(f *cnf.Formula, cubes *Cubes) *cubeQueue {
	if cubes == nil {
		return nil
	}
	q := &cubeQueue{own: cubes.Own, frozen: map[cnf.Var]bool{}}
	freeze := func(lits []cnf.Lit) {
		for _, l := range lits {
			q.frozen[l.Var()] = true
		}
	}
	for _, cube := range slices.Concat(cubes.All, cubes.Own) {
		freeze(cube.Lits)
	}
	// A cube that contradicts itself is refuted as it stands.
	q.moveTo(slices.DeleteFunc(slices.Clone(cubes.Own), func(c Cube) bool { return tautology(c.Lits) }))
	for i, last := q.firstInputs(f), q.lastInputs(f); i < last; i++ {
		freeze(f.Clause(i))
	}
	return q
}

func (q *cubeQueue) moveTo(open []Cube) {
	q.open, q.negation = open, map[cnf.Lit]bool{}
	if len(open) > 0 {
		for _, l := range open[0].Lits {
			q.negation[l.Not()] = true
		}
	}
}

// firstInputs, inputs and lastInputs return how many clauses of f are in force at the start, now and at the end.
func (q *cubeQueue) firstInputs(f *cnf.Formula) int {
	if q == nil || len(q.own) == 0 {
		return f.Len()
	}
	return q.own[0].Clauses
}

func (q *cubeQueue) inputs(f *cnf.Formula) int {
	if !q.pending() {
		return q.lastInputs(f)
	}
	return q.open[0].Clauses
}

func (q *cubeQueue) lastInputs(f *cnf.Formula) int {
	if q == nil || len(q.own) == 0 {
		return f.Len()
	}
	return q.own[len(q.own)-1].Clauses
}

func (q *cubeQueue) pending() bool { return q != nil && len(q.open) > 0 }

// closedBy reports whether the first open cube falsifies a clause.
func (q *cubeQueue) closedBy(clause []cnf.Lit) bool {
	return q.pending() && !slices.ContainsFunc(clause, func(l cnf.Lit) bool { return !q.negation[l] })
}

// close takes the first open cube off the queue, and returns its negation.
func (q *cubeQueue) close() []cnf.Lit {
	goal := negated(q.open[0].Lits)
	q.moveTo(q.open[1:])
	return goal
}

// guards reports whether a step has to follow by unit propagation.
func (q *cubeQueue) guards(clause []cnf.Lit, w *witness) bool {
	if q == nil {
		return false
	}
	frozen := func(l cnf.Lit) bool { return q.frozen[l.Var()] }
	return frozen(clause[0]) || w != nil && (slices.ContainsFunc(w.set, frozen) || slices.ContainsFunc(w.pairs, frozen))
}

// admit reports whether an assignment that satisfies so many clauses is a model of a cube.
func (q *cubeQueue) admit(holds func(cnf.Lit) bool, satisfied int) bool {
	return slices.ContainsFunc(q.own, func(c Cube) bool {
		return c.Clauses <= satisfied && !slices.ContainsFunc(c.Lits, func(l cnf.Lit) bool { return !holds(l) })
	})
}

func negated(lits []cnf.Lit) []cnf.Lit {
	opposite := make([]cnf.Lit, len(lits))
	for i, l := range lits {
		opposite[i] = l.Not()
	}
	return opposite
}

func errOpenCube(cube []cnf.Lit) error {
	if len(cube) == 0 {
		return errNoEmptyClause()
	}
	return rejectWhole("the proof does not refute the cube %s; it may be cut, or be another shard's", show(cube))
}
