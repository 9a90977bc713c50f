package parallel

import "github.com/autark-sat/autark/internal/solver"

// diversify returns the options of one thread. It varies only what the user has left at its default, and the seed.
//
// One solver alone gives half its time to each search mode. The first two threads take a mode each, and since they
// share their clauses they do that solver's work side by side. Further threads differ in phase and in pace.
func diversify(opts solver.Options, thread, threads int) solver.Options {
	if threads == 1 {
		return opts
	}
	preset := solver.DefaultOptions()
	opts.Seed ^= int64(thread) << 32 // so that the runs with seeds 0 and 1 have no thread in common
	if opts.Mode == preset.Mode {
		opts.Mode = [...]solver.Mode{solver.Focused, solver.Stable, solver.Alternate}[thread%3]
	}
	if opts.InitialPhase == preset.InitialPhase && (thread+1)/3%2 == 1 {
		opts.InitialPhase = solver.PhaseFalse
	}
	// Threads with the same mode and phase part ways at their first reduction.
	opts.ReduceInterval += opts.ReduceInterval * int64(thread/6) / 16
	return opts
}
