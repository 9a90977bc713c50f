package circuit

import "github.com/autark-sat/autark/internal/cnf"

// proverLog passes the steps of a prover on to the formula's proof, and takes them back when the prover forgets.
type proverLog struct {
	prover *prover
	// holding keeps the lemmas back until they have proved something, and keeps them all until the end.
	holding   bool
	held      lemmas // all if holding, and else the binary ones, which have no place in the arena
	published int    // the lemmas before this are in the proof
	lits      []cnf.Lit
}

func (l *proverLog) Add(clause []cnf.Lit) {
	if l.holding || len(clause) == 2 {
		l.held.Add(clause)
	}
	if !l.holding {
		l.prover.net.c.LogAdd(l.outer(clause))
		l.published = len(l.held)
	}
}

func (l *proverLog) Delete(clause []cnf.Lit) {
	if !l.holding {
		l.prover.net.c.LogDelete(l.outer(clause))
	}
}

func (l *proverLog) outer(clause []cnf.Lit) []cnf.Lit {
	l.lits = l.lits[:0]
	for _, lit := range clause {
		l.lits = append(l.lits, l.prover.net.given.outer(l.prover.nodes[lit.Var()].Pos().SignedAs(lit)))
	}
	return l.lits
}

func (l *proverLog) publish() {
	for clause := range l.held[l.published:].all() {
		l.prover.net.c.LogAdd(l.outer(clause))
	}
	l.published = len(l.held)
}

func (l *proverLog) retract() {
	for clause := range l.held[:l.published].all() {
		l.prover.net.c.LogDelete(l.outer(clause))
	}
	l.held, l.published = l.held[:0], 0
	if l.prover.c.Logging() && !l.holding {
		for _, cl := range l.prover.c.Arena() {
			if cl.Redundant() {
				l.Delete(cl.Lits())
			}
		}
	}
}
