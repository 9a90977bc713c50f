package explain

import (
	"errors"
	"fmt"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/option"
)

// Algorithm is a way to find the maximum autarky. All find the same clauses.
type Algorithm uint8

const (
	// Auto asks for any autarky of what is left, and crosses variables out where that is hard.
	Auto Algorithm = iota
	// Sifter tightens a bound on the clauses that an autarky leaves.
	Sifter
	// Scraper crosses out the variables of refutations.
	Scraper
)

// Setting declares the option that a holds.
func (a *Algorithm) Setting() option.Setting {
	return option.NewChoice(a, "algorithm", Auto, "auto|sifter|scraper", "how to search; all find the same clauses")
}

// Autarky is a partial assignment that satisfies every clause in which it assigns a variable.
type Autarky struct {
	Lits      []cnf.Lit // by ascending variable
	Satisfied []bool    // by clause
	Clauses   int       // how many are satisfied
}

// Kernel returns the clauses that are not satisfied, counted from 0: the lean kernel, if a is the maximum.
func (a Autarky) Kernel() []int {
	kernel := make([]int, 0, len(a.Satisfied)-a.Clauses)
	for i, satisfied := range a.Satisfied {
		if !satisfied {
			kernel = append(kernel, i)
		}
	}
	return kernel
}

// MaximumAutarky returns the autarky that satisfies the most clauses, checked against f. With ErrStopped it is the
// best so far.
func (e *Explainer) MaximumAutarky(f *cnf.Formula, algorithm Algorithm) (Autarky, error) {
	searches := [...]func(*trimmer) error{Auto: (*trimmer).combine, Sifter: (*trimmer).sift, Scraper: (*trimmer).scrape}
	return e.findAutarky(f, searches[algorithm])
}

func (e *Explainer) trim(f *cnf.Formula, trimming Trimming) (Autarky, error) {
	switch trimming {
	case TrimAll:
		return e.MaximumAutarky(f, Auto)
	case TrimEasy:
		return e.findAutarky(f, func(t *trimmer) error {
			_, err := t.askDirectly(e.tuning.directConflicts / 4)
			return err
		})
	default:
		return Autarky{}, nil
	}
}

func (e *Explainer) findAutarky(f *cnf.Formula, search func(*trimmer) error) (Autarky, error) {
	t := newTrimmer(e, f)
	t.assignPure()
	err := search(t)
	if err != nil && !errors.Is(err, ErrStopped) {
		return Autarky{}, err
	}
	a, failure := checkAutarky(f, t.set)
	if failure != nil {
		return Autarky{}, failure
	}
	e.Stats.Trimmed += int64(a.Clauses)
	return a, err
}

// checkAutarky trusts nothing but the literals that are set.
func checkAutarky(f *cnf.Formula, set []bool) (Autarky, error) {
	a := Autarky{Satisfied: make([]bool, f.Len())}
	for v := range cnf.Var(f.Vars) {
		if positive := set[v.Pos()]; positive && set[v.Neg()] {
			return Autarky{}, errors.New("internal error: the autarky gives a variable both values")
		} else if positive || set[v.Neg()] {
			a.Lits = append(a.Lits, v.Lit(positive))
		}
	}
	for i, clause := range f.All() {
		if a.Satisfied[i] = slices.ContainsFunc(clause, func(l cnf.Lit) bool { return set[l] }); a.Satisfied[i] {
			a.Clauses++
		} else if slices.ContainsFunc(clause, func(l cnf.Lit) bool { return set[l.Not()] }) {
			return Autarky{}, fmt.Errorf("internal error: the autarky touches clause %d and does not satisfy it", i+1)
		}
	}
	return a, nil
}

// trimmer holds an autarky that only grows. Any autarky of the clauses that it leaves extends it to a larger one.
type trimmer struct {
	*Explainer
	f           *cnf.Formula
	occurrences *core.Lists[uint32]
	set         []bool // by literal
	satisfied   []bool // by clause
	count       []int  // by literal: occurrences in clauses that are not satisfied
	crossed     []bool // by variable: it is in the lean kernel, so no autarky assigns it
}

