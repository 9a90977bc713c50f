package portfolio

import "github.com/autark-sat/autark/internal/cnf"

// Remaining returns what simplification has left of the clauses in one thread, or nil if loading them was stopped.
func (p *Portfolio) Remaining() *cnf.Formula { return p.winner.Remaining() }
