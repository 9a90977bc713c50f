package checker

import (
	"math"

	"github.com/autark-sat/autark/internal/cnf"
)

// clauseID names a clause inside the checker. Input clauses count from 1. As a hint, a negative one opens a RAT case.
type clauseID int32

// goalID is that of the clauses that the verdict is about: the empty one, and the negations of cubes.
const goalID clauseID = 0

// mostIDs leaves room for the unit clause of each variable.
const mostIDs = math.MaxInt32 - cnf.MaxVariable - 1

// idPool hands out the IDs of lemmas. It uses those of deleted ones again, so that tables by ID do not grow with the
// length of a proof.
type idPool struct {
	inputs  int
	highest int
	free    []clauseID
}

func (p *idPool) isInput(id clauseID) bool { return id != goalID && int(id) <= p.inputs }

func (p *idPool) take() (clauseID, error) {
	if last := len(p.free) - 1; last >= 0 {
		id := p.free[last]
		p.free = p.free[:last]
		return id, nil
	}
	if p.highest >= mostIDs {
		return 0, ErrTooLarge
	}
	p.highest++
	return clauseID(p.highest), nil
}

func (p *idPool) release(id clauseID) {
	if int(id) > p.inputs {
		p.free = append(p.free, id)
	}
}
