package autarky

// Work is what the search has done so far, the hook included.
type Work struct{ Ticks, Conflicts int64 }

// Situation is what the search knows about a conflict that bears on the yield of a test. Probes succeed more often in
// stable mode, and when the backjump undoes one level only.
type Situation struct{ Stable, LongJump bool }

// ledger keeps the accounts by which Auto follows the hook's yield. A target that already holds a true literal is
// implied for free, and each other one takes a probe that fails about half the time. So the number of probes foretells
// both the cost and the outcome of a test, and each number has its own account in each situation.
type ledger [4][5]account

// account is paid for each success, and charged for each tick. Tests go on while it is not overdrawn.
type account struct{ balance, lastTicks int64 }

// What a success earns, in percent of the ticks of a mean conflict. Higher rewards save a few more conflicts, but
// fewer than they cost.
const (
	lemmaReward      = 15
	strengthenReward = 50 // on top of the lemma's
	pruneReward      = 150
)

const (
	// An account earns one tick for so many of the search, so that it notices when tests start to pay.
	allowancePeriod = 4000
	// Savings are capped at the ticks of so many conflicts, so that it notices when they stop.
	maxSavings = 100
	// Nine prunes in ten follow a derivation this short. Longer ones are costly to scan for targets.
	maxAutoSteps = 16
)

func (l *ledger) account(probes int, s Situation) *account {
	row := 0
	if s.Stable {
		row++
	}
	if s.LongJump {
		row += 2
	}
	return &l[row][min(probes, len(l[row])-1)]
}

func (a *account) solvent(work Work) bool {
	allowance := (work.Ticks - a.lastTicks) / allowancePeriod
	a.balance, a.lastTicks = a.balance+allowance, a.lastTicks+allowance*allowancePeriod
	return a.balance >= 0
}

func (a *account) book(before, after *Stats, work Work) {
	conflict := work.Ticks / max(work.Conflicts, 1)
	percent := lemmaReward*(after.Subclauses-before.Subclauses) +
		strengthenReward*(after.Strengthened-before.Strengthened) + pruneReward*(after.Prunes-before.Prunes)
	a.balance = min(a.balance+percent*conflict/100-(after.Ticks-before.Ticks), maxSavings*conflict)
}
