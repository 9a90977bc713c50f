package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/cube"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/option"
	"github.com/autark-sat/autark/internal/solve"
)

const mergeHelp = `Merge turns the outputs of autark --shard K/N FILE into one answer. An OUTPUT is a file with one
or more of them, a directory of such files, or - for standard input.

The answer is satisfiable (exit 10) if a shard has a model that passes the check, and
unsatisfiable (20) if every shard of this same file says so. Otherwise it is unknown (0), with a
line "c rerun K/N REASON" for each shard to run again.

An OUTPUT may also hold what autark check --shard K/N has printed. With --certified, a shard is
refuted only if its proof was verified. A comment says whether the cubes cover all assignments,
and a warning names one that they leave out.`

const mergeExamples = `  autark merge cubes.icnf *.out
  autark merge -q --shards 64 cubes.icnf outputs/`

type mergeFlags struct {
	shards             int64
	noModel, certified bool
}

type mergeStats struct {
	Outputs   int `json:"outputs"`
	Shards    int `json:"shards"`
	Rerun     int `json:"rerun"`
	Certified int `json:"certified"`
}

func newMergeCommand() *cobra.Command {
	var flags mergeFlags
	cmd := &cobra.Command{
		Use:     "merge [flags] FILE [OUTPUT...]",
		Short:   "Turn the outputs of the shards of an iCNF file into one answer",
		Long:    mergeHelp,
		Example: mergeExamples,
		Args:    fileArgs(1, math.MaxInt),
	}
	declareSettings(cmd, "", option.NewNumber(&flags.shards, "shards", 0, 0, cube.MaxShards,
		"how many shards there are; 0 takes it from the outputs"),
		option.NewFlag(&flags.certified, "certified", "count only the shards whose proofs autark check has verified"))
	cmd.Flags().BoolVarP(&flags.noModel, "no-model", "n", false, "print no v lines")
	return withSession(cmd, answer(cnf.Unknown), flags.merge)
}

func (f *mergeFlags) merge(s *session, args []string) (outcome, error) {
	file, err := s.readFormula(args[0], dimacs.Options{})
	if err != nil {
		return outcome{}, err
	}
	if file.Kind != dimacs.Incremental {
		return outcome{}, fmt.Errorf("%s: is not iCNF; give the file that the shards solved", inputName(args[0]))
	}
	j := mergeJob{session: s, merger: cube.NewMerger(file)}
	j.merger.NeedsProofs = f.certified
	for _, path := range args[1:] {
		if err := j.readPath(path); err != nil {
			return outcome{}, err
		}
	}
	verdict := j.merger.Verdict(int(f.shards))
	s.record(mergeStats{j.outputs, verdict.Shards, len(verdict.Rerun), verdict.Certified})
	if verdict.Result != cnf.Sat {
		j.reportCover(file, inputName(args[0]))
		s.out.comment("%d of %d shards have a verified proof", verdict.Certified, verdict.Shards)
	}
	o := answer(verdict.Result)
	switch {
	case verdict.Result == cnf.Unknown:
		o.details = func(out *printer) { printRerun(out, verdict) }
	case verdict.Result == cnf.Sat && !f.noModel:
		o.details = func(out *printer) { out.model(file, verdict.Model) }
	}
	return o, nil
}

func printRerun(out *printer, verdict cube.Verdict) {
	if verdict.Shards == 0 {
		out.essential("rerun all")
	}
	for _, pending := range verdict.Rerun {
		out.essential("rerun %v %v", pending.Shard, pending.State)
	}
}

// mergeJob reads the outputs of shards.
type mergeJob struct {
	*session
	merger  *cube.Merger
	outputs int
}

// reportCover says whether refuting all cubes refutes the clauses.
func (j *mergeJob) reportCover(file *dimacs.File, name string) {
	switch result, gap := solve.FindGap(file, &j.stop); result {
	case cnf.Unsat:
		j.out.comment("the cubes cover the formula")
	case cnf.Sat:
		numbers := make([]int, len(gap))
		for i, l := range gap {
			numbers[i] = file.Numbering.User(l).Dimacs()
		}
		j.out.comment("the cubes leave a gap")
		complain(fmt.Sprintf("warning: %s: the cubes do not cover all assignments, so the clauses may still have a model; "+
			"uncovered: %s", name, closedList(numbers)))
	case cnf.Unknown:
		complain("warning: " + name + ": stopped before it was known whether the cubes leave a gap")
	}
}

// readPath reads a file, or the files of a directory. One that is not there is a shard that has not run.
func (j *mergeJob) readPath(path string) error {
	if path == standardStream {
		return j.readFile(path)
	}
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
		complain(fileError(path, err).Error())
		return nil
	case err != nil || !info.IsDir():
		return j.readFile(path)
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return fileError(path, err)
	}
	for _, entry := range entries {
		name := filepath.Join(path, entry.Name())
		if info, err := os.Stat(name); err == nil && info.Mode().IsRegular() {
			if err := j.readFile(name); err != nil {
				return err
			}
		}
	}
	return nil
}

func (j *mergeJob) readFile(path string) error {
	if j.stop.Load() {
		return errStopped
	}
	in, err := j.openInput(path)
	if err != nil {
		return err
	}
	defer closeInput(in)
	found, err := j.merger.Read(in)
	j.outputs += found
	j.out.detail("%+q holds %d outputs", inputName(path), found)
	return fileError(inputName(path), err)
}
