package checker

import (
	"cmp"

	"github.com/autark-sat/autark/internal/cnf"
)

// A window is full when the next one could drop this many bytes, and at least as many as it would have to take over.
// Two windows exist at a time, and an array that grows is there twice.
const (
	fileWindow    = 512 << 20
	pipeWindow    = 16 << 20
	windowsInside = 8 // a limit on memory
)

// The bytes besides the arena: a clause's watches, slots and lemma, and a variable's lists and values.
const (
	wordBytes     = 4
	clauseBytes   = 64
	variableBytes = 160
)

// footprint counts what tells when a window is full.
type footprint struct {
	alive     int // words
	witnesses int // words
	variables int // when it was opened
}

// open ends the clauses from before the window.
func (w *window) open() { w.opened, w.size.variables = true, len(w.vars) }

func (w *window) full() bool {
	s := w.size
	kept := wordBytes*int64(s.alive) + clauseBytes*int64(w.table.used) + variableBytes*int64(s.variables)
	dropped := wordBytes*int64(len(w.clauses)-s.alive+s.witnesses) + clauseBytes*int64(len(w.lemmas)) +
		variableBytes*int64(len(w.vars)-s.variables)
	enough := max(kept, fileWindow)
	if w.options.Piped {
		enough = max(kept, pipeWindow)
	}
	if w.options.Memory > 0 {
		enough = min(enough, w.options.Memory/windowsInside)
	}
	return dropped > enough
}

// successor returns a window with the clauses that are alive, and names only for their variables. The reasons go
// first, so that they are the reasons again.
func (w *window) successor() (*window, error) {
	next := newWindow(w.job, len(w.clauses)+len(w.clauses)/4, w.table.used) // or a slightly larger one would double
	var clause []cnf.Lit
	var err error
	inherit := func(r ref) {
		clause = w.names.appendOriginal(clause[:0], w.clauses.lits(r))
		added, failure := next.add(w.clauses.id(r), next.rename(clause))
		if err = cmp.Or(err, failure); w.copies[r] > 0 {
			next.copies[added] = w.copies[r]
		}
	}
	for _, l := range w.trail {
		inherit(w.vars[l.Var()].reason)
	}
	for r := range w.clauses.all() {
		if err := w.stopped(); err != nil {
			return nil, err
		}
		if w.clauses.has(r, deletedFlag) {
			w.ids.release(w.clauses.id(r))
		} else if !w.isReason(r) {
			inherit(r)
		}
	}
	next.open()
	return next, err
}

// needAllAlive puts into the core all that later windows may use.
func (w *window) needAllAlive() {
	for r := range w.clauses.alive() {
		w.clauses.set(r, coreFlag)
	}
}
