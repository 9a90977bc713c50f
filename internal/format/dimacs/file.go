// Package dimacs reads and writes DIMACS CNF, group CNF and iCNF, and writes the v lines of an answer.
package dimacs

import (
	"errors"
	"fmt"

	"github.com/autark-sat/autark/internal/cnf"
)

// Kind is the format that a file's header names.
type Kind uint8

// A file without a header is CNF.
const (
	CNF         Kind = iota // p cnf
	Group                   // p gcnf
	Incremental             // p inccnf
)

// String returns the format's word in a header.
func (k Kind) String() string { return [...]string{"cnf", "gcnf", "inccnf"}[k] }

// File is the content of a formula file. All its literals and variables are dense: see Numbering.
type File struct {
	Kind    Kind
	Formula *cnf.Formula
	// Numbering is the identity, and Formula.Vars its Max, unless most of the user's variables occur nowhere.
	Numbering cnf.Numbering

	// Helpers counts the last variables of Formula, which are not the user's: each is the sum of a part of an XOR line.
	Helpers int

	// Groups gives the group of each clause in a group file, from 0 to GroupCount.
	Groups     []uint32
	GroupCount int
	// Cubes lists the cubes of an incremental file.
	Cubes []Cube
	// Projection lists, ascending, the variables of the "c ind" and "c p show" lines. It is nil if there are no such
	// lines, and empty if they name nothing.
	Projection []cnf.Var

	// Lines gives the line on which each clause starts, if Options.Lines asked for it.
	Lines []int
	// Comments gives, likewise, the comments just above each clause and on its lines. Most are empty.
	Comments []string
	// Warnings lists what is odd about the file, each as "NAME:LINE: cause".
	Warnings []string
}

// Cube is a set of assumptions.
type Cube struct {
	Lits    []cnf.Lit
	Clauses int // how many clauses stand before it
}

// Select returns a file with only the given clauses, counted from 0, and no cubes. Variables and groups keep
// their numbers.
func (f *File) Select(clauses []int) *File {
	part := &File{Formula: &cnf.Formula{Vars: f.Formula.Vars}, Numbering: f.Numbering}
	if f.Kind == Group {
		part.Kind, part.GroupCount = Group, f.GroupCount
	}
	for _, i := range clauses {
		part.Formula.Add(f.Formula.Clause(i)...)
		if f.Kind == Group {
			part.Groups = append(part.Groups, f.Groups[i])
		}
	}
	return part
}

// ErrStopped is the error of a read that the stop flag ended. It says nothing about the input.
var ErrStopped = errors.New("reading was stopped")

// Error says why a file cannot be read.
type Error struct {
	Name  string
	Line  int // counted from 1; 0 if no one line is at fault
	Cause string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Name + ": " + e.Cause
	}
	return fmt.Sprintf("%s:%d: %s", e.Name, e.Line, e.Cause)
}
