package solve

import (
	"math"
	"runtime"
	"slices"

	"github.com/autark-sat/autark/internal/narrow"
	"github.com/autark-sat/autark/internal/option"
	"github.com/autark-sat/autark/internal/search/cdcl"
	"github.com/autark-sat/autark/internal/search/dpll"
)

// Settings say how to search, and for how long.
type Settings struct {
	Engine    EngineKind
	Branching dpll.Branching
	Threads   int64 // 0 is one for each core
	Narrow    narrow.Options
	Search    cdcl.Options
	Limits    cdcl.Limits
}

// EngineKind chooses the search.
type EngineKind uint8

const (
	// CDCL learns clauses.
	CDCL EngineKind = iota
	// DPLL searches a tree. It answers only the plain question, on one thread.
	DPLL
)

const mostThreads = 1024

// DefaultSettings returns the settings of a run with no flags.
func DefaultSettings() Settings {
	var s Settings
	option.Reset(slices.Concat(s.LimitOptions(), s.EngineOptions(), s.SearchOptions()))
	return s
}

// LimitOptions declares the limits, bound to the fields of s.
func (s *Settings) LimitOptions() []option.Setting {
	return []option.Setting{
		option.NewCount(&s.Limits.Conflicts, "conflicts", -1, -1, math.MaxInt64, "most conflicts; -1 is no limit"),
		option.NewCount(&s.Limits.Decisions, "decisions", -1, -1, math.MaxInt64, "most decisions; -1 is no limit"),
	}
}

// EngineOptions declares the options that choose the search. Not all of their values go together.
func (s *Settings) EngineOptions() []option.Setting {
	return []option.Setting{
		option.NewChoice(&s.Engine, "engine", CDCL, "cdcl|dpll", "clause learning, or tree search"),
		s.Branching.Setting(),
		option.NewCount(&s.Threads, "threads", 1, 0, mostThreads, "searches that run side by side; 0 is one a core"),
	}
}

// SearchOptions declares the options of all techniques, which go together in any way.
func (s *Settings) SearchOptions() []option.Setting {
	return slices.Concat(s.Narrow.Settings(), s.Search.Settings())
}

// KeepVariables rules out added variables and RAT steps, which Lean's checker of LRAT refuses, except in the techniques
// that were asked for by name. Asking for factor allows them in all. No variable is then defined twice.
func (s *Settings) KeepVariables(asked func(technique string) bool) {
	passes := &s.Search.Passes
	if passes.Counting.NewNamesOnly = true; !asked("factor") {
		passes.Elimination.Factor = false
		passes.Parity.KeepVariables, passes.Counting.KeepVariables = !asked("parity"), !asked("counting")
	}
}

// ThreadCount returns the number of searches that run side by side.
func (s *Settings) ThreadCount() int {
	if s.Threads == 0 {
		return runtime.GOMAXPROCS(0)
	}
	return int(s.Threads)
}
