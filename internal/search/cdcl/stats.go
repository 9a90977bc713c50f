package cdcl

import (
	"github.com/autark-sat/autark/internal/engine/analyze"
	"github.com/autark-sat/autark/internal/engine/autarky"
	"github.com/autark-sat/autark/internal/engine/phase"
	"github.com/autark-sat/autark/internal/engine/weighted"
	"github.com/autark-sat/autark/internal/simplify"
)

// Stats counts the work of all calls so far. The tags name each count in text and in JSON.
type Stats struct {
	Conflicts    int64 `json:"conflicts"`
	Decisions    int64 `json:"decisions"`
	Propagations int64 `json:"propagations"`
	Ticks        int64 `json:"ticks"`

	Search        SearchStats              `json:"search"`
	Literals      analyze.Stats            `json:"literals"`
	Autarky       autarky.Stats            `json:"autarky"`
	Subsumption   analyze.SubsumptionStats `json:"subsumption"`
	Walk          phase.WalkStats          `json:"walk"`
	WeightedWalk  weighted.Stats           `json:"weighted_walk"`
	RootAutarkies autarky.RootStats        `json:"root_autarkies"`
	simplify.Stats
}

// SearchStats counts the events of the search loop.
type SearchStats struct {
	Restarts          int64 `json:"restarts"`
	ReusedLevels      int64 `json:"reused_levels"`
	Reductions        int64 `json:"reductions"`
	Rephasings        int64 `json:"rephasings"`
	ModeSwitches      int64 `json:"mode_switches"`
	Chronological     int64 `json:"chronological"`
	PostponedUnits    int64 `json:"postponed_units"`
	ReasonSideBumps   int64 `json:"reason_side_bumps"`
	EagerlySubsumed   int64 `json:"eagerly_subsumed"`
	RandomDecisions   int64 `json:"random_decisions"`
	Lucky             int64 `json:"lucky"`
	ProbingRounds     int64 `json:"probing_rounds"`
	EliminationRounds int64 `json:"elimination_rounds"`
	Renumberings      int64 `json:"renumberings"`
	Imported          int64 `json:"imported"`
}

// Stats returns the counts so far.
func (s *Solver) Stats() Stats {
	stats := s.stats
	stats.Propagations, stats.Ticks = s.c.Propagations, s.c.Ticks
	stats.Literals, stats.Subsumption = s.analyzer.Stats, s.analyzer.SubsumptionStats()
	stats.Autarky, stats.Stats = s.hook.Stats, s.simplifier.Stats()
	return stats
}

// Progress is a row of the progress table.
type Progress struct {
	Event                           string // what has just happened, in one word
	Conflicts, Restarts             int64
	Variables, Irredundant, Learned int // variables that are still active, and clauses
	Glue                            float64
	AutarkyPrunes, Strengthened     int64
}

func (s *Solver) report(event string) {
	if s.env.Progress == nil {
		return
	}
	s.env.Progress(Progress{
		Event: event, Conflicts: s.stats.Conflicts, Restarts: s.stats.Search.Restarts,
		Variables: s.c.ActiveVars(), Irredundant: s.c.Clauses(), Learned: s.c.Census().Redundant,
		Glue:          s.mode().slowGlue.value(),
		AutarkyPrunes: s.hook.Stats.Prunes, Strengthened: s.analyzer.SubsumptionStats().Strengthened,
	})
}
