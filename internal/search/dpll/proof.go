package dpll

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/autarky"
	"github.com/autark-sat/autark/internal/format/proof"
)

// prover turns a search into a proof in which every step follows by unit propagation.
type prover interface {
	// open notes that the first branch l has opened a level.
	open(level uint32, l cnf.Lit)
	// close notes that this branch is refuted, and that ¬l joins the level below.
	close(level uint32, l cnf.Lit)
	// lemma notes a clause that the levels up to one imply.
	lemma(level uint32, lits []cnf.Lit)
	// lift notes that the refutation of a level needs its decision no more, and refutes the next level that closes.
	lift(level uint32)
	// finish ends the proof once level 0 is refuted. It reports false if it was stopped, and may be called again.
	finish(stopped func() bool) bool
}

func newProver(log proof.Log, mode autarky.Mode) prover {
	switch {
	case log == nil:
		return noProof{}
	case mode == autarky.Off:
		return &treeProof{log: log}
	default:
		return &draft{out: treeProof{log: log}, steps: make([]draftStep, 1), blocks: make([]block, 1)}
	}
}

type noProof struct{}

func (noProof) open(uint32, cnf.Lit)    {}
func (noProof) close(uint32, cnf.Lit)   {}
func (noProof) lemma(uint32, []cnf.Lit) {}
func (noProof) lift(uint32)             {}
func (noProof) finish(func() bool) bool { return true }

// treeProof writes the proof of a tree with no cuts as it is walked, so each lemma is one of the current level.
// It adds the negated decisions to each lemma, and deletes it when its branch closes.
type treeProof struct {
	noProof
	log      proof.Log
	path     []cnf.Lit // the negated decisions
	lemmas   []lemmaSpan
	lits     []cnf.Lit // of the lemmas, without the path
	clause   []cnf.Lit
	finished bool
}

type lemmaSpan struct{ start, depth int }

func (t *treeProof) open(_ uint32, l cnf.Lit) { t.path = append(t.path, l.Not()) }

func (t *treeProof) close(_ uint32, l cnf.Lit) {
	t.log.Add(t.path)
	for last := len(t.lemmas) - 1; last >= 0 && t.lemmas[last].depth == len(t.path); last-- {
		start := t.lemmas[last].start
		t.log.Delete(t.underPath(t.lits[start:]))
		t.lemmas, t.lits = t.lemmas[:last], t.lits[:start]
	}
	t.path = t.path[:len(t.path)-1]
	t.remember([]cnf.Lit{l.Not()})
}

func (t *treeProof) lemma(_ uint32, lits []cnf.Lit) {
	t.log.Add(t.underPath(lits))
	t.remember(lits)
}

func (t *treeProof) remember(lits []cnf.Lit) {
	if len(t.path) > 0 {
		t.lemmas = append(t.lemmas, lemmaSpan{len(t.lits), len(t.path)})
		t.lits = append(t.lits, lits...)
	}
}

func (t *treeProof) underPath(lits []cnf.Lit) []cnf.Lit {
	t.clause = append(append(t.clause[:0], t.path...), lits...)
	return t.clause
}

func (t *treeProof) finish(func() bool) bool {
	if !t.finished {
		t.finished = true
		t.log.Add(nil)
	}
	return true
}
