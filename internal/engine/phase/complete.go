package phase

import "github.com/autark-sat/autark/internal/engine/core"

// Complete tries to extend the trail to a model in the way of Lucky. The level must be above 0.
func Complete(c *core.Core) bool {
	return (&luck{c, luckyWastePerClause * int64(c.Clauses())}).descend(true, false)
}
