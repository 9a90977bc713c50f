package portfolio

import "github.com/autark-sat/autark/internal/search/cdcl"

// diversify returns the options of one thread. It varies only what the user has left at its default, and the seed.
//
// One solver alone gives half its time to each search mode. The first two threads take a mode each, and since they
// share their clauses they do that solver's work side by side. Further threads differ in phase and in pace.
func diversify(opts cdcl.Options, thread, threads int) cdcl.Options {
	if threads == 1 {
		return opts
	}
	preset := cdcl.DefaultOptions()
	opts.Seed ^= int64(thread) << 32 // so that the runs with seeds 0 and 1 have no thread in common
	if opts.Mode == preset.Mode {
		opts.Mode = [...]cdcl.Mode{cdcl.Focused, cdcl.Stable, cdcl.Alternate}[thread%3]
	}
	if opts.InitialPhase == preset.InitialPhase && (thread+1)/3%2 == 1 {
		opts.InitialPhase = cdcl.PhaseFalse
	}
	// Threads with the same mode and phase part ways at their first reduction.
	opts.ReduceInterval += opts.ReduceInterval * int64(thread/6) / 16
	return opts
}
