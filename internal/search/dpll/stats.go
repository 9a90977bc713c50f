package dpll

import (
	"github.com/autark-sat/autark/internal/engine/analyze"
	"github.com/autark-sat/autark/internal/engine/autarky"
)

// Stats counts the work so far. The tags name each count in text and in JSON, as in the default engine.
type Stats struct {
	Conflicts    int64 `json:"conflicts"` // leaves of the tree; the conflicts of probes are not counted
	Decisions    int64 `json:"decisions"` // first branches
	Propagations int64 `json:"propagations"`
	Ticks        int64 `json:"ticks"`

	Tree    TreeStats     `json:"tree"`
	Autarky autarky.Stats `json:"autarky"`
	// Subsumption stays zero, as nothing is resolved. It is here so that one script reads both engines.
	Subsumption analyze.SubsumptionStats `json:"subsumption"`
}

// TreeStats counts what only a tree search has.
type TreeStats struct {
	Depth       int64 `json:"depth"`        // the highest level
	LocalPrunes int64 `json:"local_prunes"` // of the prunes: by a decision together with what it propagated
	DeepPrunes  int64 `json:"deep_prunes"`  // of the prunes: by a node further down, which had pruned before
}

// Stats returns the counts so far.
func (s *Solver) Stats() Stats {
	stats := s.stats
	stats.Propagations, stats.Ticks = s.c.Propagations, s.c.Ticks
	return stats
}
