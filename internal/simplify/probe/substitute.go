package probe

import (
	"math"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// SubstituteStats counts the variables that gave way to an equivalent literal.
type SubstituteStats struct {
	Variables int64 `json:"variables"`
}

// substituter replaces the literals on each cycle of binary implications by one of them. It finds the cycles with
// Tarjan's algorithm, on a stack of its own.
type substituter struct {
	c           *core.Core
	replacement []cnf.Lit // by literal
	replaced    []cnf.Lit // one literal of each variable that goes

	index, low []uint32 // by literal; index 0 is not yet visited
	visits     uint32
	component  []cnf.Lit
	path       []step
}

type step struct {
	lit  cnf.Lit
	next int // in the watches of its negation
}

const finished = math.MaxUint32

// substitute returns the number of variables that it removed. It takes linear time, so it has no budget.
func substitute(c *core.Core, stats *SubstituteStats) int {
	lits := 2 * c.Vars()
	s := substituter{c: c, replacement: make([]cnf.Lit, lits), index: make([]uint32, lits), low: make([]uint32, lits)}
	for l := range cnf.Lit(lits) {
		s.replacement[l] = l
	}
	for l := range cnf.Lit(lits) {
		if c.Refuted() || c.Stopped() {
			return 0
		}
		if s.index[l] == 0 && c.Free(l.Var()) {
			s.search(l)
		}
	}
	if len(s.replaced) == 0 || c.Refuted() {
		return 0
	}
	s.rewrite()
	stats.Variables += int64(len(s.replaced))
	return len(s.replaced)
}

func (s *substituter) enter(l cnf.Lit) {
	s.visits++
	s.index[l], s.low[l] = s.visits, s.visits
	s.component, s.path = append(s.component, l), append(s.path, step{lit: l})
}

func (s *substituter) search(root cnf.Lit) {
	c := s.c
	for s.enter(root); len(s.path) > 0 && !c.Refuted(); {
		top := &s.path[len(s.path)-1]
		l, watches, first := top.lit, c.Watches(top.lit.Not()), top.next
		for ; top.next < len(watches); top.next++ {
			if w := watches[top.next]; w.Ref == core.Binary && c.Value(w.Blocker) == core.Open {
				if s.index[w.Blocker] == 0 {
					break
				}
				s.low[l] = min(s.low[l], s.low[w.Blocker])
			}
		}
		if c.Ticks += 1 + int64(top.next-first)/16; top.next < len(watches) {
			s.enter(watches[top.next].Blocker)
			continue
		}
		if s.path = s.path[:len(s.path)-1]; s.low[l] == s.index[l] {
			s.closeComponent(l)
		}
	}
}

func (s *substituter) closeComponent(root cnf.Lit) {
	c, start := s.c, len(s.component)-1
	for s.component[start] != root {
		start--
	}
	members := s.component[start:]
	s.component = s.component[:start]
	for _, l := range members {
		s.low[l] = finished
	}
	if len(members) == 1 {
		return
	}
	slices.Sort(members)
	if members[0].Not() == members[1] {
		c.AddUnit(members[0])
		c.PropagateRoot()
		return
	}
	if members[0].Negative() {
		return // the mirror image of this component decides for both
	}
	keeper := members[max(0, slices.IndexFunc(members, func(l cnf.Lit) bool { return !c.Removable(l.Var()) }))]
	for _, l := range members {
		if l != keeper && c.Removable(l.Var()) {
			s.replacement[l], s.replacement[l.Not()] = keeper, keeper.Not()
			s.replaced = append(s.replaced, l)
		}
	}
}

func (s *substituter) goes(l cnf.Lit) bool { return s.replacement[l] != l }

// rewrite first logs the equivalences, so that each new clause follows from its old form in one step.
func (s *substituter) rewrite() {
	c := s.c
	s.eachEquivalence(c.LogAdd)
	var binaries [][2]cnf.Lit
	for a, b := range c.Binaries() {
		if s.goes(a) || s.goes(b) {
			binaries = append(binaries, [2]cnf.Lit{s.replacement[a], s.replacement[b]})
		}
	}
	for i := range binaries {
		c.AddNormalized(binaries[i][:], core.Irredundant)
	}
	s.rewriteArena()
	c.DiscardBinaries(s.goes)
	c.DeduplicateBinaries()
	s.eachEquivalence(func(clause []cnf.Lit) {
		c.Retire(clause[0], clause)
		c.LogDelete(clause)
	})
	for _, l := range s.replaced {
		c.RemoveVar(l.Var())
	}
	c.Collect()
}

func (s *substituter) rewriteArena() {
	c := s.c
	var lits []cnf.Lit
	for ref, cl := range c.Arena() {
		if !slices.ContainsFunc(cl.Lits(), s.goes) {
			continue
		}
		lits = lits[:0]
		for _, l := range cl.Lits() {
			lits = append(lits, s.replacement[l])
		}
		glue, activity := core.Irredundant, cl.Activity
		if cl.Redundant() {
			glue = int(cl.Glue)
		}
		if added := c.AddNormalized(lits, glue); added != core.NoRef {
			c.Clause(added).Activity = activity
		}
		c.Discard(ref)
	}
}

func (s *substituter) eachEquivalence(visit func(clause []cnf.Lit)) {
	clause := make([]cnf.Lit, 2)
	for _, l := range s.replaced {
		for _, l := range [...]cnf.Lit{l, l.Not()} {
			clause[0], clause[1] = l, s.replacement[l].Not()
			visit(clause)
		}
	}
}
