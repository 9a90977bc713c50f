package core

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
)

type proofLog struct {
	out   proof.Log
	named []cnf.Lit
	units int // the proof has a unit clause for each literal before this trail position
}

// Logging reports whether a proof is being written.
func (c *Core) Logging() bool { return c.log.out != nil }

// Proof returns the log itself, which speaks in names. It is nil if no proof is being written.
func (c *Core) Proof() proof.Log { return c.log.out }

// LogAdd writes a clause to the proof without storing it.
func (c *Core) LogAdd(lits []cnf.Lit) {
	if c.Logging() {
		c.log.out.Add(c.named(lits))
	}
}

// LogDelete deletes a clause from the proof. Checkers differ on what it means to delete a unit or its reason,
// so units are written out first and are never deleted.
func (c *Core) LogDelete(lits []cnf.Lit) {
	if c.Logging() && len(lits) > 1 && !c.refuted {
		c.logUnits()
		c.log.out.Delete(c.named(lits))
	}
}

func (c *Core) logUnits() {
	for ; c.log.units < c.LevelEnd(0); c.log.units++ {
		if unit := c.trail[c.log.units:][:1]; c.Assignment(unit[0]).Reason != NoReason {
			c.LogAdd(unit)
		}
	}
}

func (c *Core) named(lits []cnf.Lit) []cnf.Lit {
	c.log.named = c.log.named[:0]
	for _, l := range lits {
		c.log.named = append(c.log.named, c.Name(l))
	}
	return c.log.named
}
