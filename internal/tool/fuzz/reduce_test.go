package fuzz

import (
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/option"
)

// maxAttempts bounds the trials that the reduction of one failure runs.
const maxAttempts = 30_000

// reducer takes over where rapid ends. Rapid shrinks the choices behind a formula, such as its family and size, but
// cannot take a clause out of what they yield.
type reducer struct {
	best     trial
	fails    func(trial) bool
	attempts int
	gained   bool
}

// reduce returns a smaller trial that still fails.
func reduce(t trial, fails func(trial) bool) trial {
	r := reducer{best: t, fails: fails, gained: true}
	for r.gained {
		r.gained = false
		r.dropLines()
		r.fixVariables()
		r.closeGaps()
		if !r.gained { // these cost more for what they gain
			r.resetOptions()
			r.dropLiterals()
		}
	}
	return r.best
}

func (r *reducer) try(t trial) bool {
	if r.attempts++; r.attempts > maxAttempts || !r.fails(t) {
		return false
	}
	r.best, r.gained = t, true
	return true
}

func (r *reducer) tryLines(lines []line) bool {
	t := r.best
	t.lines = lines
	return r.try(t)
}

func (r *reducer) dropLines() {
	for size := (len(r.best.lines) + 1) / 2; size > 0; size /= 2 {
		for end := len(r.best.lines); end > 0; end -= size {
			r.tryLines(slices.Concat(r.best.lines[:max(0, end-size)], r.best.lines[end:]))
		}
	}
}

// fixVariables gives each variable a value, which takes it out of all lines at once.
func (r *reducer) fixVariables() {
	for l := range cnf.Lit(2 * formulaOf(r.best.lines).Vars) {
		var lines []line
		occurs := false
		for _, old := range r.best.lines {
			rest := slices.DeleteFunc(slices.Clone(old.lits), func(other cnf.Lit) bool { return other.Var() == l.Var() })
			occurs = occurs || len(rest) < len(old.lits)
			if old.kind != clauseLine || !slices.Contains(old.lits, l) {
				lines = append(lines, line{old.kind, rest})
			}
		}
		if occurs {
			r.tryLines(lines)
		}
	}
}

func (r *reducer) dropLiterals() {
	for i := range r.best.lines {
		for j := range slices.Backward(r.best.lines[i].lits) {
			lines := slices.Clone(r.best.lines)
			lines[i].lits = slices.Delete(slices.Clone(lines[i].lits), j, j+1)
			r.tryLines(lines)
		}
	}
}

func (r *reducer) resetOptions() {
	for i := range r.best.settings.SearchOptions() {
		t := r.best
		if setting := t.settings.SearchOptions()[i : i+1]; len(option.Flags(setting)) > 0 {
			option.Reset(setting)
			r.try(t)
		}
	}
	if t := r.best; t.settings.Threads > 1 {
		t.settings.Threads = 1
		r.try(t)
	}
	if t := r.best; t.stopAt > 0 {
		t.stopAt = 0
		r.try(t)
	}
}

// closeGaps numbers the variables that are left consecutively, in their old order.
func (r *reducer) closeGaps() {
	used := r.best.variables(clauseLine, cubeLine, projectionLine)
	if len(used) == formulaOf(r.best.lines).Vars {
		return
	}
	lines := slices.Clone(r.best.lines)
	for i := range lines {
		lines[i].lits = slices.Clone(lines[i].lits)
		for j, lit := range lines[i].lits {
			rank, _ := slices.BinarySearch(used, lit.Var())
			lines[i].lits[j] = cnf.Var(rank).Pos().SignedAs(lit)
		}
	}
	r.tryLines(lines)
}
