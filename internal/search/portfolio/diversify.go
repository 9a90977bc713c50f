package portfolio

import "github.com/autark-sat/autark/internal/search/cdcl"

// diversify returns the options of one thread. It varies only what the user has left at its default, and the seed.
//
// The second thread is stable. The first leads, and so is nearly always focused unless that gains nothing. Since they
// share their clauses, they do the work of one solver side by side. Further threads differ in phase and in pace.
func diversify(opts cdcl.Options, thread, threads int) cdcl.Options {
	if threads == 1 {
		return opts
	}
	preset := cdcl.DefaultOptions()
	opts.Seed ^= int64(thread) << 32 // so that the runs with seeds 0 and 1 have no thread in common
	if opts.Mode == preset.Mode {
		opts.Mode = [...]cdcl.Mode{cdcl.Alternate, cdcl.Stable, cdcl.Focused}[thread%3]
	}
	if opts.InitialPhase == preset.InitialPhase && (thread+1)/3%2 == 1 {
		opts.InitialPhase = cdcl.PhaseFalse
	}
	// Threads with the same mode and phase part ways at their first reduction.
	opts.ReduceInterval += opts.ReduceInterval * int64(thread/6) / 16
	return opts
}
