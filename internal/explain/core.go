package explain

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
)

// ticksPerCheckedPropagation puts the checker's work on the solver's scale.
const ticksPerCheckedPropagation = 4

// provedCore returns the groups that a proof of unsatisfiability uses, ascending, or errSatisfiable. The solver
// runs without selectors, so at its full speed, and the checker finds out afterwards which clauses were needed.
// The price is what a smaller core may be expected to cost in ticks, or 0 if one seems worth any price.
func (e *Explainer) provedCore(in *instance) (groups []int, price int64, err error) {
	var text bytes.Buffer
	log := proof.NewWriter(&text, proof.Format{Binary: true}, cnf.Numbering{})
	c := e.newLoggingClient(oneRefutation, log)
	c.AddFormula(&in.formula)
	sat, err := c.satisfiable()
	if err != nil {
		return nil, 0, err
	}
	if sat {
		return nil, 0, in.confirm(c.Model())
	}
	if err := log.Close(); err != nil {
		return nil, 0, err
	}
	report, err := checker.Check(&in.formula, &text, checker.Options{Core: true, Stop: e.stop})
	if errors.Is(err, checker.ErrStopped) {
		return nil, 0, ErrStopped
	} else if err != nil {
		return nil, 0, fmt.Errorf("internal error: checking a refutation: %w", err)
	}
	for _, i := range report.Core {
		if g := int(in.groupOf[i]); g != hard {
			groups = append(groups, g)
		}
	}
	// A core that is far smaller than its formula tends to shrink again.
	if groups = slices.Compact(groups); 3*len(groups) < 2*in.groups() {
		return groups, 0, nil
	}
	return groups, 1 + c.Stats().Ticks + ticksPerCheckedPropagation*report.Stats.Propagations, nil
}
