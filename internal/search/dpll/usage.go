package dpll

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// usage knows the level of a refutation: the highest one, below its branch, on which a clause that it used lost a
// literal. The paper jumps without regard to it, and so loses models.
//
// First branches are numbered as they are entered, so the branches below one that is still open are those with
// higher numbers. One number for each level thus stands for a set of levels for each open branch.
type usage struct {
	c        *core.Core
	branches int64
	levels   []levelUsage
	needed   []bool // by variable: its reason counts as used once its level is refuted
	involved []cnf.Lit
}

type levelUsage struct {
	branch   int64 // that opened the level
	lastUser int64 // the highest branch whose refutation used the level
}

func newUsage(c *core.Core) *usage {
	return &usage{c: c, levels: make([]levelUsage, 1), needed: make([]bool, c.Vars())}
}

// open notes that a first branch has opened the current level.
func (u *usage) open() {
	u.branches++
	u.levels = append(u.levels[:u.c.Level()], levelUsage{branch: u.branches})
}

// use notes that the refutation of the level `by` rests on the values of lits.
func (u *usage) use(lits []cnf.Lit, by uint32) {
	for _, l := range lits {
		if level := u.c.Assignment(l).Level; level > 0 {
			u.needed[l.Var()] = true
			u.useLevel(level, by)
		}
	}
}

func (u *usage) useLevel(level, by uint32) {
	u.levels[level].lastUser = max(u.levels[level].lastUser, u.levels[by].branch)
}

// close completes the refutation of the current level with the reasons of the literals that it needed there. It
// returns those literals.
func (u *usage) close() []cnf.Lit {
	c, level := u.c, u.c.Level()
	section := c.Trail()[c.LevelEnd(level-1):]
	u.involved = u.involved[:0]
	var buffer [1]cnf.Lit
	for i := len(section) - 1; i >= 0; i-- {
		l := section[i]
		if !u.needed[l.Var()] {
			continue
		}
		u.involved = append(u.involved, l)
		if reason := c.Assignment(l).Reason; reason != core.NoReason {
			u.use(c.ReasonLits(reason, &buffer), level)
		}
	}
	return u.involved
}

// release forgets literals that are about to be unassigned.
func (u *usage) release(lits []cnf.Lit) {
	for _, l := range lits {
		u.needed[l.Var()] = false
	}
}

// refutationLevel returns the level of the refutation of the branch that was just left, or floor if that is higher.
func (u *usage) refutationLevel(floor uint32) uint32 {
	level := u.c.Level()
	branch := u.levels[level+1].branch
	for level > floor && u.levels[level].lastUser < branch {
		level--
	}
	return level
}
