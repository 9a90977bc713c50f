package cli

import (
	"encoding/json"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/narrow"
	"github.com/autark-sat/autark/internal/search/cdcl"
	"github.com/autark-sat/autark/internal/search/dpll"
	"github.com/autark-sat/autark/internal/search/enumerate"
	"github.com/autark-sat/autark/internal/search/portfolio"
)

// engine is the CDCL search, on one thread or several.
type engine interface {
	enumerate.Solver
	Limit(limits cdcl.Limits)
	Failed() []cnf.Lit
	Stats() cdcl.Stats
}

// newEngine returns an engine for the empty formula. The log may be nil.
func (j *solveJob) newEngine(log proof.Log) engine {
	var e engine
	threads := j.flags.threadCount()
	// Each row also records statistics, for a search that has to be left behind at a limit.
	env := cdcl.Env{Proof: log, Stop: &j.stop, Progress: func(p cdcl.Progress) {
		if !j.table.due(j.seconds(), j.verbose) {
			return
		}
		j.table.row(j.out, j.seconds(), searchColumns(p))
		if threads == 1 {
			j.recordSearch(e.Stats())
		} else { // the other threads' counts are not to be read while they run
			j.recordSearch(cdcl.Stats{Conflicts: p.Conflicts})
		}
	}}
	if threads == 1 {
		e = cdcl.New(j.flags.search, env)
	} else {
		e = portfolio.New(threads, j.flags.search, env)
	}
	e.Limit(j.flags.limits)
	return e
}

// solveStats is what the solve command counts beside the search.
type solveStats struct {
	Variables int          `json:"variables"`
	Clauses   int          `json:"clauses"`
	Models    *int64       `json:"models,omitempty"`
	Cubes     *int         `json:"cubes_refuted,omitempty"`
	Narrow    narrow.Stats `json:"narrow"`
	Proof     *proof.Stats `json:"proof,omitempty"`

	search json.RawMessage // the statistics of either engine
}

func (j *solveJob) recordSearch(stats cdcl.Stats) { j.recordWith(marshalObject(stats)) }

func (j *solveJob) recordTree(stats dpll.Stats) { j.recordWith(marshalObject(stats)) }

func (j *solveJob) recordWith(search json.RawMessage) {
	j.counts.search = search
	j.record(j.counts, search)
}
