// Package results is the stored form of benchmark runs: a CSV file with a row for each, and the rules by which
// the answers in it are judged.
package results

import (
	"slices"
	"strings"

	"github.com/autark-sat/autark/internal/cnf"
)

// Result is how a run counts.
type Result string

// Only Sat and Unsat count as solved.
const (
	Sat     Result = "SAT"
	Unsat   Result = "UNSAT"
	Timeout Result = "TIMEOUT"
	Unknown Result = "UNKNOWN"
	Error   Result = "ERROR"
	Wrong   Result = "WRONG"
)

// Solved reports whether r is an answer that stands.
func (r Result) Solved() bool { return r == Sat || r == Unsat }

// Model says what became of the model that a solver printed. It is empty if there was none.
type Model string

// A model is Verified if it satisfies the formula.
const (
	Verified Model = "verified"
	Invalid  Model = "invalid"
)

// Key identifies a run.
type Key struct {
	Instance, Solver string
	Seed             int64
}

// Conditions must be the same for all runs that are compared.
type Conditions struct {
	TimeLimit   float64 // wall-clock seconds
	MemoryLimit int64   // megabytes; 0 is none
	Scrambled   bool
}

// Row is one run. Result and Note may change as other runs bring evidence; the rest is what was observed.
type Row struct {
	Key
	Conditions
	Result    Result
	Note      string
	CPU, Wall float64    // seconds
	Memory    float64    // megabytes
	Answer    cnf.Result // what the solver claimed
	Known     cnf.Result // what a file of known answers says
	Model     Model
	Conflicts int64 // 0 if the solver did not say
	Command   string
	// ProgramHash and FormulaHash are the first digits of the SHA-256 of the solver's executable and of the formula.
	ProgramHash, FormulaHash string
	Stats                    string // JSON
}

// Ran reports whether the row is of this command, whatever blanks an editor has put between its words.
func (r *Row) Ran(command string) bool {
	return slices.Equal(strings.Fields(r.Command), strings.Fields(command))
}

// ParseAnswer reads SAT or UNSAT, in either case. Anything else is Unknown.
func ParseAnswer(text string) cnf.Result {
	switch Result(strings.ToUpper(text)) {
	case Sat:
		return cnf.Sat
	case Unsat:
		return cnf.Unsat
	default:
		return cnf.Unknown
	}
}
