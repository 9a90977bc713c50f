package explain

import (
	"crypto/sha256"
	"encoding/binary"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

// enumerator lists all MUSes in two ways that take turns, with equal work. One lists the MCSes, whose minimal
// hitting sets are the MUSes (CAMUS): very fast, but silent until the last MCS. The other keeps a map of the subsets
// that are still unexplored, and shrinks or grows one at a time (MARCO; Liffiton, Previti, Malik and Marques-Silva,
// Constraints 2016): slow, but it streams however many MCSes there are.
type enumerator struct {
	*Explainer
	in         *instance
	report     reporter
	corrector  *corrector
	unexplored client               // variable g says that group g is in the subset
	reported   map[fingerprint]bool // the MUSes that the map led to
}

type fingerprint [sha256.Size]byte

func fingerprintOf(set []int) fingerprint {
	bytes := make([]byte, 0, 4*len(set))
	for _, g := range slices.Sorted(slices.Values(set)) {
		bytes = binary.LittleEndian.AppendUint32(bytes, uint32(g))
	}
	return sha256.Sum256(bytes)
}

func (e *Explainer) allMUSes(in *instance, report reporter) error {
	n := &enumerator{
		Explainer: e, in: in, report: report, reported: map[fingerprint]bool{},
		corrector: e.newCorrector(in), unexplored: e.newClient(manyCalls),
	}
	var lead int64 // of the map over the list of MCSes, in ticks
	for done := false; !done; {
		var err error
		if before := e.Stats.Ticks; lead <= 0 {
			done, err = n.explore()
			lead += e.Stats.Ticks - before + 1
		} else {
			done, err = n.listMCS()
			lead -= e.Stats.Ticks - before + 1
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// explore settles one large unexplored subset, and reports whether there was none left.
func (n *enumerator) explore() (done bool, err error) {
	for g := range n.in.groups() {
		n.unexplored.SetPhase(cnf.Var(g).Pos())
	}
	if sat, err := n.unexplored.satisfiable(); !sat {
		return true, err
	}
	model := n.unexplored.Model()
	sat, err := n.corrector.check(slices.DeleteFunc(n.in.allGroups(), func(g int) bool { return !model[g] }))
	if err != nil {
		return false, err
	}
	if sat {
		mcs, err := n.corrector.grow(n.corrector.Model())
		if err == nil {
			n.demand(mcs, true)
		}
		return false, err
	}
	n.result, n.corrector.refuted = cnf.Unsat, true
	mus, err := n.shrink(n.in, n.corrector.core(), 0)
	if err != nil {
		return false, err
	}
	n.demand(mus, false)
	n.reported[fingerprintOf(mus)] = true
	return false, n.report(mus)
}

// listMCS finds one more MCS. If there is none, it reports all remaining MUSes.
func (n *enumerator) listMCS() (done bool, err error) {
	mcs, err := n.corrector.next()
	if err != nil {
		return false, err
	}
	if mcs != nil {
		n.demand(mcs, true)
		return false, nil
	}
	return true, minimalHittingSets(n.corrector.neighbours.mcses, n.in.groups(), n.stop, func(mus []int) error {
		if n.reported[fingerprintOf(mus)] {
			return nil
		}
		return n.report(mus)
	})
}

// demand leaves in the map the subsets that have, or that lack, one of some groups.
func (n *enumerator) demand(groups []int, present bool) {
	clause := make([]cnf.Lit, len(groups))
	for i, g := range groups {
		clause[i] = cnf.Var(g).Lit(present)
	}
	n.unexplored.AddClause(clause...)
}
