package runner

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/tool/runner/monitor"
	"github.com/autark-sat/autark/internal/tool/runner/results"
)

const (
	megabyte = 1 << 20
	// outputLimit keeps a solver that prints in a loop from filling the disk. A model of 100 million variables fits.
	outputLimit = 1 << 30
)

// exitAnswers are the exit codes that are no failure.
var exitAnswers = map[int]cnf.Result{0: cnf.Unknown, 10: cnf.Sat, 20: cnf.Unsat}

// run is one solver on one formula with one seed.
type run struct {
	solver Solver
	input  *input
	row    results.Row
}

// runFiles are the files that a solver writes.
type runFiles struct{ stdout, stderr, model, stats string }

// execute fills in the row. It returns an error only for a fault of the runner or of the machine.
func (r *run) execute(ctx context.Context, monitorCommand []string, scratch string) error {
	defer r.input.release()
	dir, err := os.MkdirTemp(scratch, "run")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	err = r.measure(ctx, monitorCommand, runFiles{
		stdout: filepath.Join(dir, "stdout"), stderr: filepath.Join(dir, "stderr"),
		model: filepath.Join(dir, "model"), stats: filepath.Join(dir, "stats.json"),
	})
	if fault, ok := errors.AsType[formulaError](err); ok {
		r.row.Result, r.row.Note = results.Error, fault.Error()
		return ctx.Err() // a read that was stopped is no fault of the formula
	}
	return err
}

func (r *run) measure(ctx context.Context, monitorCommand []string, files runFiles) error {
	formula, err := r.input.file()
	if err != nil {
		return err
	}
	usage, err := monitor.Run(ctx, monitorCommand, monitor.Job{
		Argv: r.solver.argv(formula, r.row.Seed, files), Stdout: files.stdout, Stderr: files.stderr,
		Time:   time.Duration(r.row.TimeLimit * float64(time.Second)),
		Memory: r.row.MemoryLimit * megabyte, Output: outputLimit,
	})
	if err != nil {
		return err
	}
	r.row.CPU, r.row.Wall, r.row.Memory = usage.CPU.Seconds(), usage.Wall.Seconds(), float64(usage.Memory)/megabyte
	var said output
	if usage.Limit != monitor.OutputLimit {
		if err := errors.Join(readIfThere(files.stdout, said.read), readIfThere(files.model, said.read)); err != nil {
			return err
		}
	}
	r.row.Conflicts = said.conflicts
	r.recordStats(files.stats)
	if r.row.Result, r.row.Note = classify(usage, &said); r.row.Result == results.Error {
		r.row.Note += firstLine(files.stderr)
	}
	if r.row.Result == results.Sat && said.hasModel {
		if err := r.verify(&said); err != nil {
			return err
		}
	}
	if r.row.Result.Solved() || r.row.Result == results.Wrong {
		r.row.Answer = said.answers[0]
	}
	return nil
}

// classify gives the result of a run if its answer is taken at its word.
func classify(usage monitor.Usage, said *output) (result results.Result, note string) {
	answer, orderly := exitAnswers[usage.ExitCode]
	said.claim(answer)
	switch {
	case usage.Limit == monitor.TimeLimit:
		return results.Timeout, ""
	case usage.Limit == monitor.MemoryLimit:
		return results.Unknown, "memory limit"
	case usage.Limit == monitor.OutputLimit:
		return results.Error, "more than 1 GB of output"
	case !orderly:
		return results.Error, usage.Ending
	case len(said.answers) == 0:
		return results.Unknown, "no answer"
	case len(said.answers) > 1:
		return results.Error, "its output and exit code say both SAT and UNSAT"
	}
	return results.Result(said.answers[0].String()), ""
}

func (r *run) verify(said *output) error {
	file, err := r.input.formula()
	if err != nil {
		return err
	}
	if file.Kind == dimacs.Incremental {
		return nil // the model of a cube need not satisfy the clauses that follow it
	}
	r.row.Model = results.Verified
	if err := said.checkModel(file); err != nil {
		r.row.Result, r.row.Model, r.row.Note = results.Wrong, results.Invalid, err.Error()
	}
	return nil
}

// recordStats keeps the solver's statistics, if it has written a whole JSON object.
func (r *run) recordStats(path string) {
	var stats struct {
		Conflicts int64 `json:"conflicts"`
	}
	var compact bytes.Buffer
	data := head(path, megabyte)
	if json.Unmarshal(data, &stats) == nil && json.Compact(&compact, data) == nil {
		r.row.Stats, r.row.Conflicts = compact.String(), max(r.row.Conflicts, stats.Conflicts)
	}
}

// firstLine returns the start of a solver's complaint, ready to be appended to a note. Comment lines do not count.
func firstLine(path string) string {
	for line := range strings.Lines(string(head(path, megabyte))) {
		if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "c ") {
			return fmt.Sprintf(": %.200s", line)
		}
	}
	return ""
}

// head returns as much of the start of a file as can be read.
func head(path string, limit int64) (data []byte) {
	_ = readIfThere(path, func(r io.Reader) (err error) {
		data, err = io.ReadAll(io.LimitReader(r, limit))
		return err
	})
	return data
}

func readIfThere(path string, read func(io.Reader) error) error {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	return read(file)
}
