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
	stats       *Stats
	occurrences *core.Lists[uint32]

	model   cnf.Model
	trues   []uint32 // by clause: its distinct true literals, so that no long clause is read for one flip
	visited []int    // by group: the last round that reached it
	round   int
	detours int // how many more settled groups this round may pass through
	path    []turn
	broken  []uint32 // the false clauses of each assignment on the path
	found   []int
}

// turn is an assignment on the path. Its false clauses are all of one group.
type turn struct {
	flipped cnf.Lit // the literal that was made true to get here, or NoLit
	tried   uint32  // how many literals of its first false clause
	first   int     // the index of that clause in broken
}

// A round gives up after passing through this many settled groups in a row.
const maxDetours = 1000

func newRotator(in *instance, statuses []status, stats *Stats) *rotator {
	r := &rotator{
		in: in, status: statuses, stats: stats, occurrences: occurrencesOf(&in.formula),
		model: make(cnf.Model, in.formula.Vars), trues: make([]uint32, in.formula.Len()), visited: make([]int, in.groups()),
	}
	for v := range cnf.Var(in.formula.Vars) {
		r.listOnce(v)
		for _, i := range r.occurrences.Of(v.Neg()) {
			r.trues[i]++
		}
	}
	return r
}

// listOnce leaves each clause once in the lists of v. One with both signs leaves them, and counts as true for good.
func (r *rotator) listOnce(v cnf.Var) {
	pos, neg := slices.Compact(r.occurrences.Of(v.Pos())), slices.Compact(r.occurrences.Of(v.Neg()))
	var both []uint32
	for _, i := range pos {
		if _, found := slices.BinarySearch(neg, i); found {
			both = append(both, i)
			r.trues[i]++
		}
	}
	tautology := func(i uint32) bool {
		_, found := slices.BinarySearch(both, i)
		return found
	}
	r.occurrences.Truncate(v.Pos(), len(slices.DeleteFunc(pos, tautology)))
	r.occurrences.Truncate(v.Neg(), len(slices.DeleteFunc(neg, tautology)))
}

// rotate starts from a model of all but g and the dropped groups. It marks the groups that it finds to be necessary,
// g among them, and returns those that were undecided.
func (r *rotator) rotate(model cnf.Model, g int) ([]int, error) {
	for v := range cnf.Var(len(r.model)) {
		if r.model[v] != model[v] {
			r.flip(v.Lit(model[v]))
		}
	}
	r.broken, r.found = r.broken[:0], r.found[:0]
	for i, h := range r.in.groupOf {
		if r.violated(uint32(i)) {
			if int(h) != g {
				return nil, errBadModel
			}
			r.broken = append(r.broken, uint32(i))
		}
	}
	if len(r.broken) == 0 {
		return nil, errBadModel
	}
	r.round++
	r.detours = maxDetours
	for r.enter(g, turn{flipped: cnf.NoLit}); len(r.path) > 0; {
		r.step()
	}
	return r.found, nil
}

// enter goes on from an assignment whose false clauses are all of g.
func (r *rotator) enter(g int, t turn) {
	if r.status[g] == undecided {
		r.status[g], r.found = necessary, append(r.found, g)
		r.detours = maxDetours
	} else if r.detours--; r.detours < 0 {
		r.undo(t)
		return
	}
	r.visited[g], r.path = r.round, append(r.path, t)
}

// step tries the next flip from the last assignment of the path, or goes back if there is none.
func (r *rotator) step() {
	at, end := &r.path[len(r.path)-1], len(r.broken)
	clause := r.in.formula.Clause(int(r.broken[at.first]))
	if int(at.tried) == len(clause) {
		r.undo(*at)
		r.path = r.path[:len(r.path)-1]
		return
	}
	next := turn{flipped: clause[at.tried], first: end}
	at.tried++
	g, ok := r.onlyBroken(next.flipped.Not())
	if !ok {
		r.broken = r.broken[:end]
	} else if r.flip(next.flipped); slices.ContainsFunc(r.broken[at.first+1:end], r.violated) {
		r.undo(next)
	} else {
		r.enter(g, next)
	}
}

func (r *rotator) undo(t turn) {
	if r.broken = r.broken[:t.first]; t.flipped != cnf.NoLit {
		r.flip(t.flipped.Not())
	}
}

// flip makes a false literal true.
func (r *rotator) flip(l cnf.Lit) {
	r.model[l.Var()] = !l.Negative()
	gained, lost := r.occurrences.Of(l), r.occurrences.Of(l.Not())
	for _, i := range gained {
		r.trues[i]++
	}
	for _, i := range lost {
		r.trues[i]--
	}
	r.stats.Ticks += 1 + int64(len(gained)+len(lost))/4
}

// onlyBroken pushes the clauses that a literal alone satisfies, and returns their group if it is just one and is yet
// to be visited. The clauses that stand in the way move to the front of the list, since they are likely to do so again.
func (r *rotator) onlyBroken(l cnf.Lit) (g int, ok bool) {
	list, front := r.occurrences.Of(l), 0
	for at, i := range list {
		if r.trues[i] != 1 || !r.inForce(i) {
			continue
		}
		list[front], list[at] = i, list[front]
		front++
		h := int(r.in.groupOf[i])
		if h == hard || ok && h != g || r.visited[h] == r.round {
			r.stats.Ticks += 1 + int64(at)/4
			return 0, false
		}
		g, ok, r.broken = h, true, append(r.broken, i)
	}
	r.stats.Ticks += 1 + int64(len(list))/4
	return g, ok
}

func (r *rotator) inForce(clause uint32) bool {
	g := r.in.groupOf[clause]
	return g == hard || r.status[g] != dropped
}

func (r *rotator) violated(clause uint32) bool { return r.trues[clause] == 0 && r.inForce(clause) }
