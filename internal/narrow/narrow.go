// Package narrow adds clauses that discard models of a formula, but never all of them.
//
// That is right only if the formula is solved once, as it is: not under assumptions, with clauses to come, or to
// enumerate models or explain a conflict. So the passes live here, from formula to formula, and not in the
// incremental solver. They take only a log that can hold witnesses, which a DRAT or LRAT proof cannot.
package narrow

import (
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
	"github.com/autark-sat/autark/internal/narrow/conditional"
	"github.com/autark-sat/autark/internal/narrow/symmetry"
	"github.com/autark-sat/autark/internal/option"
)

// Options selects the passes.
type Options struct {
	Symmetry             bool
	ConditionalAutarkies bool
	// Effort multiplies the work that may be spent without a yield.
	// Zero means 1, which is cheap enough to precede every solve.
	Effort float64
}

// Settings declares the options, bound to the fields of o.
func (o *Options) Settings() []option.Setting {
	return []option.Setting{
		option.NewSwitch(&o.Symmetry, "symmetry", "symmetry fixing"),
		option.NewSwitch(&o.ConditionalAutarkies, "conditional-autarkies", "conditional-autarky learning"),
	}
}

// Env connects the passes to their surroundings. Every field may be left out.
type Env struct {
	Proof proof.WitnessLog
	Stop  *atomic.Bool
	// Trial runs a short search that adds no variable, and reports whether that decides the formula.
	Trial func(proof.Log) bool
}

// Stats tells what Run did.
type Stats struct {
	// Added is the number of clauses that were kept, pure literals among them.
	Added   int64 `json:"added"`
	Refuted bool  `json:"refuted"`
	Joined  bool  `json:"joined"` // the refutation is of clauses that were put together from pieces
	// Ticks is the work before the passes: of deciding whether to run them, and of loading the formula.
	Ticks       int64             `json:"ticks"`
	Symmetry    symmetry.Stats    `json:"symmetry"`
	Conditional conditional.Stats `json:"conditional_autarkies"`
}

// Run returns a formula over the same variables that is satisfiable if f is, and whose models all satisfy f.
//
// The result is f itself if nothing was gained, and then nothing is logged. It is the empty clause alone if f was
// refuted. Otherwise it holds exactly the clauses that the proof has by then, so a solver can append its own
// steps. Run does not change f.
func Run(f *cnf.Formula, options Options, env Env) (*cnf.Formula, Stats) {
	if !options.Symmetry && !options.ConditionalAutarkies {
		return f, Stats{}
	}
	var ticks int64
	result, stats := runJoined(f, options, env, &ticks)
	if result == nil {
		result, stats = run(f, options, env)
	}
	stats.Ticks += ticks
	return result, stats
}

// runJoined returns nil unless the joined clauses are refuted, since their models say nothing of the links. So the
// proof gets a run of its own, once that is known.
func runJoined(f *cnf.Formula, options Options, env Env, ticks *int64) (*cnf.Formula, Stats) {
	j := newJoiner(f, ticks)
	if j == nil {
		return nil, Stats{}
	}
	result, stats := run(j.join(nil, ticks), options, Env{Stop: env.Stop})
	if !stats.Refuted || env.Proof != nil {
		*ticks += stats.Ticks + stats.Symmetry.Ticks + stats.Conditional.Ticks
	}
	if !stats.Refuted {
		return nil, Stats{}
	}
	if env.Proof != nil {
		result, stats = run(j.join(env.Proof, ticks), options, Env{Proof: env.Proof, Stop: env.Stop})
	}
	stats.Joined = true
	return result, stats
}

func run(f *cnf.Formula, options Options, env Env) (*cnf.Formula, Stats) {
	var stats Stats
	budget, worthwhile := plan(f, options.Effort, env, &stats.Ticks)
	if !worthwhile {
		return f, stats
	}
	db := clausedb.New(f, env.Proof, env.Stop)
	db.AssignPure()
	stats.Ticks += db.Ticks()
	if options.Symmetry {
		db.Allow(budget.symmetry)
		stats.Symmetry = symmetry.Run(db)
	}
	if options.ConditionalAutarkies {
		db.Allow(budget.conditional)
		stats.Conditional = conditional.Run(db)
	}
	if stats.Added = int64(db.Committed().Len()); stats.Added == 0 {
		return f, stats
	}
	if stats.Refuted = db.Refuted(); stats.Refuted {
		return refutation(f, env.Proof), stats
	}
	return concat(f, db.Committed()), stats
}

func refutation(f *cnf.Formula, log proof.Log) *cnf.Formula {
	if log != nil {
		log.Add(nil)
	}
	empty := &cnf.Formula{Vars: f.Vars}
	empty.Add()
	return empty
}

func concat(f, added *cnf.Formula) *cnf.Formula {
	both := cnf.WithRoom(f.Len()+added.Len(), f.Literals()+added.Literals())
	both.Vars = f.Vars
	for _, part := range []*cnf.Formula{f, added} {
		for _, clause := range part.All() {
			both.Add(clause...)
		}
	}
	return both
}
