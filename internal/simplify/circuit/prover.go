package circuit

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/analyze"
	"github.com/autark-sat/autark/internal/engine/core"
)

// prover is a small incremental CDCL search over some gates of a network. A node whose gate it lacks is a free input.
// The gates are clauses of the formula, so what it learns follows from the formula by propagation.
type prover struct {
	net      *reduced
	c        *core.Core
	analyzer *analyze.Analyzer
	frontier frontier
	log      proverLog

	local     []cnf.Var // by node: its variable here, or 0; variable 0 is node 0
	nodes     []cnf.Var // by variable
	loaded    int       // the variables before this have their clauses
	lits      []cnf.Lit
	stack     []cnf.Var
	maxLemmas int
	conflicts int64
}

const (
	restartInterval = 100
	firstLemmas     = 4000
	lemmaDecay      = 40 // percent; the questions move on through the network, so old uses say little
)

// newProver returns a prover for many questions, or one that holds back its proof of a few.
func newProver(net *reduced, holdBack bool) *prover {
	p := &prover{net: net, local: make([]cnf.Var, len(net.gates))}
	p.log = proverLog{prover: p, holding: holdBack}
	if p.c = core.New(nil, nil); net.c.Logging() {
		p.c = core.New(&p.log, nil)
	}
	p.analyzer = analyze.New(p.c, analyze.Options{Minimize: true, Shrink: !holdBack})
	p.frontier = frontier{c: p.c}
	p.reset()
	return p
}

// reset forgets all gates and lemmas.
func (p *prover) reset() {
	p.log.retract()
	for _, node := range p.nodes {
		p.local[node] = 0
	}
	p.c.Reset()
	p.frontier.reset()
	p.nodes, p.loaded, p.maxLemmas = append(p.nodes[:0], 0), 1, firstLemmas
	p.frontier.gates = append(p.frontier.gates, gate{})
	p.c.NewVars(1)
	p.c.StoreUnit(always)
}

func (p *prover) has(node cnf.Var) bool { return node == 0 || p.local[node] != 0 }

func (p *prover) inner(l cnf.Lit) cnf.Lit { return p.local[l.Var()].Pos().SignedAs(l) }

// addInput brings in a node without its gate.
func (p *prover) addInput(node cnf.Var) { p.add(node, gate{}) }

// addGate brings in a node whose inputs are there.
func (p *prover) addGate(node cnf.Var) {
	g, f := p.net.gates[node], &p.frontier
	inputs := p.net.inputsOf(g)
	g.firstInput = uint32(len(f.inputs))
	for _, l := range inputs {
		f.inputs = append(f.inputs, p.inner(l))
	}
	p.add(node, g)
}

func (p *prover) add(node cnf.Var, g gate) {
	p.local[node] = cnf.Var(len(p.nodes))
	p.nodes, p.frontier.gates = append(p.nodes, node), append(p.frontier.gates, g)
}

// addCone brings in all that a node depends on.
func (p *prover) addCone(root cnf.Var) {
	for p.stack = append(p.stack[:0], root); len(p.stack) > 0; {
		node, before := p.stack[len(p.stack)-1], len(p.stack)
		if !p.has(node) {
			for _, l := range p.net.inputsOf(p.net.gates[node]) {
				if !p.has(l.Var()) {
					p.stack = append(p.stack, l.Var())
				}
			}
			if len(p.stack) > before {
				continue
			}
			p.addGate(node)
		}
		p.stack = p.stack[:before-1]
	}
}

// load makes the clauses of the gates that have come in.
func (p *prover) load() {
	c, f := p.c, &p.frontier
	f.rows = p.net.rows
	c.NewVars(len(p.nodes) - p.loaded)
	f.grow()
	for ; p.loaded < len(p.nodes); p.loaded++ {
		g := f.gates[p.loaded]
		if c.Ticks += 2; g.arity == 0 {
			continue
		}
		for clause := range clauses(cnf.Var(p.loaded).Pos(), f.inputsOf(g), f.rowsOf(g), &p.lits) {
			c.Ticks += 2
			p.store(clause)
		}
	}
}

// store takes a clause that propagation proves in the formula.
func (p *prover) store(clause []cnf.Lit) {
	if clause, needed := p.c.Normalize(clause); needed && len(clause) == 1 {
		p.c.StoreUnit(clause[0])
	} else if needed {
		p.c.Store(clause, core.Irredundant)
	}
}
