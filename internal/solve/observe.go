package solve

import (
	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/narrow"
	"github.com/autark-sat/autark/internal/search/cdcl"
	"github.com/autark-sat/autark/internal/search/dpll"
)

// Stats counts the work of a run. The tags name each count in text and in JSON, where those of the engine follow.
type Stats struct {
	Variables int          `json:"variables"`
	Clauses   int          `json:"clauses"`
	Models    *int64       `json:"models,omitempty"`
	Cubes     *int         `json:"cubes_refuted,omitempty"`
	Narrow    narrow.Stats `json:"narrow"`
	Proof     *proof.Stats `json:"proof,omitempty"`

	Search cdcl.Stats  `json:"-"`
	Tree   *dpll.Stats `json:"-"` // takes the place of Search, unless it is nil
}

// StatsOf returns the statistics of a run that has yet to begin.
func StatsOf(file *dimacs.File) Stats {
	return Stats{Variables: file.Numbering.Max(), Clauses: file.Formula.Len()}
}

// Observer follows a run. Calls come one at a time, and never change the course of the search.
type Observer interface {
	// NarrowingSkipped says that the proof's format cannot hold the steps of package narrow.
	NarrowingSkipped()
	Narrowed(stats narrow.Stats)
	// Searching follows each event of the CDCL search. Calling stats takes some time.
	Searching(progress cdcl.Progress, stats func() Stats)
	// Branching comes at intervals during the tree search.
	Branching(stats Stats)
	// Elaborating says that the formula is refuted, and that the proof is being turned into LRAT. The result, which
	// may be nil, gets the progress of that.
	Elaborating(stats Stats) func(checker.Progress)
}

type nobody struct{}

func (nobody) NarrowingSkipped()                        {}
func (nobody) Narrowed(narrow.Stats)                    {}
func (nobody) Searching(cdcl.Progress, func() Stats)    {}
func (nobody) Branching(Stats)                          {}
func (nobody) Elaborating(Stats) func(checker.Progress) { return nil }
