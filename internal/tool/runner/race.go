// Package runner races solvers over formulas, checks their answers and records each run in a results file.
package runner

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/tool/runner/results"
)

// Race is every solver on every formula with every seed from 1 to Seeds.
type Race struct {
	Solvers   []Solver
	Instances []Instance
	Known     Known
	Seeds     int64
	results.Conditions

	Jobs    int64
	Replace bool     // drop the stored rows that do not fit this race, rather than refuse to run
	Monitor []string // the command line of a process that calls monitor.Serve
}

// Observer follows a race. It gets one call at a time.
type Observer interface {
	Started(done, total int)
	Finished(row results.Row)
	Revised(row results.Row) // new evidence has changed an earlier row
	Warn(message string)
}

// Run does the runs that the store does not have yet. When it returns, for whatever reason, no solver is running.
func (r *Race) Run(ctx context.Context, store *results.Store, observer Observer) error {
	if err := r.resume(store, observer); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "autark-bench-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	var stop atomic.Bool
	context.AfterFunc(ctx, func() { stop.Store(true) })

	runs := r.plan(store.Rows, scratch, &stop)
	total := len(r.Instances) * int(r.Seeds) * len(r.Solvers)
	observer.Started(total-len(runs), total)
	var recording sync.Mutex
	inParallel(ctx, int(r.Jobs), runs, func(next *run) {
		err := next.execute(ctx, r.Monitor, scratch)
		if err == nil {
			recording.Lock()
			defer recording.Unlock()
			err = record(store, next.row, observer)
		}
		if err != nil {
			cancel(err)
		}
	})
	return context.Cause(ctx)
}

// inParallel starts the runs in order, until ctx is cancelled, and waits for them.
func inParallel(ctx context.Context, jobs int, runs []*run, do func(*run)) {
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range min(jobs, len(runs)) {
		workers.Go(func() {
			for i := taken.Add(1); i <= int64(len(runs)) && ctx.Err() == nil; i = taken.Add(1) {
				do(runs[i-1])
			}
		})
	}
	workers.Wait()
}

// plan lists the missing runs. All solvers take their turn on a formula before the next one comes, and a different
// one goes first each time, so that a drifting machine and a cold cache treat them alike.
func (r *Race) plan(stored []results.Row, scratch string, stop *atomic.Bool) (runs []*run) {
	done := map[results.Key]bool{}
	for _, row := range stored {
		done[row.Key] = true
	}
	round := 0
	for _, instance := range r.Instances {
		var in *input
		for seed := int64(1); seed <= r.Seeds; seed++ {
			dir := filepath.Join(scratch, strconv.Itoa(round))
			if r.Scrambled {
				in = newInput(instance, seed, dir, stop)
			} else if in == nil {
				in = newInput(instance, 0, dir, stop)
			}
			first := round % len(r.Solvers)
			for _, solver := range slices.Concat(r.Solvers[first:], r.Solvers[:first]) {
				if row := r.blankRow(instance, solver, seed); !done[row.Key] {
					in.users.Add(1)
					runs = append(runs, &run{solver, in, row})
				}
			}
			round++
		}
	}
	return runs
}

func (r *Race) blankRow(instance Instance, solver Solver, seed int64) results.Row {
	return results.Row{
		Key:        results.Key{Instance: instance.Name, Solver: solver.Name, Seed: seed},
		Conditions: r.Conditions, Known: r.Known.Answer(instance.path),
		Command: solver.Command, ProgramHash: solver.hash, FormulaHash: instance.hash,
	}
}

// record judges a new row together with the earlier ones of its formula, and stores it.
func record(store *results.Store, row results.Row, observer Observer) error {
	var rows []*results.Row
	for i := range store.Rows {
		if store.Rows[i].Instance == row.Instance {
			rows = append(rows, &store.Rows[i])
		}
	}
	revised := slices.DeleteFunc(results.Judge(append(rows, &row)), func(r *results.Row) bool { return r == &row })
	err := store.Append(row)
	if err == nil && len(revised) > 0 {
		err = store.Save()
	}
	if err != nil {
		return err
	}
	observer.Finished(row)
	for _, earlier := range revised {
		observer.Revised(*earlier)
	}
	if row.Model == results.Verified && row.Known == cnf.Unsat {
		observer.Warn(fmt.Sprintf("%s: the known answer UNSAT is wrong: %s found a model", row.Instance, row.Solver))
	}
	return nil
}
