package fuzz

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/option"
	"github.com/autark-sat/autark/internal/solve"
)

// trial is one run of the solver: an input, and all that the command line would say.
type trial struct {
	lines    []line
	settings solve.Settings
	proof    proofFormat
	binary   bool
	models   int   // to be enumerated; 0 for one solve
	stopAt   int64 // the lemma of the proof that sets the stop flag; 0 for none

	// The rest is what only the engine's own interface offers, as package explain uses it.
	incremental bool // answer every cube
	freeze      bool // the variables of the cubes; otherwise the solver has to bring them back
	resume      bool // clear the stop flag, and solve again
}

// newTrial has the settings of a run with no flags, but for a limit.
func newTrial(lines []line, proof proofFormat) trial {
	t := trial{lines: lines, settings: solve.DefaultSettings(), proof: proof}
	t.settings.Limits.Conflicts = maxConflicts
	return t
}

// file returns what the reader would make of the lines.
func (t trial) file() *dimacs.File {
	file, clauses := &dimacs.File{Formula: formulaOf(t.lines)}, 0
	file.Numbering = cnf.Identity(file.Formula.Vars)
	for _, l := range t.lines {
		switch l.kind {
		case clauseLine:
			clauses++
		case cubeLine:
			file.Kind, file.Cubes = dimacs.Incremental, append(file.Cubes, dimacs.Cube{Lits: l.lits, Clauses: clauses})
		}
	}
	file.Projection = t.variables(projectionLine)
	return file
}

// line is a line of a CNF or iCNF file.
type line struct {
	kind lineKind
	lits []cnf.Lit
}

// lineKind is what a line starts with.
type lineKind string

const (
	clauseLine     lineKind = ""
	cubeLine       lineKind = "a "
	projectionLine lineKind = "c p show "
)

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
		if l.kind == clauseLine {
			f.Add(l.lits...)
		} else if len(l.lits) > 0 {
			f.Vars = max(f.Vars, int(slices.Max(l.lits).Var())+1)
		}
	}
	return f
}

func (t trial) has(kind lineKind) bool {
	return slices.ContainsFunc(t.lines, func(l line) bool { return l.kind == kind })
}

// variables returns, ascending, those of the lines of some kinds.
func (t trial) variables(kinds ...lineKind) []cnf.Var {
	var vars []cnf.Var
	for _, l := range t.lines {
		for _, lit := range l.lits {
			if slices.Contains(kinds, l.kind) {
				vars = append(vars, lit.Var())
			}
		}
	}
	slices.Sort(vars)
	return slices.Compact(vars)
}

// script returns shell commands that write the input and repeat the run.
func (t trial) script() string {
	var out strings.Builder
	out.WriteString("cat >fuzz.cnf <<END\n")
	if f := formulaOf(t.lines); t.has(cubeLine) {
		out.WriteString("p inccnf\n")
	} else {
		fmt.Fprintf(&out, "p cnf %d %d\n", f.Vars, f.Len())
	}
	for _, l := range t.lines {
		out.WriteString(string(l.kind))
		for _, lit := range l.lits {
			fmt.Fprint(&out, lit, " ")
		}
		out.WriteString("0\n")
	}
	fmt.Fprintf(&out, "END\nautark %s\n", strings.Join(slices.Concat(t.searchFlags(), t.files()), " "))
	if t.stopAt > 0 {
		fmt.Fprintf(&out, "# No flag does this: stopped at lemma %d, resumed: %v\n", t.stopAt, t.resume)
	}
	if t.incremental {
		fmt.Fprintf(&out, "# The trial goes on after a satisfiable cube. Frozen: %v, proof: %q\n", t.freeze, t.proof)
	}
	return out.String()
}

func (t trial) searchFlags() []string {
	flags := option.Flags(append(t.settings.EngineOptions(), t.settings.SearchOptions()...))
	if t.models > 0 {
		flags = append(flags, fmt.Sprint("--models=", t.models))
	}
	return flags
}

func (t trial) files() []string {
	if t.proof == noProof || t.has(cubeLine) {
		return []string{"fuzz.cnf"}
	}
	return []string{
		"--proof-format=" + string(t.proof), fmt.Sprint("--binary=", t.binary), "fuzz.cnf", "fuzz.proof;",
		"autark check --all fuzz.cnf fuzz.proof",
	}
}
