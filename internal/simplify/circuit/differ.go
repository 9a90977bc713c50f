package circuit

import (
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// differ asks whether a node can differ from a literal, within so many conflicts for each way. Both must be there.
// After Sat the counterexample is on the trail. After Unsat the proof has the equivalence.
func (p *prover) differ(node cnf.Var, other cnf.Lit, conflicts int64, budget core.Budget) (result cnf.Result) {
	defer p.book()
	p.backtrack(0)
	if p.loaded < len(p.nodes) {
		p.load()
	}
	a, b := p.inner(node.Pos()), p.inner(other)
	for _, way := range [...][2]cnf.Lit{{a, b.Not()}, {a.Not(), b}} {
		if result = p.solve(way, conflicts, budget); result != cnf.Unsat {
			return result
		}
		p.backtrack(0)
		p.c.AddNormalized(append(p.lits[:0], way[0].Not(), way[1].Not()), 1)
	}
	p.log.publish()
	return cnf.Unsat
}

// book charges the prover's work to the formula.
func (p *prover) book() { p.net.c.Ticks, p.c.Ticks = p.net.c.Ticks+p.c.Ticks, 0 }

func (p *prover) backtrack(level uint32) {
	p.c.Backtrack(level)
	p.frontier.rewind()
}

// solve starts on level 0. After Unsat, propagation alone refutes the assumptions. Gates alone always have a model,
// so there is no conflict on level 0.
func (p *prover) solve(assumptions [2]cnf.Lit, conflicts int64, budget core.Budget) cnf.Result {
	c, limit, restart := p.c, p.conflicts+conflicts, p.conflicts
	for {
		if conflict := c.Propagate(); conflict != core.NoRef {
			p.learn(conflict)
			continue
		}
		switch level := int(c.Level()); {
		case level < len(assumptions) && c.Value(assumptions[level]) == core.False:
			return cnf.Unsat
		case p.conflicts >= restart:
			if p.book(); p.conflicts >= limit || budget.Spent() {
				return cnf.Unknown
			}
			p.restart()
			restart = min(limit, p.conflicts+restartInterval)
		case level >= len(assumptions):
			l := p.frontier.next()
			if l == cnf.NoLit {
				return cnf.Sat
			}
			c.Decide(l)
		case c.Value(assumptions[level]) == core.True:
			c.OpenLevel()
		default:
			c.Decide(assumptions[level])
		}
	}
}

func (p *prover) learn(conflict core.Ref) {
	p.conflicts++
	lesson := p.analyzer.Analyze(conflict)
	p.c.Ticks += 4 + int64(len(lesson.Seen))
	p.frontier.bump(lesson.Seen)
	p.backtrack(lesson.Level)
	p.c.Assign(lesson.Clause[0], p.analyzer.Learn())
}

// restart also halves the lemmas when they are many.
func (p *prover) restart() {
	c := p.c
	p.backtrack(0)
	if p.frontier.rescale(); c.Census().Redundant < p.maxLemmas {
		return
	}
	c.Ticks += int64(c.Census().Irredundant + c.Census().Redundant)
	c.Reduce(c.Census().Redundant/2, lemmaDecay)
	p.maxLemmas += firstLemmas / 10
}

// inputValues appends the network's inputs that are assigned.
func (p *prover) inputValues(lits []cnf.Lit) []cnf.Lit {
	for _, l := range p.c.Trail()[p.c.LevelEnd(0):] {
		if p.frontier.gates[l.Var()].arity == 0 {
			lits = append(lits, p.nodes[l.Var()].Pos().SignedAs(l))
		}
	}
	return lits
}
