package fuzz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/option"
	"github.com/autark-sat/autark/internal/solver"
)

// trial is one run of the solver: an input, and all that the command line would say.
type trial struct {
	lines   []line
	options solver.Options
	threads int
	proof   proofFormat
	binary  bool
	models  int  // how many to ask for under each cube
	freeze  bool // the variables of the cubes; otherwise simplification has to bring them back

	stopAt int64 // the lemma of the proof that sets the stop flag; 0 for none
	resume bool  // clear the flag, and solve again
}

// line is a line of a CNF or iCNF file.
type line struct {
	lits []cnf.Lit
	cube bool
}

type proofFormat string

const (
	noProof proofFormat = ""
	drat    proofFormat = "drat"
	lrat    proofFormat = "lrat"
	dsr     proofFormat = "dsr"
)

func linesOf(f *cnf.Formula) []line {
	lines := make([]line, f.Len())
	for i, clause := range f.All() {
		lines[i].lits = clause
	}
	return lines
}

// formulaOf returns the clauses among the lines, over the variables of all of them.
func formulaOf(lines []line) *cnf.Formula {
	f := &cnf.Formula{}
	for _, l := range lines {
		if !l.cube {
			f.Add(l.lits...)
		} else if len(l.lits) > 0 {
			f.Vars = max(f.Vars, int(slices.Max(l.lits).Var())+1)
		}
	}
	return f
}

func isCube(l line) bool { return l.cube }

func (t trial) incremental() bool { return t.models > 1 || slices.ContainsFunc(t.lines, isCube) }

// script returns shell commands that write the input and repeat the run.
func (t trial) script() string {
	var out strings.Builder
	out.WriteString("cat >fuzz.cnf <<END\n")
	if f := formulaOf(t.lines); slices.ContainsFunc(t.lines, isCube) {
		out.WriteString("p inccnf\n")
	} else {
		fmt.Fprintf(&out, "p cnf %d %d\n", f.Vars, f.Len())
	}
	for _, l := range t.lines {
		if l.cube {
			out.WriteString("a ")
		}
		for _, lit := range l.lits {
			fmt.Fprint(&out, lit, " ")
		}
		out.WriteString("0\n")
	}
	fmt.Fprintf(&out, "END\n%s\n", t.command())
	if t.stopAt > 0 {
		fmt.Fprintf(&out, "# No flag does this: stopped at lemma %d, resumed: %v\n", t.stopAt, t.resume)
	}
	if t.incremental() {
		fmt.Fprintf(&out, "# Unlike the command, the trial goes on after a satisfiable cube. Cubes frozen: %v\n", t.freeze)
	}
	return out.String()
}

func (t trial) command() string {
	words := append([]string{"autark"}, option.Flags(t.options.Settings())...)
	if t.threads > 1 {
		words = append(words, fmt.Sprint("--threads=", t.threads))
	}
	if t.models > 1 {
		words = append(words, fmt.Sprint("--models=", t.models))
	}
	if t.proof == noProof {
		return strings.Join(append(words, "fuzz.cnf"), " ")
	}
	words = append(words, "--proof-format="+string(t.proof), fmt.Sprint("--binary=", t.binary), "fuzz.cnf fuzz.proof")
	if !t.incremental() {
		words = append(words, "; [ $? != 20 ] || autark check --all fuzz.cnf fuzz.proof")
	}
	return strings.Join(words, " ")
}
