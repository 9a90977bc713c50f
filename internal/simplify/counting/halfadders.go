package counting

import "github.com/autark-sat/autark/internal/cnf"

// maxCauses is the most binary clauses that may imply the first level of an adder. Two are its own.
const maxCauses = 6

// halfAdder is the lowest part of a unary adder: either operand implies the sum's first level, and both its second.
type halfAdder struct {
	operands [2]cnf.Lit
	first    cnf.Lit
}

func (a *attempt) halfAdders() (adders []halfAdder) {
	var causes []cnf.Lit
	search := a.newAllowance()
	for first := cnf.Lit(0); int(first) < 2*a.c.Vars() && !search.Spent(); first++ {
		if causes = a.causes(causes[:0], first); len(causes) > maxCauses {
			continue
		}
		for pair := range subsets(len(causes), 2) {
			x, y := causes[pair[0]], causes[pair[1]]
			if second, _, _ := a.step(x, y); len(second) > 0 && second[0].Var() != first.Var() {
				adders = append(adders, halfAdder{[...]cnf.Lit{x, y}, first})
				search.earn(adderTicks / 2)
				break
			}
		}
	}
	return adders
}

// causes appends the literals that imply l by a binary clause.
func (a *attempt) causes(to []cnf.Lit, l cnf.Lit) []cnf.Lit {
	a.c.Ticks += 1 + int64(len(a.f.With(l))/4)
	for _, i := range a.f.With(l) {
		if clause := a.f.Clause(i); len(clause) == 2 {
			to = append(to, (clause[0] ^ clause[1] ^ l).Not())
		}
	}
	return to
}
