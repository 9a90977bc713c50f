package dpll

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/autarky"
)

var (
	modes        = []autarky.Mode{autarky.Off, autarky.Check, autarky.Subclauses}
	pruningModes = modes[1:]
)

// variants returns every mode with every heuristic.
func variants() (all []Options) {
	for _, mode := range modes {
		for branching := range Index + 1 {
			all = append(all, Options{Autarky: mode, Branching: branching})
		}
	}
	return all
}

func describe(o Options) string {
	return fmt.Sprintf("autarky=%d/%s/seed=%d", o.Autarky, o.Branching.Setting().Value, o.Seed)
}

func clausesOf(f *cnf.Formula) (clauses [][]cnf.Lit) {
	for _, clause := range f.All() {
		clauses = append(clauses, clause)
	}
	return clauses
}

// textProof collects a proof as text.
type textProof []byte

func (p *textProof) Add(clause []cnf.Lit) {
	for _, l := range clause {
		*p = append(strconv.AppendInt(*p, int64(l.Dimacs()), 10), ' ')
	}
	*p = append(*p, "0\n"...)
}

func (p *textProof) Delete(clause []cnf.Lit) {
	*p = append(*p, "d "...)
	p.Add(clause)
}

// certify solves f, and checks the model or every step of the proof.
func certify(t *testing.T, f *cnf.Formula, o Options) (cnf.Result, Stats) {
	t.Helper()
	var log textProof
	s := New(f, o, Env{Proof: &log})
	result := s.Solve()
	checkAnswer(t, f, o, s, result, log)
	return result, s.Stats()
}

func checkAnswer(t *testing.T, f *cnf.Formula, o Options, s *Solver, result cnf.Result, log textProof) {
	t.Helper()
	if result != cnf.Sat {
		if err := checker.Refutation(f, log); err != nil || result != cnf.Unsat {
			t.Fatalf("%s answers %v, and its proof gets %v: %v", describe(o), result, err, clausesOf(f))
		}
	} else if i, found := s.Model().Falsified(f); found {
		t.Fatalf("%s falsifies clause %d of %v", describe(o), i, clausesOf(f))
	}
}

// layered makes formulas on which the rules fire. A variable has mostly one sign, or none preferred; clauses join
// nearby variables, so that parts are loosely linked; and some clauses come as a pair that resolves to one.
func layered(r *rand.Rand, vars, clauses int) *cnf.Formula {
	f := &cnf.Formula{Vars: vars}
	pure, window := r.IntN(vars/2+1), min(vars, 3+r.IntN(vars))
	for f.Len() < clauses {
		first := r.IntN(vars - window + 1)
		literal := func() cnf.Lit {
			v := first + r.IntN(window)
			return cnf.Var(v).Lit(r.IntN(2) == 0 || v < pure && v%2 == 0)
		}
		clause := []cnf.Lit{literal(), literal(), literal(), literal()}[:2+r.IntN(7)/2%3]
		f.Add(clause...)
		if r.IntN(3) == 0 {
			clause[0] = clause[0].Not()
			f.Add(clause...)
		}
	}
	return f
}

// ruled makes formulas in which cuts follow each other, on different levels. The first variables only switch rules
// on. A rule derives one of the other variables or a contradiction, often in a way that only a probe can see.
func ruled(r *rand.Rand, vars int) *cnf.Formula {
	f := &cnf.Formula{Vars: vars}
	switches := vars / 3
	fact := func() cnf.Var { return cnf.Var(switches + r.IntN(vars-switches)) }
	split := func(rule ...cnf.Lit) {
		v := fact()
		f.Add(append(rule, v.Pos())...)
		f.Add(append(rule, v.Neg())...)
	}
	for range vars + r.IntN(vars) {
		premise := cnf.Var(r.IntN(vars)).Neg()
		switch r.IntN(8) {
		case 0, 1:
			f.Add(cnf.Var(r.IntN(switches)).Neg(), fact().Pos())
		case 2:
			f.Add(fact().Neg(), fact().Pos(), fact().Pos())
		case 3:
			split(fact().Pos())
		case 4:
			split(premise, fact().Pos())
		case 5:
			split(premise, fact().Neg(), fact().Pos())
		default:
			split(premise, fact().Neg())
		}
	}
	return f
}

