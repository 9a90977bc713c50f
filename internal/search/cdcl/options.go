package cdcl

import (
	"math"
	"slices"

	"github.com/autark-sat/autark/internal/engine/analyze"
	"github.com/autark-sat/autark/internal/engine/autarky"
	"github.com/autark-sat/autark/internal/option"
	"github.com/autark-sat/autark/internal/simplify"
)

// Options configure a Solver. Settings describes each of them.
type Options struct {
	Seed     int64
	Plain    bool
	Hook     autarky.Options
	Analysis analyze.Options
	Passes   simplify.Options

	RootAutarkies, Renumber bool

	ReasonSide, Chrono, EagerSubsume       bool
	Lucky, Walk, WeightedWalk              bool
	Rephase, TargetPhases, RandomDecisions bool
	Restart, ReuseTrail, Descent, Reduce   bool

	Mode         Mode
	InitialPhase InitialPhase

	ModeInterval, ReduceInterval, RephaseInterval int64
	ProbeInterval, EliminateInterval, ParityTurn  int64
	RestartMargin, ReluctantPeriod, ChronoLevels  int64
	WeightedWalkShare                             int64
}

// Mode says which of the two search modes run.
type Mode uint8

const (
	// Alternate gives both modes about the same number of ticks.
	Alternate Mode = iota
	// Focused decides by VMTF and restarts often, which suits unsatisfiable formulas.
	Focused
	// Stable decides by VSIDS and target phases and restarts seldom, which suits satisfiable ones.
	Stable
)

// InitialPhase is the value that a variable gets until it has a saved one.
type InitialPhase uint8

// The initial phases.
const (
	PhaseTrue InitialPhase = iota
	PhaseFalse
)

// DefaultOptions returns the options of a run with no flags.
func DefaultOptions() Options {
	var o Options
	option.Reset(o.Settings())
	return o
}

// Settings declares the options, bound to the fields of o.
func (o *Options) Settings() []option.Setting {
	const most = 1_000_000_000
	general := []option.Setting{
		option.NewNumber(&o.Seed, "seed", 0, 0, math.MaxInt64, "seed of the random choices").Sampled("0", "1", "2", "3"),
		option.NewFlag(&o.Plain, "plain", "no simplification before or between searches"),
	}
	return slices.Concat(general, o.Hook.Settings(), o.Passes.Settings(), o.Analysis.Settings(), []option.Setting{
		option.NewSwitch(&o.RootAutarkies, "root-autarkies", "the removal of autarkies within the saved phases"),
		option.NewSwitch(&o.Renumber, "renumber", "variable renumbering"),

		option.NewSwitch(&o.EagerSubsume, "eager-subsume", "subsumption of the latest learned clauses by the next"),
		option.NewSwitch(&o.ReasonSide, "reason-side", "reason-side bumping"),
		option.NewSwitch(&o.Chrono, "chrono", "chronological backtracking"),
		option.NewSwitch(&o.Lucky, "lucky", "lucky assignments"),
		option.NewSwitch(&o.Walk, "walk", "local search"),
		option.NewSwitch(&o.WeightedWalk, "weighted-walk", "local search with clause weights, on the given clauses"),
		option.NewSwitch(&o.Rephase, "rephase", "rephasing"),
		option.NewSwitch(&o.TargetPhases, "target-phases", "target phases"),
		option.NewSwitch(&o.RandomDecisions, "random-decisions", "bursts of random decisions"),
		option.NewSwitch(&o.Restart, "restart", "restarts"),
		option.NewSwitch(&o.ReuseTrail, "reuse-trail", "trail reuse on restarts"),
		option.NewSwitch(&o.Descent, "descent", "the protection of a deep, growing trail from restarts and units"),
		option.NewSwitch(&o.Reduce, "reduce", "the reduction of learned clauses"),

		option.NewChoice(&o.Mode, "mode", Alternate, "alternate|focused|stable",
			"search modes").Tuned("alternate", "alternate", "focused", "stable"),
		option.NewChoice(&o.InitialPhase, "initial-phase", PhaseTrue, "true|false",
			"first value of a decided variable").Tuned("true", "false"),
		option.NewNumber(&o.ModeInterval, "mode-interval", 1000, 1, most,
			"conflicts of the first focused phase").Tuned("1", "3", "20"),
		option.NewNumber(&o.ReduceInterval, "reduce-interval", 200, 1, most,
			"base interval of reductions, in conflicts").Tuned("1", "5", "30"),
		option.NewNumber(&o.RephaseInterval, "rephase-interval", 1000, 1, most,
			"base interval of rephasing, in conflicts").Tuned("1", "3", "20"),
		option.NewNumber(&o.ProbeInterval, "probe-interval", 2000, 1, most,
			"base interval of probing rounds, in conflicts").Tuned("1", "1", "4", "30"),
		option.NewNumber(&o.EliminateInterval, "eliminate-interval", 2000, 1, most,
			"base interval of elimination rounds, in conflicts").Tuned("1", "2", "10", "50"),
		option.NewNumber(&o.ParityTurn, "parity-turn", 2000, 1, most,
			"length of a turn of the parity search, in conflicts").Tuned("1", "5", "2000"),
		option.NewNumber(&o.WeightedWalkShare, "weighted-walk-share", 8, 1, 1000,
			"percent of the search's ticks for each rule of weighted local search, at most").Tuned("8", "8", "300"),
		option.NewNumber(&o.RestartMargin, "restart-margin", 10, 0, 1000,
			"percent by which recent glue must exceed the mean for a focused restart").Tuned("0", "10"),
		option.NewNumber(&o.ReluctantPeriod, "reluctant-period", 1024, 1, most,
			"unit of stable restarts, in conflicts").Tuned("1", "8"),
		option.NewNumber(&o.ChronoLevels, "chrono-levels", 100, 0, most,
			"longest backjump; longer ones go back one level").Tuned("0", "1", "100"),
	})
}
