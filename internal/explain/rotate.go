package explain

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// rotator is recursive model rotation (Belov and Marques-Silva, FMCAD 2011). An assignment that falsifies just one
// group of an unsatisfiable set shows that group to be necessary, and flipping a variable of a false clause often
// gives such an assignment for another. The walk also passes through groups that earlier models have settled,
// since with a new model they lead to new neighbours.
type rotator struct {
	in          *instance
	status      []status
	occurrences *core.Lists[uint32]

	model   cnf.Model
	visited []uint32 // by group: the last round that reached it
	round   uint32
	detours int      // how many more settled groups this round may pass through
	stack   []uint32 // the false clauses of each assignment on the path
	found   []int
}

// A round gives up after passing through this many settled groups in a row.
const maxDetours = 1000

func newRotator(in *instance, statuses []status) *rotator {
	return &rotator{
		in: in, status: statuses,
		occurrences: occurrencesOf(&in.formula), visited: make([]uint32, in.groups()),
	}
}

// rotate starts from a model of all but g and the dropped groups, which it takes over. It marks the groups that it
// finds to be necessary, g among them, and returns those that were undecided.
func (r *rotator) rotate(model cnf.Model, g int) ([]int, error) {
	r.model, r.stack, r.found = model, r.stack[:0], r.found[:0]
	for i, h := range r.in.groupOf {
		if r.violated(uint32(i)) {
			if int(h) != g {
				return nil, errBadModel
			}
			r.stack = append(r.stack, uint32(i))
		}
	}
	if len(r.stack) == 0 {
		return nil, errBadModel
	}
	r.round++
	r.detours = maxDetours
	r.visit(g, 0)
	return r.found, nil
}

// visit goes on from an assignment whose false clauses are all of g, and are on the stack from first on.
func (r *rotator) visit(g, first int) {
	if r.status[g] == undecided {
		r.status[g], r.found = necessary, append(r.found, g)
		r.detours = maxDetours
	} else if r.detours--; r.detours < 0 {
		return
	}
	r.visited[g] = r.round
	end := len(r.stack)
	for _, l := range r.in.formula.Clause(int(r.stack[first])) {
		r.model[l.Var()] = !l.Negative()
		if !slices.ContainsFunc(r.stack[first+1:end], r.violated) {
			if next, ok := r.onlyBroken(l.Not()); ok {
				r.visit(next, end)
			}
		}
		r.model[l.Var()], r.stack = l.Negative(), r.stack[:end]
	}
}

// onlyBroken pushes the false clauses of a literal, and returns their group if it is just one and is yet to be visited.
func (r *rotator) onlyBroken(l cnf.Lit) (g int, ok bool) {
	for _, i := range r.occurrences.Of(l) {
		if !r.violated(i) {
			continue
		}
		h := int(r.in.groupOf[i])
		if h == hard || ok && h != g || r.visited[h] == r.round {
			return 0, false
		}
		g, ok, r.stack = h, true, append(r.stack, i)
	}
	return g, ok
}

func (r *rotator) violated(clause uint32) bool {
	g := r.in.groupOf[clause]
	return (g == hard || r.status[g] != dropped) && !r.model.Satisfies(r.in.formula.Clause(int(clause)))
}
