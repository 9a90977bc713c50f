package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/autark-sat/autark/internal/cli/files"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/solve"
)

// feature is something that a run may ask for, under the name that messages give it.
type feature struct {
	name  string
	asked bool
}

// refuseClashes refuses features that exclude each other. It is called before the file is read, with nil, and after.
func (f *solveFlags) refuseClashes(file *dimacs.File) error {
	var (
		proof  = feature{"a proof", f.proof.path != ""}
		lrat   = feature{"an LRAT proof", proof.asked && f.proof.format == solve.LRAT}
		assume = feature{"--assume", f.assume.given}
		models = feature{"--models", f.models.given}
		shard  = feature{"--shard", f.shard.given()}
		icnf   = feature{"an iCNF file", file != nil && file.Kind == dimacs.Incremental}

		cdcl      = feature{"--engine cdcl", f.Engine == solve.CDCL}
		dpll      = feature{"--engine dpll", f.Engine == solve.DPLL}
		threads   = feature{"--threads", f.Threads != 1}
		tree      = feature{"--tree", f.treePath != ""}
		branching = feature{"--branching", f.given("branching")}

		proofOut   = feature{"a proof on standard output", isStandardOutput(f.proof.path)}
		treeOut    = feature{"a tree there", isStandardOutput(f.treePath)}
		formulaOut = feature{"a formula there", isStandardOutput(f.outPath)}
		output     = feature{"--output", f.outPath != ""}
		answerFile = feature{"--write-answer", f.common.answerPath != ""}
	)
	clashes := []struct {
		one    feature
		others []feature
		why    string
	}{
		{lrat, []feature{assume}, "LRAT numbers the clauses of the file, so write assumptions there as unit clauses"},
		{proof, []feature{models}, "the clauses that rule out earlier models have no proof"},
		{shard, []feature{assume, models}, "a shard answers for its cubes, and for nothing else"},
		{models, []feature{icnf}, "give a plain CNF, and a cube with --assume"},
		{dpll, []feature{assume, models, icnf, threads}, "use the default engine"},
		{cdcl, []feature{tree, branching}, "add --engine dpll"},
		{proofOut, []feature{treeOut, formulaOut}, "write one of them to a file"},
		{output, []feature{icnf, shard}, "give a plain CNF"},
		{shard, []feature{answerFile}, "merge needs the whole output of a shard"},
	}
	for _, clash := range clashes {
		for _, other := range clash.others {
			if clash.one.asked && other.asked {
				return fmt.Errorf("%s does not go with %s; %s", clash.one.name, other.name, clash.why)
			}
		}
	}
	return nil
}

// takeArgs notes the file names, and refuses flags that do not go with each other or with them.
func (j *solveJob) takeArgs(args []string) error {
	if slices.Contains(args, "") {
		return errors.New("a file name is empty; give - for standard input or output")
	}
	j.input = standardStream
	if len(args) > 0 {
		j.input = args[0]
	}
	if len(args) > 1 {
		j.flags.proof.path = args[1]
	}
	if err := j.flags.proof.settle(j.flags.given); err != nil {
		return err
	}
	if j.flags.proof.path != "" && j.flags.proof.format == solve.LRAT {
		j.flags.KeepVariables(j.flags.asked)
	}
	// Whoever takes --stats FILE for a name means the next file as the input.
	if j.statsFlag.beforeFormula && files.Formula(j.flags.proof.path) != "" {
		return fmt.Errorf("%s: looks like a formula, and would be overwritten by the proof, since --stats before "+
			"a formula is a switch", j.flags.proof.path)
	}
	return j.flags.refuseClashes(nil)
}
