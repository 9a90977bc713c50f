package cdcl

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// Exchange connects solvers that work on the same formula. Clauses are over the caller's variables, and follow from
// the formula as given, whatever each solver has removed or added. No method may keep a slice.
type Exchange interface {
	// Export offers a clause that is already in this solver's proof.
	Export(clause []cnf.Lit, glue int)
	// Import hands over the clauses of the others. They must still be in the proof.
	Import(receive func(clause []cnf.Lit, glue int))
}

type sharing struct {
	next  int64 // conflict count
	units int   // the literals before this trail position are exported
	lits  []cnf.Lit

	followed *[]bool // the last list of the Lead
}

// MaxSharedGlue is the highest glue of a clause that is offered to an Exchange.
const MaxSharedGlue = 10

// share exports a clause, unless it has a variable that only this solver knows.
func (s *Solver) share(clause []cnf.Lit, glue int) {
	if s.env.Exchange == nil || glue > MaxSharedGlue {
		return
	}
	s.sharing.lits = s.sharing.lits[:0]
	for _, l := range clause {
		name := s.c.Name(l)
		if int(name.Var()) >= s.caller.same {
			return
		}
		s.sharing.lits = append(s.sharing.lits, name)
	}
	s.env.Exchange.Export(s.sharing.lits, glue)
}

// shareUnits exports the units that propagation and the passes have found.
func (s *Solver) shareUnits() {
	for ; s.env.Exchange != nil && s.sharing.units < s.c.LevelEnd(0); s.sharing.units++ {
		unit := s.c.Trail()[s.sharing.units:][:1]
		s.c.LogAdd(unit)
		s.share(unit, 0)
	}
}

func (s *Solver) exchanging() bool {
	return s.env.Exchange != nil && s.stats.Conflicts >= s.sharing.next
}

// exchange takes in the others' clauses. That needs level 0, so it waits for about as long as a stable run lasts.
func (s *Solver) exchange() {
	s.sharing.next = s.stats.Conflicts + (s.opts.ReluctantPeriod+1)/2
	if s.returnToRoot() {
		s.shareUnits()
		s.env.Exchange.Import(s.receive)
	}
}

// receive drops a clause with a variable that this solver has removed.
func (s *Solver) receive(clause []cnf.Lit, glue int) {
	lits := s.sharing.lits[:0]
	for _, name := range clause {
		l, ok := s.c.Lookup(name)
		if !ok {
			return
		}
		lits = append(lits, l)
	}
	s.sharing.lits = lits
	s.stats.Search.Imported++
	if ref := s.c.AddNormalized(lits, max(glue, 1)); ref != core.NoRef {
		s.c.Clause(ref).Activity = core.OneUse / 2 // it has less time to prove itself than one of our own
	}
}