func accumulate(sum *Stats, s Stats) {
	sum.Autarky.Prunes += s.Autarky.Prunes
	sum.Autarky.LevelsSkipped += s.Autarky.LevelsSkipped
	sum.Autarky.Subclauses += s.Autarky.Subclauses
	sum.Autarky.Strengthened += s.Autarky.Strengthened
	sum.Tree.LocalPrunes += s.Tree.LocalPrunes
	sum.Tree.DeepPrunes += s.Tree.DeepPrunes
}

// assertFired asserts that each technique of a variant has acted, and no other.
func assertFired(t *testing.T, o Options, sum Stats) {
	t.Helper()
	fired := func(technique string, count int64, from autarky.Mode) {
		assert.Equal(t, o.Autarky >= from, count > 0, "%s: %d %s", describe(o), count, technique)
	}
	fired("cuts by Algorithm 2", sum.Autarky.Prunes-sum.Tree.LocalPrunes-sum.Tree.DeepPrunes, autarky.Check)
	fired("local autarkies", sum.Tree.LocalPrunes, autarky.Check)
	fired("deep autarkies", sum.Tree.DeepPrunes, autarky.Check)
	fired("skipped levels", sum.Autarky.LevelsSkipped, autarky.Check)
	fired("sub-clauses for good", sum.Autarky.Strengthened, autarky.Subclauses)
	fired("sub-clauses for a time", sum.Autarky.Subclauses-sum.Autarky.Strengthened, autarky.Subclauses)
}

func TestEveryVariantAgreesWithTruthTables(t *testing.T) {
	const formulas, proofEvery = 100_000, 16
	all, satisfiable := variants(), 0
	sums := make([]Stats, len(all))
	for seed := range uint64(formulas) {
		f := tinyFormula(seed)
		want := cnf.Unsat
		if gen.Satisfiable(f) {
			want = cnf.Sat
			satisfiable++
		}
		for i, o := range all {
			var log textProof
			var env Env
			if seed%proofEvery == 1 {
				env.Proof = &log
			}
			s := New(f, o, env)
			if got := s.Solve(); got != want {
				t.Fatalf("seed %d: %s answers %v for %v", seed, describe(o), got, clausesOf(f))
			}
			if want == cnf.Sat || env.Proof != nil {
				checkAnswer(t, f, o, s, want, log)
			}
			accumulate(&sums[i], s.Stats())
		}
	}
	assert.InDelta(t, 0.5, float64(satisfiable)/formulas, 0.25, "the share of satisfiable formulas")
	for i, o := range all {
		assertFired(t, o, sums[i])
	}
}

func tinyFormula(seed uint64) *cnf.Formula {
	r := gen.Seeded(seed)
	switch vars := 4 + r.IntN(8); seed % 5 {
	case 0:
		return gen.Structured(r, 10)
	case 1, 2:
		return ruled(r, vars+2)
	default:
		return layered(r, vars, 2*vars+r.IntN(2*vars))
	}
}

// Larger formulas have trees in which cuts nest, and sub-clauses outlive many backtracks.
func TestLargerAnswersAreCertified(t *testing.T) {
	for _, o := range variants() {
		var sum Stats
		answers := map[cnf.Result]int{}
		formulas := uint64(2000)
		if o.Autarky == autarky.Off {
			formulas = 200 // its trees are far larger, and all alike
		}
		for seed := range formulas {
			o.Seed = int64(seed % 3)
			result, stats := certify(t, mediumFormula(seed), o)
			answers[result]++
			accumulate(&sum, stats)
		}
		require.Len(t, answers, 2)
		assertFired(t, o, sum)
	}
}

func mediumFormula(seed uint64) *cnf.Formula {
	r := gen.Seeded(seed)
	switch vars := 15 + r.IntN(25); seed % 20 {
	case 0:
		return gen.Scramble(gen.Pigeonhole(4), seed)
	case 1:
		return gen.Parity(6, seed)
	case 2:
		return gen.Colouring(12, 24, 3, seed)
	case 3:
		return gen.Random(16, 160, 4, seed)
	case 4, 5, 6, 7:
		return gen.Random(vars, vars*43/10, 3, seed)
	case 8, 9, 10, 11, 12, 13:
		return ruled(r, vars)
	default:
		return layered(r, vars, 2*vars+r.IntN(vars))
	}
}
