// Package explain says why a formula is unsatisfiable. It finds the maximum autarky, minimal unsatisfiable subsets
// (MUSes) and minimal correction sets (MCSes), as a client of the solver's incremental interface.
package explain

import (
	"cmp"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/search/cdcl"
)

// ErrStopped says that the stop flag cut a search short. What it has reported is valid.
var ErrStopped = errors.New("stopped")

// errEnough unwinds a search whose caller wants no more sets.
var errEnough = errors.New("enough")

// Problem is a formula whose clauses are removed in groups.
type Problem struct {
	Formula *cnf.Formula
	// Groups has the group of each clause; group 0 is always in force. If nil, clause i is group i+1.
	Groups []uint32
}

// Group returns the group of clause i.
func (p Problem) Group(i int) int {
	if p.Groups == nil {
		return i + 1
	}
	return int(p.Groups[i])
}

// Kind is a kind of set of groups.
type Kind uint8

const (
	// MUS is a set that is unsatisfiable together with group 0, while no proper subset is.
	MUS Kind = iota
	// MCS is a set whose removal makes the formula satisfiable, while that of no proper subset does.
	MCS
)

// Goal says which sets of a kind are wanted.
type Goal uint8

const (
	// One is any one set.
	One Goal = iota
	// All is every set, each once.
	All
	// Smallest is one set with the fewest groups. A search that is stopped reports the best that it has.
	Smallest
)

// Trimming says how much of the maximum autarky is removed before a search. It changes no set.
type Trimming uint8

const (
	// TrimNothing keeps all clauses.
	TrimNothing Trimming = iota
	// TrimEasy removes what a short search finds, which is mostly all of it.
	TrimEasy
	// TrimAll is at least as hard as solving every independent part of the formula.
	TrimAll
)

// Query describes a search for sets.
type Query struct {
	Kind Kind
	Goal Goal
	Trim Trimming
}

// Stats counts the work of all the solvers of an Explainer.
type Stats struct {
	Calls        int64 `json:"calls"`
	Conflicts    int64 `json:"conflicts"`
	Decisions    int64 `json:"decisions"`
	Propagations int64 `json:"propagations"`
	Ticks        int64 `json:"ticks"`
	Trimmed      int64 `json:"trimmed"` // clauses that an autarky satisfies
	Rotated      int64 `json:"rotated"` // groups that model rotation showed to be necessary
	Sets         int64 `json:"sets"`    // reported
}

// Explainer runs searches, one at a time.
type Explainer struct {
	Stats Stats

	opts   cdcl.Options
	stop   *atomic.Bool
	result cnf.Result
	tuning tuning
}

// tuning has the sizes that tests make small, so that every step runs on tiny formulas.
type tuning struct {
	directConflicts int64 // for the first direct search for an autarky, before a refutation is tried
	window          int   // groups that have a selector at one time on the way to a MUS
	testConflicts   int64 // for the first test of whether a MUS needs a group
	turnConflicts   int64 // for one call in the listing of MCSes, before the search for MUSes gets its turn
}

var defaultTuning = tuning{directConflicts: 3000, window: 600, testConflicts: 20, turnConflicts: 1000}

// New returns an Explainer whose solvers start from opts. stop may be nil.
func New(opts cdcl.Options, stop *atomic.Bool) *Explainer {
	if stop == nil {
		stop = new(atomic.Bool)
	}
	return &Explainer{opts: opts, stop: stop, tuning: defaultTuning}
}

// A reporter takes a set of an instance's groups, which it must not keep. An error ends the search.
type reporter func(groups []int) error

// reportBest ends a search for a smallest set that has returned err. If it was stopped, its best set is still valid.
func reportBest(report reporter, best []int, err error) error {
	if err != nil && !errors.Is(err, ErrStopped) {
		return err
	}
	return cmp.Or(err, report(best))
}

// Find hands each set to found, as ascending group numbers, until that returns false. The result is that of the
// whole formula, and may be known even with ErrStopped. A satisfiable formula has no set. If group 0 is
// unsatisfiable by itself, the empty set is the one MUS and there is no MCS.
func (e *Explainer) Find(p Problem, q Query, found func(set []int) bool) (cnf.Result, error) {
	e.result = cnf.Unknown
	trimmed, err := e.trim(p.Formula, q.Trim)
	if err != nil {
		return cnf.Unknown, err
	}
	in := newInstance(p, trimmed.Satisfied)
	err = e.search(in, q, func(groups []int) error {
		e.result = cnf.Unsat
		e.Stats.Sets++
		set := in.namesOf(groups)
		slices.Sort(set)
		if !found(set) {
			return errEnough
		}
		return nil
	})
	switch {
	case errors.Is(err, errSatisfiable):
		return cnf.Sat, nil
	case err == nil, errors.Is(err, errEnough):
		return cnf.Unsat, nil
	}
	return e.result, err
}

func (e *Explainer) search(in *instance, q Query, report reporter) error {
	searches := [...][3]func(*instance, reporter) error{
		MUS: {One: e.oneMUS, All: e.allMUSes, Smallest: e.smallestMUS},
		MCS: {One: e.oneMCS, All: e.allMCSes, Smallest: e.smallestMCS},
	}
	return searches[q.Kind][q.Goal](in, report)
}
