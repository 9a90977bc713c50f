package core

// Round is a pause of the search, in which passes spend shares of the ticks that the search has used.
type Round struct {
	// SearchTicks were used since the last round of the same kind.
	SearchTicks int64
	// MinEffort is the least that SearchTicks is taken to be.
	MinEffort int64
}

// Share returns a budget of so many thousandths of the round's ticks. A pass that must look at the whole formula
// adds ticks for each clause.
func (c *Core) Share(r Round, thousandths, ticksPerClause int64) Budget {
	return c.Allow(max(r.SearchTicks+ticksPerClause*int64(c.Clauses()), r.MinEffort) * thousandths / 1000)
}

// Ready propagates on level 0, and reports whether a pass may start: the formula is open, and the work is to go on.
func (c *Core) Ready() bool { return c.PropagateRoot() && !c.Stopped() }

// Tiers are the highest glues of the two tiers of learned clauses that are used most.
type Tiers struct{ First, Second int }