func newTrimmer(e *Explainer, f *cnf.Formula) *trimmer {
	t := &trimmer{
		Explainer: e, f: f, occurrences: occurrencesOf(f), satisfied: make([]bool, f.Len()),
		set: make([]bool, 2*f.Vars), count: make([]int, 2*f.Vars), crossed: make([]bool, f.Vars),
	}
	for l := range t.count {
		t.count[l] = t.occurrences.Len(cnf.Lit(l))
	}
	return t
}

// open reports whether it is still unknown if v is in the kernel. An assigned variable has no clause left.
func (t *trimmer) open(v cnf.Var) bool { return !t.crossed[v] && t.count[v.Pos()]+t.count[v.Neg()] > 0 }

// openLits returns both literals of each open variable.
func (t *trimmer) openLits() []cnf.Lit {
	var lits []cnf.Lit
	for v := range cnf.Var(t.f.Vars) {
		if t.open(v) {
			lits = append(lits, v.Pos(), v.Neg())
		}
	}
	return lits
}

// rest returns the clauses that are not satisfied, without the variables that are crossed out, and without those
// that this makes empty. Its autarkies are those that can still be added.
func (t *trimmer) rest() *cnf.Formula {
	rest := &cnf.Formula{Vars: t.f.Vars}
	var lits []cnf.Lit
	for i, clause := range t.f.All() {
		lits = slices.DeleteFunc(append(lits[:0], clause...), func(l cnf.Lit) bool { return t.crossed[l.Var()] })
		if !t.satisfied[i] && len(lits) > 0 {
			rest.Add(lits...)
		}
	}
	return rest
}

// adopt adds an autarky of the rest, given as a test of its literals, and the literals that become pure.
func (t *trimmer) adopt(holds func(cnf.Lit) bool) {
	for _, l := range t.openLits() {
		if holds(l) {
			t.assign(l, nil)
		}
	}
	t.assignPure()
}

// assign sets l, and appends to pure the literals whose negation has lost its last clause.
func (t *trimmer) assign(l cnf.Lit, pure []cnf.Lit) []cnf.Lit {
	t.set[l] = true
	for _, i := range t.occurrences.Of(l) {
		if t.satisfied[i] {
			continue
		}
		t.satisfied[i] = true
		for _, other := range t.f.Clause(int(i)) {
			if t.count[other]--; t.count[other] == 0 {
				pure = append(pure, other.Not())
			}
		}
	}
	return pure
}

func (t *trimmer) assignPure() {
	for queue := t.openLits(); len(queue) > 0; queue = queue[1:] {
		if l := queue[0]; t.count[l] > 0 && t.count[l.Not()] == 0 {
			queue = t.assign(l, queue)
		}
	}
}

// substitute is the variable that says "l is set", in an encoding of partial assignments.
func substitute(l cnf.Lit) cnf.Lit { return cnf.Var(l).Pos() }

func substitutes(lits, clause []cnf.Lit) []cnf.Lit {
	for _, l := range clause {
		lits = append(lits, substitute(l))
	}
	return lits
}

// newPartial returns a solver whose models are the partial assignments to the open variables.
func (t *trimmer) newPartial(w workload) client {
	c := t.newClient(w)
	c.AddFormula(&cnf.Formula{Vars: 2 * t.f.Vars})
	for v := range cnf.Var(t.f.Vars) {
		if t.open(v) {
			c.AddClause(substitute(v.Pos()).Not(), substitute(v.Neg()).Not())
		} else {
			forbid(c, v)
		}
	}
	return c
}

// forbid keeps v out of a partial assignment.
func forbid(c client, v cnf.Var) {
	c.AddClause(substitute(v.Pos()).Not())
	c.AddClause(substitute(v.Neg()).Not())
}

// adoptPartial adds the partial assignment that is the solver's model.
func (t *trimmer) adoptPartial(c client) {
	model := c.Model()
	t.adopt(func(l cnf.Lit) bool { return model.True(substitute(l)) })
}
