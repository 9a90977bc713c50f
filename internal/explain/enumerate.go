package explain

import (
	"crypto/sha256"
	"encoding/binary"
	"errors"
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
	lister     *corrector           // lists the MCSes, and pauses in hard calls
	grower     *corrector           // decides and grows the subsets from the map
	unexplored client               // variable g says that group g is in the subset
	reported   map[fingerprint]bool // before the MCSes were all known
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
	first, err := e.firstMUS(in)
	if err != nil {
		return err
	}
	n := &enumerator{
		Explainer: e, in: in, report: report, reported: map[fingerprint]bool{},
		unexplored: e.newClient(manyCalls),
	}
	if err := n.found(first); err != nil {
		return err
	}
	n.lister, n.grower = e.newCorrector(in, e.tuning.turnConflicts), e.newCorrector(in, unlimited)
	var lead int64 // of the map over the list of MCSes, in ticks
	for done := false; !done; {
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
	sat, err := n.grower.check(slices.DeleteFunc(n.in.allGroups(), func(g int) bool { return !model[g] }))
	if err != nil {
		return false, err
	}
	if sat {
		mcs, err := n.grower.grow(n.grower.Model())
		if err == nil {
			n.demand(mcs, true)
		}
		return false, err
	}
	mus, err := n.shrink(n.in, n.grower.core(), 0)
	if err != nil {
		return false, err
	}
	return false, n.found(mus)
}

func (n *enumerator) found(mus []int) error {
	n.demand(mus, false)
	n.reported[fingerprintOf(mus)] = true
	return n.report(mus)
}

// listMCS finds one more MCS. If there is none, it reports all remaining MUSes.
func (n *enumerator) listMCS() (done bool, err error) {
	mcs, err := n.lister.next()
	if errors.Is(err, errPaused) {
		return false, nil
	} else if err != nil {
		return false, err
	}
	if mcs != nil {
		n.demand(mcs, true)
		return false, nil
	}
	return true, minimalHittingSets(n.lister.neighbours.mcses, n.in.groups(), n.stop, func(mus []int) error {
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
