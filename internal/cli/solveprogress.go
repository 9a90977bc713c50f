package cli

import "github.com/autark-sat/autark/internal/solver"

const (
	progressHeader = "%8s %6s %-9s %11s %9s %9s %10s %8s %5s %9s %12s"
	progressRow    = "%8.2f %6.0f %-9s %11d %9d %9d %10d %8d %5.1f %9d %12d"
	rowsPerHeader  = 20

	// Rows thin out as a run goes on: each waits for this share of the time so far, within two bounds in seconds.
	rowShare                = 0.25
	shortestGap, longestGap = 0.25, 30.0
)

// progressTable prints what happens during a search.
type progressTable struct {
	muted bool // standard output is in use for a proof or for models
	rows  int
	next  float64 // the time of the next row
}

// due reports whether an event gets a row. With -v, all do.
func (t *progressTable) due(now float64, all bool) bool {
	if now < t.next && (!all || t.muted) {
		return false
	}
	t.next = now + min(max(rowShare*now, shortestGap), longestGap)
	return true
}

func (t *progressTable) row(out *printer, now float64, p solver.Progress) {
	if t.muted || out.level == quiet {
		return
	}
	if t.rows%rowsPerHeader == 0 {
		out.comment("")
		out.comment(progressHeader, "seconds", "MB", "event", "conflicts", "restarts", "variables", "clauses", "learned",
			"glue", "prunes", "strengthened")
	}
	t.rows++
	out.comment(progressRow, now, peakMemoryMB(), p.Event, p.Conflicts, p.Restarts, p.Variables, p.Irredundant, p.Learned,
		p.Glue, p.AutarkyPrunes, p.Strengthened)
}

// note prints a comment between rows.
func (t *progressTable) note(out *printer, format string, args ...any) {
	if !t.muted {
		out.comment(format, args...)
	}
}
