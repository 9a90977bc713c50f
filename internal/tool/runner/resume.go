package runner

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/tool/runner/results"
)

// resume makes the store ready for this race, or says why its rows must not be mixed with the new ones.
func (r *Race) resume(store *results.Store, observer Observer) error {
	solvers, instances := map[string]Solver{}, map[string]Instance{}
	for _, s := range r.Solvers {
		if _, taken := solvers[s.Name]; taken {
			return fmt.Errorf("two solvers are named %q; write NAME=COMMAND", s.Name)
		}
		solvers[s.Name] = s
	}
	r.adoptNames(store.Rows)
	for _, in := range r.Instances {
		instances[in.Name] = in
	}
	if err := r.sift(store, solvers, instances, observer); err != nil {
		return err
	}
	if store.Cut {
		observer.Warn(store.Name + ": dropped the last row, which was cut short")
	}
	r.warnOfUnknown(observer)
	for name, rows := range results.ByInstance(store.Rows) {
		if known := r.Known.Answer(instances[name].path); known != cnf.Unknown {
			for _, row := range rows {
				row.Known = known
			}
		}
		for _, row := range results.Judge(rows) {
			observer.Revised(*row)
		}
	}
	return store.Save()
}

// adoptNames calls each formula what the stored rows call it, since a path has many spellings.
func (r *Race) adoptNames(rows []results.Row) {
	names := map[string]string{}
	for _, row := range rows {
		if path, err := filepath.Abs(row.Instance); err == nil {
			names[path] = row.Instance
		}
	}
	for i, in := range r.Instances {
		r.Instances[i].Name = cmp.Or(names[in.path], in.Name)
	}
}

// sift deals with the stored rows that differ from this race. A program that was rebuilt only earns a warning,
// since the command is the same.
func (r *Race) sift(store *results.Store, solvers map[string]Solver, instances map[string]Instance, o Observer) error {
	var kept []results.Row
	warnings := map[string]int{}
	for _, row := range store.Rows {
		solver, racing := solvers[row.Solver]
		difference := r.difference(row, solver, instances[row.Instance])
		if difference != "" && !r.Replace {
			return fmt.Errorf("%s has rows %s; choose another --out, or drop them with --replace", store.Name, difference)
		}
		if difference == "" && racing && row.ProgramHash != solver.hash {
			difference = "from another build of " + row.Solver
		}
		if difference != "" {
			warnings[difference]++
		}
		if difference == "" || !r.Replace {
			kept = append(kept, row)
		}
	}
	for _, difference := range slices.Sorted(maps.Keys(warnings)) {
		if r.Replace {
			o.Warn(fmt.Sprintf("%s: dropped %d rows %s", store.Name, warnings[difference], difference))
		} else {
			o.Warn(fmt.Sprintf("%s: kept %d rows %s; --replace repeats them", store.Name, warnings[difference], difference))
		}
	}
	store.Rows = kept
	return nil
}

// difference says how a stored row departs from this race, whose solver and instance of the same name may be zero.
func (r *Race) difference(row results.Row, solver Solver, instance Instance) string {
	switch {
	case row.TimeLimit != r.TimeLimit:
		return fmt.Sprintf("with a different time limit (%g s)", row.TimeLimit)
	case row.MemoryLimit != r.MemoryLimit:
		return fmt.Sprintf("with a different memory limit (--memory %d)", row.MemoryLimit)
	case row.Scrambled != r.Scrambled:
		return fmt.Sprintf("with --scramble=%t", row.Scrambled)
	case solver.Name != "" && !row.Ran(solver.Command):
		return fmt.Sprintf("with a different command for %s (%q)", row.Solver, row.Command)
	case instance.Name != "" && row.FormulaHash != instance.hash:
		return "for an earlier content of " + row.Instance
	}
	return ""
}

func (r *Race) warnOfUnknown(observer Observer) {
	unknown := 0
	for _, in := range r.Instances {
		if r.Known.Answer(in.path) == cnf.Unknown {
			unknown++
		}
	}
	if len(r.Known) > 0 && unknown > 0 {
		observer.Warn(fmt.Sprintf("%d of %d formulas have no known answer", unknown, len(r.Instances)))
	}
}
