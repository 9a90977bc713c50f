package explain

import (
	"cmp"
	"errors"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// errBadModel is the end of a search whose solver has given a model that fails the check.
var errBadModel = errors.New("internal error: a model does not satisfy its clauses")

// hard is the group of the clauses that are always in force.
const hard = -1

// instance is a Problem, or a part of one, with its groups and its variables numbered from 0 without gaps.
type instance struct {
	formula cnf.Formula // the hard clauses, then each group's
	groupOf []int32     // by clause
	starts  []int       // by group: its first clause
	names   []int       // by group: its number in what this instance was made from

	renamed []cnf.Var // by variable of the source: its number here, plus one
}

// newInstance leaves out the clauses that are marked in skip, which may be nil.
func newInstance(p Problem, skip []bool) *instance {
	order := make([]int, 0, p.Formula.Len())
	for i := range p.Formula.Len() {
		if skip == nil || !skip[i] {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(p.Group(i), p.Group(j)) })
	in, last := &instance{renamed: make([]cnf.Var, p.Formula.Vars)}, 0
	for _, i := range order {
		if g := p.Group(i); g != last {
			in.open(g)
			last = g
		}
		in.add(p.Formula.Clause(i))
	}
	return in
}

// restrict returns the instance of some groups, in which the fixed ones have joined the hard clauses.
func (in *instance) restrict(fixed, groups []int) *instance {
	part := &instance{renamed: make([]cnf.Var, in.formula.Vars)}
	for n, g := range slices.Concat([]int{hard}, fixed, groups) {
		if n > len(fixed) {
			part.open(g)
		}
		for i, end := in.span(g); i < end; i++ {
			part.add(in.formula.Clause(i))
		}
	}
	return part
}

// open starts a group. Clauses that are added before the first group are hard.
func (in *instance) open(name int) {
	in.starts, in.names = append(in.starts, in.formula.Len()), append(in.names, name)
}

func (in *instance) add(clause []cnf.Lit) {
	var buffer [16]cnf.Lit
	lits := buffer[:0]
	for _, l := range clause {
		if in.renamed[l.Var()] == 0 {
			in.renamed[l.Var()] = in.formula.NewVar() + 1
		}
		lits = append(lits, (in.renamed[l.Var()] - 1).Pos().SignedAs(l))
	}
	in.formula.Add(lits...)
	in.groupOf = append(in.groupOf, int32(len(in.names)-1))
}

// sourceModel carries a model over to the variables of the source.
func (in *instance) sourceModel(model cnf.Model) cnf.Model {
	source := make(cnf.Model, len(in.renamed))
	for v, here := range in.renamed {
		source[v] = here > 0 && model[here-1]
	}
	return source
}

func (in *instance) groups() int { return len(in.names) }

func (in *instance) allGroups() []int { return in.complement(nil) }

// complement returns the groups that are not in an ascending set.
func (in *instance) complement(set []int) []int {
	rest := make([]int, 0, in.groups()-len(set))
	for g := range in.groups() {
		if len(set) > 0 && set[0] == g {
			set = set[1:]
		} else {
			rest = append(rest, g)
		}
	}
	return rest
}

// span returns the range of the clauses of a group, which may be hard.
func (in *instance) span(g int) (first, end int) {
	if g != hard {
		first = in.starts[g]
	}
	if g+1 < in.groups() {
		return first, in.starts[g+1]
	}
	return first, in.formula.Len()
}

func (in *instance) namesOf(groups []int) []int {
	names := make([]int, len(groups))
	for i, g := range groups {
		names[i] = in.names[g]
	}
	return names
}

// correction returns the groups that a model falsifies, ascending, or errSatisfiable if there are none.
func (in *instance) correction(model cnf.Model) ([]int, error) {
	var groups []int
	for i, g := range in.groupOf {
		switch {
		case model.Satisfies(in.formula.Clause(i)):
		case g == hard:
			return nil, errBadModel
		case len(groups) == 0 || groups[len(groups)-1] != int(g):
			groups = append(groups, int(g))
		}
	}
	if len(groups) == 0 {
		return nil, errSatisfiable
	}
	return groups, nil
}

// confirm returns errSatisfiable, provided that a model does satisfy all clauses.
func (in *instance) confirm(model cnf.Model) error {
	if _, falsified := model.Falsified(&in.formula); falsified {
		return errBadModel
	}
	return errSatisfiable
}

// falseClause returns the first clause of a group that a model does not satisfy, if there is one.
func (in *instance) falseClause(g int, model cnf.Model) (clause []cnf.Lit, found bool) {
	for i, end := in.span(g); i < end; i++ {
		if clause := in.formula.Clause(i); !model.Satisfies(clause) {
			return clause, true
		}
	}
	return nil, false
}

// occurrencesOf lists the clauses of each literal, a clause as often as it has the literal.
func occurrencesOf(f *cnf.Formula) *core.Lists[uint32] {
	lists := new(core.Lists[uint32])
	lists.Reset(2 * f.Vars)
	for _, clause := range f.All() {
		for _, l := range clause {
			lists.Expect(l)
		}
	}
	lists.Arrange()
	for i, clause := range f.All() {
		for _, l := range clause {
			lists.Push(l, uint32(i))
		}
	}
	return lists
}
