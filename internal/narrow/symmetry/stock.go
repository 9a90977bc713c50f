package symmetry

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
)

const (
	// maxBatches is the number of links whose symmetries are kept. A chain may alternate between kinds of row.
	maxBatches = 4
	// maxRenamings is the number of symmetries in a batch that are tried as renamings for one goal.
	maxRenamings = 3
)

// stock makes symmetries out of those of earlier links. These move an earlier base, but the swap of rows 0 and k,
// renamed by that of rows 0 and j, swaps j and k. That takes no refinement, and needs verifying only against what has
// been added since, so it costs about the length of a row and not that of its clauses.
type stock struct {
	verifier *verifier
	batches  []batch // the latest first
}

// batch holds symmetries of the formula as it was when it had the given number of added binary clauses.
type batch struct {
	symmetries []permutation
	binaries   int
}

// keep stores symmetries of the formula as it is now.
func (s *stock) keep(symmetries []permutation) {
	if len(symmetries) > 0 {
		latest := batch{symmetries, len(s.verifier.db.AddedBinaries())}
		s.batches = slices.Insert(s.batches[:min(len(s.batches), maxBatches-1)], 0, latest)
	}
}

// find returns a symmetry of the formula as it is now that maps base to goal, or nil.
func (s *stock) find(base, goal cnf.Lit) permutation {
	for _, b := range s.batches {
		if found := s.renamed(b, nil, base, goal); found != nil {
			return found
		}
		tried := 0
		for i := 0; i < len(b.symmetries) && tried < maxRenamings; i++ {
			if renaming := b.symmetries[i]; renaming.image(base) != base {
				if found := s.renamed(b, renaming, base, goal); found != nil {
					return found
				}
				tried++
			}
		}
	}
	return nil
}

// renamed looks for a symmetry in a batch that maps base to goal once it is renamed.
func (s *stock) renamed(b batch, renaming permutation, base, goal cnf.Lit) permutation {
	db, from, to := s.verifier.db, renaming.preimage(base), renaming.preimage(goal)
	db.Tick(len(renaming) + 4*len(b.symmetries))
	i := slices.IndexFunc(b.symmetries, func(p permutation) bool { return p.image(from) == to })
	if i < 0 {
		return nil
	}
	candidate := b.symmetries[i].renamed(renaming)
	db.Tick(32 * len(candidate))
	if !s.verifier.stillAccepts(candidate, b.binaries) {
		return nil
	}
	return candidate.activePart(db)
}
