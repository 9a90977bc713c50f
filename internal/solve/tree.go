package solve

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/search/dpll"
)

// searchTree runs DPLL, and pauses it every so many conflicts for the observer. That does not change its course.
func (j *job) searchTree(log proof.Log) {
	const slice = 1000
	search, limits := j.settings.Search, j.settings.Limits
	options := dpll.Options{Autarky: search.Hook.Mode, Branching: j.settings.Branching, Seed: search.Seed}
	s := dpll.New(j.File.Formula, options, dpll.Env{Proof: log, Stop: j.Stop, Tree: j.Tree})
	done := s.Stats()
	for j.answer.Stats.Tree = &done; ; j.Observer.Branching(j.answer.Stats) {
		next := dpll.Limits{Conflicts: slice, Decisions: -1}
		if limits.Conflicts >= 0 {
			next.Conflicts = min(slice, limits.Conflicts-done.Conflicts)
		}
		if limits.Decisions >= 0 {
			next.Decisions = limits.Decisions - done.Decisions
		}
		s.Limit(next)
		j.answer.Result, done = s.Solve(), s.Stats()
		spent := reached(done.Conflicts, limits.Conflicts) || reached(done.Decisions, limits.Decisions)
		if j.answer.Result != cnf.Unknown || spent || j.Stop.Load() {
			break
		}
	}
	if j.answer.Result == cnf.Sat {
		j.answer.Model = s.Model()
	}
}

func reached(count, limit int64) bool { return limit >= 0 && count >= limit }
