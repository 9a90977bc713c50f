package cli

import (
	"fmt"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/cube"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

// shardFlag is the value of --shard.
type shardFlag struct{ cube.Shard }

func (f *shardFlag) given() bool  { return f.N > 0 }
func (f *shardFlag) Type() string { return "K/N" }

func (f *shardFlag) String() string {
	if !f.given() {
		return ""
	}
	return f.Shard.String()
}

func (f *shardFlag) Set(text string) (err error) {
	f.Shard, err = cube.ParseShard(text)
	return err
}

// solveShard solves one share of the cubes, and puts its output between the two labels that merge looks for.
func (j *solveJob) solveShard(input string) (outcome, error) {
	if j.problem.File.Kind != dimacs.Incremental {
		return outcome{}, fmt.Errorf("%s: --shard needs an iCNF file; make one with autark cube", inputName(input))
	}
	label := cube.Label{Shard: j.flags.shard.Shard, Digest: cube.Digest(j.problem.File)}
	labelled := func(o outcome) outcome {
		o.lastLine = label.End()
		return o
	}
	j.out.essential("%s", label.Begin())
	j.ifCutShort(labelled(answer(cnf.Unknown)))
	o, err := j.answer()
	return labelled(o), err
}
