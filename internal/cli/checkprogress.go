package cli

import (
	"math"
	"os"

	"golang.org/x/term"

	"github.com/autark-sat/autark/internal/checker"
)

// Lines of progress start after a second. The pause then grows with the time, so that a log gets few of them; on a
// terminal only up to some seconds.
const (
	firstCheckReport = 1.0
	checkPauseRatio  = 0.25
	terminalPause    = 10.0
)

func checkProgress(out *printer, seconds func() float64) func(checker.Progress) {
	due, longest := seconds()+firstCheckReport, math.Inf(1)
	if term.IsTerminal(int(os.Stdout.Fd())) {
		longest = terminalPause
	}
	return func(p checker.Progress) {
		now := seconds()
		if now < due {
			return
		}
		due = now + min(max(firstCheckReport, now*checkPauseRatio), longest)
		if p.Backward {
			out.comment("%8.1f s  went back over %d of %d lemmas (%d%%)", now, p.Done, p.Total, 100*p.Done/p.Total)
		} else {
			out.comment("%8.1f s  read %d steps", now, p.Done)
		}
	}
}
