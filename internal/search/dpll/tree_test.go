package dpll

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/autarky"
)

// outline writes a subtree in one line.
func outline(tree *Tree, root int) string {
	var branches []string
	for i, n := range tree.nodes[1:] {
		if n.parent == root {
			branches = append(branches, n.lit.String()+outline(tree, i+1))
		}
	}
	if len(branches) == 0 {
		return [...]string{"", " ⊥", " ⊤", " cut", " cut"}[tree.nodes[root].kind]
	}
	return "(" + strings.Join(branches, ", ") + ")"
}

// draw refutes f, and returns its tree with each variable numbered ten times as high.
func draw(t *testing.T, f *cnf.Formula) (*Tree, string) {
	t.Helper()
	tree := new(Tree)
	require.Equal(t, cnf.Unsat, New(f, Options{Autarky: autarky.Check, Branching: Index}, Env{Tree: tree}).Solve())
	var dot strings.Builder
	require.NoError(t, tree.WriteDot(&dot, func(l cnf.Lit) int { return 10 * l.Dimacs() }))
	return tree, dot.String()
}

func TestDotMarksCutsInTheUsersNumbers(t *testing.T) {
	_, dot := draw(t, parts(2, exclusiveOr, cnf.FromClauses(contradiction(1, 2)...)))
	assert.Equal(t, `digraph search {
  ordering=out;
  node [shape=box, style=rounded];
  edge [arrowhead=none];
  n0 [label="Σ"];
  n1 [label="-20"];
  n0 -> n1 [label=" 10"];
  n2 [label="-40"];
  n1 -> n2 [label=" 30"];
  n3 [label="60\n⊥", shape=plain];
  n2 -> n3 [label=" 50"];
  n4 [label="60\n⊥", shape=plain];
  n2 -> n4 [label=" -50"];
  n5 [label="cut\n(local autarky)", shape=plain, fontcolor=red];
  n1 -> n5 [label=" -30", style=dashed, color=red, fontcolor=red, arrowhead=tee];
  n6 [label="cut\n(jump to level 0)", shape=plain, fontcolor=red];
  n0 -> n6 [label=" -10", style=dashed, color=red, fontcolor=red, arrowhead=tee];
}
`, dot)
}

func TestTheTreeAgreesWithTheStatistics(t *testing.T) {
	for _, o := range variants() {
		for seed := range uint64(1000) {
			var tree Tree
			s := New(tinyFormula(seed), o, Env{Tree: &tree})
			result, stats := s.Solve(), s.Stats()
			var kinds [skippedCut + 1]int64
			for _, n := range tree.nodes {
				kinds[n.kind]++
			}
			require.False(t, tree.Truncated())
			require.Equal(t, result == cnf.Sat, kinds[modelLeaf] == 1)
			require.Equal(t,
				[]int64{stats.Decisions, stats.Conflicts, stats.Autarky.Prunes, stats.Autarky.LevelsSkipped},
				[]int64{kinds[innerNode], kinds[conflictLeaf], kinds[testedCut], kinds[skippedCut]})
		}
	}
}

func TestALargeTreeIsTruncatedAndSaysSo(t *testing.T) {
	for _, f := range []*cnf.Formula{
		gen.Pigeonhole(7),
		parts(MaxTreeNodes*2/3, exclusiveOr, gen.Pigeonhole(2)), // in the middle of a jump
	} {
		tree, dot := draw(t, f)
		assert.True(t, tree.Truncated())
		assert.Len(t, tree.nodes, MaxTreeNodes)
		assert.Contains(t, dot, "Only the first 2000 nodes")
	}
}

func TestWriteDotReportsAFailedWrite(t *testing.T) {
	reader, writer := io.Pipe()
	require.NoError(t, reader.Close())
	assert.ErrorIs(t, new(Tree).WriteDot(writer, cnf.Lit.Dimacs), io.ErrClosedPipe)
}
