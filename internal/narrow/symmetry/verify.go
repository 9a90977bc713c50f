package symmetry

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
	"github.com/autark-sat/autark/internal/narrow/clausedb"
)

// verifier decides whether a permutation is a symmetry of the live clauses. Soundness rests on it and on the
// products of what it accepted: everything else in the package only makes suggestions.
type verifier struct {
	db    *clausedb.DB
	image []cnf.Lit // by literal; the identity between calls

	marked  stamps // literals
	visited stamps // clauses
	touched []touchedClause
	index   hashIndex
}

// touchedClause is a live clause with a moved literal.
type touchedClause struct {
	ref             clausedb.Ref
	hash, imageHash uint64
}

func newVerifier(db *clausedb.DB) *verifier {
	v := &verifier{db: db, image: make([]cnf.Lit, db.Lits())}
	for l := range v.image {
		v.image[l] = cnf.Lit(l)
	}
	return v
}

// accepts reports whether p permutes open variables and maps every live clause to a live clause.
func (v *verifier) accepts(p permutation) bool {
	if !v.permutesOpenVariables(p) {
		return false
	}
	for _, m := range p {
		v.image[m.From], v.image[m.From.Not()] = m.To, m.To.Not()
	}
	v.visited.reset(v.db.Refs())
	v.touched = v.touched[:0]
	ok := !slices.ContainsFunc(p, func(m proof.Mapping) bool { return !v.visit(m.From) || !v.visit(m.From.Not()) }) &&
		v.mapsTouched()
	for _, m := range p {
		v.image[m.From], v.image[m.From.Not()] = m.From, m.From.Not()
	}
	return ok
}

// stillAccepts is accepts for the open part of a permutation that was a symmetry when there were so many added binary
// clauses. The older clauses need no second look if p maps the values, and the newer clauses, to themselves.
func (v *verifier) stillAccepts(p permutation, binaries int) bool {
	db := v.db
	for _, m := range p {
		if db.True(m.From) != db.True(m.To) || db.Open(m.From) != db.Open(m.To) {
			return false
		}
	}
	for _, c := range db.AddedBinaries()[binaries:] {
		db.Tick(1)
		if !db.Open(c[0]) || !db.Open(c[1]) {
			continue
		}
		if image := [2]cnf.Lit{p.image(c[0]), p.image(c[1])}; image != c && !v.hasBinary(image) {
			return false
		}
	}
	return true
}

func (v *verifier) hasBinary(c [2]cnf.Lit) bool {
	v.db.Tick(len(v.db.Partners(c[1])) + len(v.db.Occurrences(c[1])))
	for other := range v.db.Binaries(c[1]) {
		if other == c[0] {
			return true
		}
	}
	return false
}

func (v *verifier) permutesOpenVariables(p permutation) bool {
	v.marked.reset(v.db.Lits())
	for _, m := range p {
		if !v.db.Open(m.From) || !v.marked.mark(uint32(m.From.Var().Pos())) {
			return false
		}
	}
	for _, m := range p {
		if !v.marked.has(uint32(m.To.Var().Pos())) || !v.marked.mark(uint32(m.To.Var().Neg())) {
			return false
		}
	}
	return true
}

// visit checks the live clauses of a moved literal that have two open literals, and collects the longer ones.
func (v *verifier) visit(l cnf.Lit) bool {
	db := v.db
	db.Tick(8 + 2*len(db.Partners(l)) + 2*len(db.Occurrences(l)))
	v.marked.reset(db.Lits())
	for other := range db.Binaries(v.image[l]) {
		v.marked.mark(uint32(other))
	}
	for other := range db.Binaries(l) {
		if !v.marked.has(uint32(v.image[other])) {
			return false
		}
	}
	for _, r := range db.Occurrences(l) {
		if !db.Satisfied(r) && db.Width(r) > 2 && v.visited.mark(uint32(r)) {
			v.collect(r)
		}
	}
	return !db.Stopped()
}

func (v *verifier) collect(r clausedb.Ref) {
	c := touchedClause{ref: r}
	for _, l := range v.db.Clause(r) {
		if v.db.Open(l) {
			c.hash += mix(uint64(l))
			c.imageHash += mix(uint64(v.image[l]))
		}
	}
	v.touched = append(v.touched, c)
	v.db.Tick(8 + 3*len(v.db.Clause(r)))
}

// mapsTouched looks for the image of each touched clause among them: it has a moved literal too.
func (v *verifier) mapsTouched() bool {
	v.index.reset(len(v.touched))
	for _, c := range v.touched {
		v.index.insert(c.hash, c.ref)
	}
	for _, c := range v.touched {
		if !v.index.contains(c.imageHash, func(target clausedb.Ref) bool { return v.maps(c.ref, target) }) {
			return false
		}
	}
	return true
}

func (v *verifier) maps(source, target clausedb.Ref) bool {
	db := v.db
	v.marked.reset(db.Lits())
	for _, l := range db.Clause(target) {
		v.marked.mark(uint32(l))
	}
	for _, l := range db.Clause(source) {
		if db.Open(l) && !v.marked.has(uint32(v.image[l])) {
			return false
		}
	}
	return db.Width(source) == db.Width(target)
}
