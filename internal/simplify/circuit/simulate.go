package circuit

import (
	"math/rand/v2"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
)

// simulator evaluates the live nodes under a word of patterns at a time.
type simulator struct {
	net    *reduced
	random *rand.PCG
	words  []word // by node, under the latest patterns

	examples lemmas // values of some inputs, yet to be simulated
	pending  int
	model    []cnf.Lit // inputs that satisfy all constraints, once a pattern has
}

// newSimulator returns a simulator that has seen one word of random patterns.
func newSimulator(net *reduced) *simulator {
	s := &simulator{net: net, random: rand.NewPCG(1, 0), words: core.Zeroed([]word(nil), len(net.gates))}
	s.drawInputs(0)
	s.simulate()
	return s
}

// drawInputs gives the inputs random values. Above a skew of 0, half of the patterns are mostly true and half mostly
// false, which reaches long carries and wide ANDs.
func (s *simulator) drawInputs(skew int) {
	half := lowBits(wordBits / 2)
	for _, node := range s.net.live {
		if s.net.given.isGate(node) {
			break
		}
		w := randomWord(s.random)
		for range skew {
			w = w.and(randomWord(s.random))
		}
		s.words[node] = w.xor(half)
		s.net.c.Ticks += 1 + int64(skew)
	}
}

// drawExamples gives each example that is waiting its share of the patterns. All but the first of them differ from it
// in one input: such neighbours split many more classes than random patterns do.
func (s *simulator) drawExamples() {
	s.drawInputs(0)
	first, share := 0, wordBits/max(s.pending, 1)
	for example := range s.examples.all() {
		mask := lowBits(first + share).xor(lowBits(first))
		for _, l := range example {
			s.words[l.Var()] = s.words[l.Var()].and(mask.not()).or(allOnes.signedAs(l).and(mask))
		}
		for pattern := first + 1; pattern < first+share && len(example) > 0; pattern++ {
			node := example[s.random.Uint64()%uint64(len(example))].Var()
			s.words[node] = s.words[node].xor(bit(pattern))
		}
		first += share
	}
	s.net.c.Ticks += int64(len(s.examples) + wordBits)
	s.examples, s.pending = s.examples[:0], 0
}

func (s *simulator) simulate() {
	net, words := s.net, s.words
	for _, node := range net.live {
		if g := net.gates[node]; g.isAnd2() {
			a, b := net.inputs[g.firstInput], net.inputs[g.firstInput+1]
			words[node] = words[a.Var()].signedAs(a).and(words[b.Var()].signedAs(b))
		} else if g.arity > 0 {
			words[node] = evaluate(net.inputsOf(g), net.rowsOf(g), words)
			net.c.Ticks += int64(g.arity/2 + g.rowCount/2)
		}
	}
	net.c.Ticks += int64(len(net.live) / 2)
	s.seekModel()
}

// satisfying returns the latest patterns that satisfy a constraint.
func (s *simulator) satisfying(clause []cnf.Lit) (patterns word) {
	for _, l := range clause {
		l = s.net.known.find(l)
		patterns = patterns.or(s.words[l.Var()].signedAs(l))
	}
	s.net.c.Ticks += int64(len(clause))
	return patterns
}

// fewMisses is a number of constraints that a random pattern may miss, and still be close to a model.
const fewMisses = 4

// verification reports whether the constraints ask for something that the circuit seems unable to do: one of them is
// never met, or they are few. Where many outputs are just fixed to likely values, as in the search for a preimage or
// a factor, merging gains the search nothing.
func (s *simulator) verification() bool {
	misses := 0
	for clause := range s.net.constraints.all() {
		met := s.satisfying(clause).count()
		if met == 0 && len(clause) > 0 {
			return true
		}
		misses += wordBits - met
	}
	return misses < fewMisses*wordBits
}

func (s *simulator) seekModel() {
	good := allOnes
	for clause := range s.net.constraints.all() {
		if good = good.and(s.satisfying(clause)); good.isZero() {
			return
		}
	}
	pattern := good.first()
	s.model = s.model[:0]
	for node := cnf.Var(1); !s.net.given.isGate(node); node++ {
		s.model = append(s.model, node.Lit(!s.words[node].and(pattern).isZero()))
	}
}
