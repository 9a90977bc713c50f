package cli

import (
	"fmt"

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

		proofOut = feature{"a proof on standard output", isStandardOutput(f.proof.path)}
		treeOut  = feature{"a tree there", isStandardOutput(f.treePath)}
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
		{proofOut, []feature{treeOut}, "write one of them to a file"},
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
