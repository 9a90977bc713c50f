package clausedb_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

func load(clauses ...[]int) *clausedb.DB { return clausedb.New(cnf.FromClauses(clauses...), nil, nil) }

func TestBacktrackUndoesAConflict(t *testing.T) {
	db := load([]int{-1, 2}, []int{-1, 3}, []int{-1, -2, -3}, []int{1, 2, 3})
	assert.False(t, db.Decide(cnf.FromDimacs(1)))
	db.Backtrack()
	assert.Empty(t, db.Assumed())
	for r := range clausedb.Ref(db.Refs()) {
		assert.Equal(t, 3, db.Width(r))
		assert.False(t, db.Satisfied(r))
	}
}

func TestPureLiteralsReachAFixpoint(t *testing.T) {
	db := load([]int{1, -2}, []int{2, 3, 4}, []int{3, 4}, []int{-3, -4})
	db.AssignPure()
	assert.True(t, db.True(cnf.FromDimacs(1)))
	assert.True(t, db.True(cnf.FromDimacs(2)))
	assert.Equal(t, 2, db.Fixed())
	assert.Equal(t, 1, db.Degree(cnf.FromDimacs(3)))
}

func TestProbe(t *testing.T) {
	one := cnf.FromDimacs(1)
	assert.True(t, load([]int{-1, 2}, []int{-1, -2}, []int{1, 3}).Probe(one), "it fails")
	assert.True(t, load([]int{-1, 2}, []int{1, 2, 3}).Probe(one), "another literal satisfies its clause")
	assert.False(t, load([]int{-1, 2}, []int{1, 3, 4}).Probe(one))
	assert.False(t, load([]int{-1, 2}, []int{1, 3}).Probe(one))
}

func TestOnlyCommittedClausesAreKept(t *testing.T) {
	db := load([]int{1, 2, 3})
	db.Add(proof.Witness{}, cnf.Lits(1, -2)...)
	db.Commit()
	db.Add(proof.Witness{}, cnf.Lits(1, -3)...)
	assert.Equal(t, 1, db.Committed().Len())
	assert.True(t, db.Implies(cnf.FromDimacs(1)))
}
