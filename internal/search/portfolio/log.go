package portfolio

import (
	"sync"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
)

// sharedLog merges the threads' steps into one DRAT proof. It counts who holds each clause, be it a thread or a
// mailbox. The first to hold a clause adds it, and the last to release it deletes it.
//
// So the proof always contains every thread's clauses, and a step that follows by unit propagation in one thread
// does so in the proof. More clauses could break a RAT step, but only if they contain its pivot. The solver's only
// pivots are variables that it has just added; those get numbers of their own here, and are never exported.
type sharedLog struct {
	threads int
	common  *commonVars

	mutex   sync.Mutex
	out     proof.Log
	holders map[fingerprint]int
	added   int // variables, by all threads
	refuted bool
}

func newSharedLog(out proof.Log, threads int, common *commonVars) *sharedLog {
	return &sharedLog{threads: threads, common: common, out: out, holders: map[fingerprint]int{}}
}

// take notes that every thread holds a clause of the formula. No thread may be running.
func (s *sharedLog) take(clause []cnf.Lit) {
	if len(clause) > 0 { // a proof ends with the empty clause even if the formula has one
		s.holders[fingerprintOf(clause)] += s.threads
	}
}

func (s *sharedLog) hold(clause []cnf.Lit, times int) {
	key := fingerprintOf(clause)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	before := s.holders[key]
	s.holders[key] = before + times
	if before == 0 && !s.refuted {
		s.out.Add(clause)
		s.refuted = len(clause) == 0
	}
}

// release keeps units for good, as the solver does.
func (s *sharedLog) release(clause []cnf.Lit) {
	if len(clause) < 2 {
		return
	}
	key := fingerprintOf(clause)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	switch holders := s.holders[key]; {
	case holders > 1:
		s.holders[key] = holders - 1
	case holders == 1 && !s.refuted:
		delete(s.holders, key)
		s.out.Delete(clause)
	}
}

func (s *sharedLog) newVar() cnf.Var {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.added++
	return cnf.Var(s.common.count + s.added - 1)
}

// threadLog is one thread's proof.Log.
type threadLog struct {
	shared *sharedLog
	own    []cnf.Var // the proof's numbers for the variables that this thread has added
	lits   []cnf.Lit
}

func (t *threadLog) Add(clause []cnf.Lit)    { t.shared.hold(t.renamed(clause), 1) }
func (t *threadLog) Delete(clause []cnf.Lit) { t.shared.release(t.renamed(clause)) }

func (t *threadLog) renamed(clause []cnf.Lit) []cnf.Lit {
	t.lits = t.lits[:0]
	for _, l := range clause {
		if i := int(l.Var()) - t.shared.common.count; i >= 0 {
			for len(t.own) <= i {
				t.own = append(t.own, t.shared.newVar())
			}
			l = t.own[i].Pos().SignedAs(l)
		}
		t.lits = append(t.lits, l)
	}
	return t.lits
}

// fingerprint stands for a clause, in any order of its literals. At 128 bits a collision is out of reach, and one
// would spoil the proof but not the answer.
type fingerprint [2]uint64

func fingerprintOf(clause []cnf.Lit) (sum fingerprint) {
	for _, l := range clause {
		sum[0] += mix(2*uint64(l) + 1)
		sum[1] += mix(2*uint64(l) + 2)
	}
	return sum
}

// mix is the x-th output of SplitMix64 (Steele, Lea and Flood, OOPSLA 2014).
func mix(x uint64) uint64 {
	x *= 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}
