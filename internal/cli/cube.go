package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/cube"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/option"
)

const cubeHelp = `Cube splits a formula by lookahead into cubes that are about equally hard, and writes the formula
and the cubes as iCNF. Exactly one cube holds under any assignment. At a time limit it writes the
cubes that it has by then.`

const cubeExamples = `  autark cube --cubes 4096 -o cubes.icnf formula.cnf
  autark --shard 3/64 cubes.icnf > 3.out`

const defaultCubes = 1024

type cubeFlags struct {
	cubes   int64
	outPath string
	xor     bool
}

func newCubeCommand() *cobra.Command {
	var flags cubeFlags
	cmd := &cobra.Command{
		Use:     "cube [flags] FILE",
		Short:   "Split a formula into cubes, to solve on many machines",
		Long:    cubeHelp,
		Example: cubeExamples,
		Args:    fileArgs(1, 1),
	}
	declareSettings(cmd, "",
		option.NewNumber(&flags.cubes, "cubes", defaultCubes, 1, cube.MaxShards, "how many cubes to make"))
	cmd.Flags().StringVarP(&flags.outPath, "output", "o", standardStream, "write the iCNF to `FILE`")
	declareXOR(cmd, &flags.xor)
	return withSession(cmd, incomplete(cnf.Unknown), flags.cube)
}

func (f *cubeFlags) cube(s *session, args []string) (outcome, error) {
	if isStandardOutput(f.outPath) {
		s.out.level = quiet // CaDiCaL takes no comment after a cube
	}
	file, err := s.readFormula(args[0], dimacs.Options{XOR: f.xor}, f.outPath)
	if err != nil {
		return outcome{}, err
	}
	if file.Kind == dimacs.Incremental {
		return outcome{}, fmt.Errorf("%s: is iCNF already; give the formula that it was made from", inputName(args[0]))
	}
	cubes, stats := cube.Split(file.Formula, int(f.cubes), &s.stop)
	s.record(stats)
	split := &dimacs.File{Kind: dimacs.Incremental, Formula: file.Formula, Numbering: file.Numbering}
	for _, cube := range cubes {
		split.Cubes = append(split.Cubes, dimacs.Cube{Lits: cube, Clauses: file.Formula.Len()})
	}
	write := func(w io.Writer) error { return dimacs.Write(w, split) }
	o, cutShort := outcome{result: cnf.Unknown.String()}, s.stop.Load() && len(cubes) < int(f.cubes)
	if !isStandardOutput(f.outPath) {
		o.incomplete = cutShort
		return o, s.writeOutput(f.outPath, write)
	}
	// iCNF has no counts, so a part of it would pass for the whole. No limit can cut what the outcome prints.
	o.details = func(out *printer) {
		if cutShort {
			out.essential("incomplete")
		}
		out.lines(write)
	}
	return o, nil
}
