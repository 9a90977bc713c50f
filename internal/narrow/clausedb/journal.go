package clausedb

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
)

// journal holds back added clauses until a pass finds that they were worth it. Each step rests on earlier ones
// only, so those after the last Commit can be forgotten, and then neither the proof nor the solver sees them.
type journal struct {
	log       proof.WitnessLog
	pending   []step
	committed cnf.Formula
	binaries  [][2]cnf.Lit
}

type step struct {
	clause  []cnf.Lit
	witness proof.Witness // empty if the clause is RAT
}

// Logging reports whether witnesses are wanted.
func (j *journal) Logging() bool { return j.log != nil }

// Commit keeps all clauses added so far and writes them to the proof.
func (j *journal) Commit() {
	for _, s := range j.pending {
		j.committed.Add(s.clause...)
		switch {
		case j.log == nil:
		case len(s.witness.True) == 0:
			j.log.Add(s.clause)
		default:
			j.log.AddWitnessed(s.clause, s.witness)
		}
	}
	j.pending = nil
}

// Committed returns the clauses that were kept.
func (j *journal) Committed() *cnf.Formula { return &j.committed }

// AddedBinaries returns the binary clauses that were added, kept or not, in their order.
func (j *journal) AddedBinaries() [][2]cnf.Lit { return j.binaries }

// Add adds a clause of one or two open literals and propagates. No decision may be open. The witness is kept, and
// may be empty if the clause is RAT on its first literal or no proof is wanted.
func (db *DB) Add(witness proof.Witness, c ...cnf.Lit) {
	db.pending = append(db.pending, step{slices.Clone(c), witness})
	if len(c) == 2 {
		db.binaries = append(db.binaries, [2]cnf.Lit(c))
	}
	db.attach(c)
	db.settle()
}

// Probe fixes an open literal to false if it fails, or if it implies another literal of each of its clauses.
// In the second case the unit is RAT. Probe reports whether it fixed the literal.
func (db *DB) Probe(l cnf.Lit) bool {
	if db.refuted || !db.Active(l) {
		return false
	}
	useless := !db.Decide(l) || !db.Needed(l)
	db.Backtrack()
	if useless {
		db.Add(proof.Witness{}, l.Not())
	}
	return useless
}

// AssignPure makes pure literals true, to a fixpoint.
func (db *DB) AssignPure() {
	for len(db.vanished) > 0 && !db.refuted && !db.Stopped() {
		l := db.vanished[len(db.vanished)-1]
		db.vanished = db.vanished[:len(db.vanished)-1]
		if db.Active(l) && db.live[l] == 0 {
			db.Add(proof.Witness{}, l.Not())
		}
	}
}
