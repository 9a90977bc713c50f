package cube

import (
	"io"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

// State is what is known of a shard. Of several outputs of one shard, the one with the highest state counts.
type State uint8

// A shard must run again unless it is Unchecked, Certified or Satisfied. A merger may also ask for more than Unchecked.
const (
	Missing   State = iota
	Foreign         // its output is for another file
	Cut             // its output does not end with its label
	Damaged         // its output has no one answer
	BadModel        // it claims a model, but shows none or a wrong one
	Unsolved        // it reached a limit, or was stopped
	Unchecked       // it says that its cubes have no model
	Rejected        // the checker has rejected its proof
	Certified       // the checker has verified its proof
	Satisfied
)

func (s State) String() string {
	return [...]string{
		"missing", "foreign", "cut", "damaged", "bad-model", "unsolved", "unchecked", "rejected", "certified", "satisfied",
	}[s]
}

// Merger turns the outputs of the shards of one iCNF file into one answer.
type Merger struct {
	// NeedsProofs makes a shard's word count only if the checker has verified its proof.
	NeedsProofs bool

	file   *dimacs.File
	digest string
	states map[Shard]State
	model  cnf.Model // checked; nil until there is one
}

// NewMerger returns a merger that has seen no output.
func NewMerger(file *dimacs.File) *Merger {
	return &Merger{file: file, digest: Digest(file), states: map[Shard]State{}}
}

// Read takes in one output, or several in a row, and returns how many it found. It fails only if r does.
func (m *Merger) Read(r io.Reader) (outputs int, err error) {
	err = readReports(r, m.file, func(found *report) {
		if !byChecker(found.word) {
			outputs++
		}
		state := m.judge(found)
		m.states[found.Shard] = max(m.states[found.Shard], state)
		if state == Satisfied && m.model == nil {
			m.model = found.model
		}
	})
	return outputs, err
}

func (m *Merger) judge(r *report) State {
	switch {
	case r.Digest != m.digest:
		return Foreign
	case r.word == verifiedWord:
		return Certified
	case r.word == rejectedWord:
		return Rejected
	case r.word != endWord:
		return Cut
	case len(r.statuses) != 1:
		return Damaged
	case r.statuses[0] == "UNKNOWN":
		return Unsolved
	case r.statuses[0] == "UNSATISFIABLE" && r.model == nil:
		return Unchecked
	case r.statuses[0] != "SATISFIABLE":
		return Damaged
	case !r.closed || r.garbled || !m.solves(r.Shard, r.model):
		return BadModel
	}
	return Satisfied
}

// solves reports whether a model satisfies a cube of the shard, and the clauses that stand before that cube.
func (m *Merger) solves(shard Shard, model cnf.Model) bool {
	first, falsified := model.Falsified(m.file.Formula)
	return slices.ContainsFunc(shard.Cubes(m.file), func(cube dimacs.Cube) bool {
		return (!falsified || first >= cube.Clauses) && model.Holds(cube.Lits)
	})
}

// Verdict is the answer of all shards together.
type Verdict struct {
	Result cnf.Result
	Model  cnf.Model
	// Shards is the N that the verdict is about, or 0 if nothing tells it.
	Shards int
	// Certified counts the shards whose proofs the checker has verified.
	Certified int
	// Rerun lists, if the result is Unknown, the shards that have no answer.
	Rerun []Pending
}

// Pending is a shard that must run again, and why.
type Pending struct {
	Shard Shard
	State State
}

// Verdict judges a run in so many shards. Given 0, it takes the division that is nearest to complete: shards of
// different divisions do not add up.
func (m *Merger) Verdict(shards int) Verdict {
	if shards == 0 {
		shards = m.likeliestDivision()
	}
	v := Verdict{Model: m.model, Shards: shards}
	if m.model != nil {
		v.Result = cnf.Sat
		return v
	}
	for k := range shards {
		shard := Shard{k + 1, shards}
		if state := m.states[shard]; state == Certified {
			v.Certified++
		} else if !m.refutes(state) {
			v.Rerun = append(v.Rerun, Pending{shard, state})
		}
	}
	if shards > 0 && len(v.Rerun) == 0 {
		v.Result = cnf.Unsat
	}
	return v
}

func (m *Merger) refutes(state State) bool {
	return state == Certified || state == Unchecked && !m.NeedsProofs
}

func (m *Merger) likeliestDivision() (best int) {
	var divisions []int
	refuted := map[int]int64{} // by N
	for shard, state := range m.states {
		if state != Foreign {
			divisions = append(divisions, shard.N)
		}
		if m.refutes(state) {
			refuted[shard.N]++
		}
	}
	slices.Sort(divisions)
	for _, n := range divisions {
		if best == 0 || refuted[n]*int64(best) > refuted[best]*int64(n) {
			best = n
		}
	}
	return best
}
