package runner

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

// output is what a solver said, in the competition's form or in MiniSat's.
type output struct {
	answers   []cnf.Result // the distinct ones, without Unknown
	conflicts int64

	hasModel bool
	model    []cnf.Lit
	closed   bool  // the model's 0 has come; any further model is ignored
	garbled  error // the model has a word that is no literal
}

var (
	// statusLines are the competition's, those of MiniSat's standard output, and those of its result file.
	statusLines = map[string]cnf.Result{
		"s SATISFIABLE": cnf.Sat, "SATISFIABLE": cnf.Sat, "SAT": cnf.Sat,
		"s UNSATISFIABLE": cnf.Unsat, "UNSATISFIABLE": cnf.Unsat, "UNSAT": cnf.Unsat,
	}
	conflictsLine = regexp.MustCompile(`^(?:c +)?conflicts *: *(\d+)`)
	literalsLine  = regexp.MustCompile(`^-?\d+(\s|$)`)
)

// read adds what a stream says. Lines that it does not understand are the solver's chatter.
func (o *output) read(r io.Reader) error {
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, math.MaxInt) // MiniSat's model is one line
	for afterSat := false; lines.Scan(); {
		line := bytes.TrimSpace(lines.Bytes())
		if answer, found := statusLines[string(line)]; found {
			o.claim(answer)
		} else if values, found := valuesOf(line, afterSat); found {
			o.readValues(values)
			continue
		} else if match := conflictsLine.FindSubmatch(line); match != nil {
			o.conflicts, _ = strconv.ParseInt(string(match[1]), 10, 64)
		}
		afterSat = string(line) == "SAT"
	}
	return lines.Err()
}

func (o *output) claim(answer cnf.Result) {
	if answer != cnf.Unknown && !slices.Contains(o.answers, answer) {
		o.answers = append(o.answers, answer)
	}
}

// valuesOf returns the literals of a v line, or of the bare line that follows SAT in MiniSat's result file.
func valuesOf(line []byte, afterSat bool) (values []byte, found bool) {
	if len(line) > 1 && line[0] == 'v' && (line[1] == ' ' || line[1] == '\t') {
		return line[1:], true
	}
	return line, afterSat && literalsLine.Match(line)
}

func (o *output) readValues(values []byte) {
	o.hasModel = true
	for word := range bytes.FieldsSeq(values) {
		if o.closed {
			return
		}
		switch n, err := strconv.Atoi(string(word)); {
		case err != nil || n > cnf.MaxVariable || n < -cnf.MaxVariable:
			o.closed, o.garbled = true, fmt.Errorf("the model has %.20q, which is no literal", word)
		case n == 0:
			o.closed = true
		default:
			o.model = append(o.model, cnf.FromDimacs(n))
		}
	}
}

// checkModel says why the model does not satisfy a formula, if it does not. It may be partial, as long as every way to
// complete it is a model, and may have variables that the formula has not.
func (o *output) checkModel(file *dimacs.File) error {
	if o.garbled != nil {
		return o.garbled
	}
	f := file.Formula
	isHelper := func(l cnf.Lit) bool { return int(l.Var()) >= f.Vars-file.Helpers }
	isTrue := make([]bool, 2*f.Vars)
	for _, printed := range o.model {
		l, occurs := file.Numbering.Dense(printed)
		if !occurs || isHelper(l) {
			continue
		}
		if isTrue[l.Not()] {
			return fmt.Errorf("the model has both %v and %v", printed.Not(), printed)
		}
		isTrue[l] = true
	}
	for i, clause := range f.All() {
		if slices.ContainsFunc(clause, func(l cnf.Lit) bool { return isTrue[l] }) || tautology(clause) {
			continue
		}
		// A helper of an XOR line stands last in the clauses that define it, which come before those that use it.
		last := len(clause) - 1
		if last < 0 || !isHelper(clause[last]) || isTrue[clause[last].Not()] {
			return fmt.Errorf("the model does not satisfy clause %d", i+1)
		}
		isTrue[clause[last]] = true
	}
	return nil
}

func tautology(clause []cnf.Lit) bool {
	return slices.ContainsFunc(clause, func(l cnf.Lit) bool { return slices.Contains(clause, l.Not()) })
}
