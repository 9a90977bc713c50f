package parity

import (
	"math/bits"

	"github.com/autark-sat/autark/internal/cnf"
)

// clauseList holds clauses that are to be deleted from the proof. NoLit ends each.
type clauseList []cnf.Lit

func (l *clauseList) push(clause []cnf.Lit) { *l = append(append(*l, clause...), cnf.NoLit) }

// stepTicks is about what it costs to write a line of the proof.
const stepTicks = 2

func (p *prover) write(clause []cnf.Lit) {
	p.c.Ticks += stepTicks
	p.c.Proof().Add(clause)
}

// delete keeps units, as the core does.
func (p *prover) delete(clause []cnf.Lit) {
	if len(clause) > 1 {
		p.c.Ticks += stepTicks
		p.c.Proof().Delete(clause)
	}
}

func (p *prover) erase(list *clauseList) {
	start := 0
	for end, l := range *list {
		if l == cnf.NoLit {
			p.delete((*list)[start:end])
			start = end + 1
		}
	}
	*list = (*list)[:0]
}

// eachClause visits the clauses which say that an even number of the literals is true. They keep their order.
func (p *prover) eachClause(lits []cnf.Lit, visit func([]cnf.Lit)) {
	for signs := range uint(1) << len(lits) {
		if bits.OnesCount(signs)%2 == 0 {
			continue
		}
		p.clause = p.clause[:0]
		for i, l := range lits {
			p.clause = append(p.clause, l^cnf.Lit(signs>>i&1))
		}
		visit(p.clause)
	}
}

// proveByCases writes a clause that is RUP under each assignment of some other variables.
func (p *prover) proveByCases(clause, splits []cnf.Lit) {
	p.writeCases(clause, splits)
	p.write(clause)
	p.erase(&p.cases)
}

// writeCases makes a clause RUP. Only one case of each split needs a lemma: that lemma then propagates the other.
func (p *prover) writeCases(clause, splits []cnf.Lit) {
	for i, l := range splits {
		clause = append(clause, l)
		p.writeCases(clause, splits[i+1:])
		p.write(clause)
		p.cases.push(clause)
		clause[len(clause)-1] = l.Not()
	}
}
