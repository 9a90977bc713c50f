package explain

import "github.com/autark-sat/autark/internal/cnf"

// totalizer counts true literals in unary, in a tree whose clauses are added as higher counts are asked for
// (Martins, Joshi, Manquinho and Lynce, CP 2014). Unlike the solver's AtMost, a bound on it can be assumed.
type totalizer struct {
	inputs      int
	left, right *totalizer
	outputs     []cnf.Lit // outputs[i] is implied by i+1 true inputs
}

func newTotalizer(inputs []cnf.Lit) *totalizer {
	n := len(inputs)
	if n == 1 {
		return &totalizer{inputs: 1, outputs: []cnf.Lit{inputs[0]}}
	}
	return &totalizer{inputs: n, left: newTotalizer(inputs[:n/2]), right: newTotalizer(inputs[n/2:])}
}

// atLeast returns the literal that n true inputs imply, for n from 1 to their number.
func (t *totalizer) atLeast(c client, n int) cnf.Lit {
	for sum := len(t.outputs) + 1; sum <= n; sum++ {
		output := c.newLit()
		t.outputs = append(t.outputs, output)
		for left := max(0, sum-t.right.inputs); left <= min(sum, t.left.inputs); left++ {
			clause := []cnf.Lit{output}
			if left > 0 {
				clause = append(clause, t.left.atLeast(c, left).Not())
			}
			if left < sum {
				clause = append(clause, t.right.atLeast(c, sum-left).Not())
			}
			c.AddClause(clause...)
		}
	}
	return t.outputs[n-1]
}
