package solve

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/search/cdcl"
	"github.com/autark-sat/autark/internal/search/enumerate"
	"github.com/autark-sat/autark/internal/search/portfolio"
)

// Engine is the incremental CDCL search, on one thread or several.
type Engine interface {
	enumerate.Solver
	Limit(limits cdcl.Limits)
	LimitVariables(limit int)
	Failed() []cnf.Lit
	Stats() cdcl.Stats
	Remaining() *cnf.Formula
}

// NewEngine returns an engine for the empty formula.
func NewEngine(settings Settings, env cdcl.Env) (e Engine) {
	if threads := settings.ThreadCount(); threads == 1 {
		e = cdcl.New(settings.Search, env)
	} else {
		e = portfolio.New(threads, settings.Search, env)
	}
	e.Limit(settings.Limits)
	return e
}

func (j *job) newEngine(log proof.Log) (e Engine) {
	alone := j.settings.ThreadCount() == 1
	progress := func(p cdcl.Progress) {
		j.Observer.Searching(p, func() Stats {
			stats := j.answer.Stats
			if stats.Search.Conflicts = p.Conflicts; alone { // other threads' counts are not to be read while they run
				stats.Search = e.Stats()
			}
			return stats
		})
	}
	e = NewEngine(j.settings, cdcl.Env{Proof: log, Stop: j.Stop, Progress: progress})
	if log != nil { // the proof numbers new variables above all of the file's, the absent ones included
		e.LimitVariables(cnf.MaxVariable - j.File.Numbering.Absent())
	}
	return e
}
