package dpll

import (
	"fmt"
	"io"
	"strings"

	"github.com/autark-sat/autark/internal/cnf"
)

// MaxTreeNodes is where a Tree stops growing. A larger picture is slow to lay out, and nobody can read it.
const MaxTreeNodes = 2000

// maxShownLits is the number of propagated literals that a node lists.
const maxShownLits = 8

// Tree records one search, to be drawn. The zero value is ready for use, and a nil Tree records nothing.
type Tree struct {
	nodes     []treeNode
	pending   []int // the first branches whose second branch is still to come; one for each level
	truncated bool
}

// treeNode is a branch and the node that it leads to. The search is always at the last one.
type treeNode struct {
	parent  int
	lit     cnf.Lit
	implied []cnf.Lit // the first few
	more    int
	kind    nodeKind
	cut     cut
}

type nodeKind uint8

const (
	innerNode nodeKind = iota
	conflictLeaf
	modelLeaf
	testedCut
	skippedCut
)

// Truncated reports whether the search went on after MaxTreeNodes nodes.
func (t *Tree) Truncated() bool { return t.truncated }

func (t *Tree) recording() bool { return t != nil && !t.truncated }

func (t *Tree) current() *treeNode { return &t.nodes[len(t.nodes)-1] }

func (t *Tree) start() {
	if t != nil {
		*t = Tree{nodes: make([]treeNode, 1)}
	}
}

func (t *Tree) add(parent int, l cnf.Lit) {
	if t.truncated = len(t.nodes) == MaxTreeNodes; !t.truncated {
		t.nodes = append(t.nodes, treeNode{parent: parent, lit: l})
	}
}

// first enters a first branch.
func (t *Tree) first(l cnf.Lit) {
	if t.recording() {
		t.pending = append(t.pending, len(t.nodes))
		t.add(len(t.nodes)-1, l)
	}
}

// second enters the deepest second branch that is still to come.
func (t *Tree) second() {
	if t.recording() {
		last := len(t.pending) - 1
		sibling := t.nodes[t.pending[last]]
		t.pending = t.pending[:last]
		t.add(sibling.parent, sibling.lit.Not())
	}
}

func (t *Tree) imply(lits []cnf.Lit) {
	if t.recording() {
		n := t.current()
		shown := min(len(lits), maxShownLits-len(n.implied))
		n.implied, n.more = append(n.implied, lits[:shown]...), n.more+len(lits)-shown
	}
}

func (t *Tree) end(kind nodeKind) {
	if t.recording() {
		t.current().kind = kind
	}
}

// cut marks the current branch, and the second branches that the jump passes.
func (t *Tree) cut(c cut) {
	for kind := testedCut; t.recording(); kind = skippedCut {
		t.current().kind, t.current().cut = kind, c
		if len(t.pending) == int(c.level) {
			return
		}
		t.second()
	}
}

// WriteDot writes the tree for Graphviz. number gives the signed number by which the user knows a literal.
func (t *Tree) WriteDot(w io.Writer, number func(cnf.Lit) int) error {
	out := new(strings.Builder)
	fmt.Fprintln(out, "digraph search {\n  ordering=out;\n  node [shape=box, style=rounded];\n  edge [arrowhead=none];")
	if t.truncated {
		fmt.Fprintf(out, "  labelloc=t;\n  label=\"Only the first %d nodes of the search are shown\";\n", MaxTreeNodes)
	}
	for i, n := range t.nodes {
		fmt.Fprintf(out, "  n%d [label=\"%s\"%s];\n", i, n.label(i == 0, number), nodeStyles[n.kind])
		if i > 0 {
			fmt.Fprintf(out, "  n%d -> n%d [label=\" %d\"%s];\n", n.parent, i, number(n.lit), edgeStyles[n.kind])
		}
	}
	fmt.Fprintln(out, "}")
	_, err := io.WriteString(w, out.String())
	return err
}

const (
	cutNodeStyle = ", shape=plain, fontcolor=red"
	cutEdgeStyle = ", style=dashed, color=red, fontcolor=red, arrowhead=tee"
)

var (
	nodeStyles = [...]string{
		conflictLeaf: ", shape=plain", modelLeaf: ", peripheries=2", testedCut: cutNodeStyle, skippedCut: cutNodeStyle,
	}
	edgeStyles = [...]string{testedCut: cutEdgeStyle, skippedCut: cutEdgeStyle}
	ruleNames  = [...]string{decisionRule: "autarky", localRule: "local autarky", deepRule: "deep autarky"}
)

func (n treeNode) label(root bool, number func(cnf.Lit) int) string {
	var lines []string
	if root {
		lines = append(lines, "Σ")
	}
	if len(n.implied) > 0 {
		lines = append(lines, n.propagated(number))
	}
	switch n.kind {
	case testedCut:
		return `cut\n(` + ruleNames[n.cut.rule] + ")"
	case skippedCut:
		return fmt.Sprintf(`cut\n(jump to level %d)`, n.cut.level)
	case conflictLeaf:
		lines = append(lines, "⊥")
	case modelLeaf:
		lines = append(lines, "⊤")
	case innerNode:
	}
	return strings.Join(lines, `\n`)
}

func (n treeNode) propagated(number func(cnf.Lit) int) string {
	words := make([]string, 0, len(n.implied)+1)
	for _, l := range n.implied {
		words = append(words, fmt.Sprint(number(l)))
	}
	if n.more > 0 {
		words = append(words, fmt.Sprintf("and %d more", n.more))
	}
	return strings.Join(words, " ")
}
