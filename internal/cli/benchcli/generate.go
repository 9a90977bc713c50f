package benchcli

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cli/files"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/option"
)

type generateCommand struct {
	suite, out      string
	seed            uint64
	scramble, force bool
}

func newGenerateCommand() *cobra.Command {
	c := &generateCommand{seed: 1}
	long := "Write one generated formula, or a suite of them with their known answers in answers.tsv.\n\nFAMILY      SIZE"
	for _, family := range gen.Families {
		long += fmt.Sprintf("\n%-11s %s", family.Name, family.Size)
	}
	cmd := &cobra.Command{
		Use:     "generate [flags] (FAMILY SIZE | --suite NAME --out DIR)",
		Short:   "Write generated formulas",
		Long:    long,
		Example: "  autark-bench generate pigeonhole 9 -o php9.cnf\n  autark-bench generate --suite standard -o formulas",
		RunE:    c.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&c.suite, "suite", "", "write the suite `NAME`: standard, small or scale")
	flags.StringVarP(&c.out, "out", "o", "-", "write to `FILE`, which for a suite is a folder")
	flags.Func("seed", "the same seed `N` gives the same formula (default 1)", c.setSeed)
	flags.BoolVar(&c.scramble, "scramble", false, "rename, flip and shuffle the formula")
	flags.BoolVarP(&c.force, "force", "f", false, "allow overwriting results or a formula")
	return cmd
}

// setSeed takes all 64 bits, which is more than other whole numbers have.
func (c *generateCommand) setSeed(text string) (err error) {
	if n, ok := option.ParseWhole(text); ok && n >= 0 {
		c.seed = uint64(n)
	} else if c.seed, err = strconv.ParseUint(text, 0, 64); err != nil {
		return errors.New("give a whole number")
	}
	return nil
}

func (c *generateCommand) run(cmd *cobra.Command, args []string) error {
	set := newFiles(cmd, c.force)
	defer set.Close()
	if c.out == "" {
		return usageError(cmd, errors.New("--out is empty; give - for standard output"))
	}
	if c.suite != "" && len(args) == 0 {
		return c.writeSuite(cmd, set)
	}
	if c.suite != "" || len(args) != 2 {
		return usageError(cmd, errors.New("give either a family and a size, or --suite"))
	}
	i := slices.IndexFunc(gen.Families, func(f gen.Family) bool { return f.Name == args[0] })
	if i < 0 {
		return usageError(cmd, fmt.Errorf("no family is named %q", args[0]))
	}
	family := gen.Families[i]
	size, ok := option.ParseWhole(args[1])
	if !ok || size < int64(family.Least) || size > int64(family.Most) {
		return fmt.Errorf("the size of %s must be from %d to %d", family.Name, family.Least, family.Most)
	}
	return writeAll(set, "", c.formula(c.out, gen.Member{Family: family, Size: int(size)}))
}

func (c *generateCommand) writeSuite(cmd *cobra.Command, set *files.Set) error {
	members, found := gen.Suites[c.suite]
	if !found {
		return usageError(cmd, fmt.Errorf("no suite is named %q", c.suite))
	}
	if c.out == "-" {
		return usageError(cmd, errors.New("a suite needs a folder as --out"))
	}
	index := filepath.Join(c.out, "answers.tsv")
	if _, err := os.Stat(index); err == nil && !c.force {
		return fmt.Errorf("%s: exists already; choose another folder or give --force", index)
	}
	var outputs []output
	answers := "file\tanswer\n"
	for _, m := range members {
		outputs = append(outputs, c.formula(filepath.Join(c.out, m.Name()), m))
		answers += m.Name() + "\t" + m.Family.Answer.String() + "\n"
	}
	return writeAll(set, c.out, append(outputs, textOutput(index, answers))...)
}

func (c *generateCommand) formula(path string, m gen.Member) output {
	return output{path, func(w io.Writer) error {
		f := m.Family.Make(m.Size, c.seed)
		if c.scramble {
			f = gen.Scramble(f, c.seed)
		}
		return dimacs.WriteCNF(w, f, cnf.Numbering{})
	}}
}
