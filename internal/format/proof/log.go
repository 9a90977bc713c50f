// Package proof writes clausal proofs: DRAT and its extension DSR, as text or binary.
package proof

import "github.com/autark-sat/autark/internal/cnf"

// Log receives the steps of a DRAT proof. It must not keep the slices. A nil Log means that no proof is wanted.
type Log interface {
	// Add records a clause that follows by unit propagation, or is RAT on its first literal.
	Add(clause []cnf.Lit)
	// Delete records that one copy of a clause is no longer needed.
	Delete(clause []cnf.Lit)
}

// WitnessLog is a Log that can also justify steps that discard models.
type WitnessLog interface {
	Log
	// AddWitnessed records a clause together with the way to repair a model that falsifies it.
	AddWitnessed(clause []cnf.Lit, witness Witness)
}

// Witness is a substitution that turns any model that falsifies a clause into one that satisfies it.
type Witness struct {
	// True lists the literals that are set. It must hold the first literal of the clause.
	True []cnf.Lit
	// Mapped lists the literals that are replaced, one entry for each variable; a swap needs both directions.
	Mapped []Mapping
}

// Mapping replaces From by To, and so the negation of From by the negation of To.
type Mapping struct{ From, To cnf.Lit }
