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
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

type generateCommand struct {
	suite, out      string
	seed            uint64
	scramble, force bool
}

func newGenerateCommand() *cobra.Command {
	c := &generateCommand{}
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
	flags.StringVarP(&c.out, "out", "o", "-", "write to the file, or for a suite the folder, `PATH`")
	flags.Uint64Var(&c.seed, "seed", 1, "the same seed `N` gives the same formula")
	flags.BoolVar(&c.scramble, "scramble", false, "rename, flip and shuffle the formula")
	flags.BoolVarP(&c.force, "force", "f", false, "allow overwriting results or a formula")
	return cmd
}

func (c *generateCommand) run(cmd *cobra.Command, args []string) error {
	if c.suite != "" && len(args) == 0 {
		return c.writeSuite(cmd)
	}
	if c.suite != "" || len(args) != 2 {
		return usageError(cmd, errors.New("give either a family and a size, or --suite"))
	}
	i := slices.IndexFunc(gen.Families, func(f gen.Family) bool { return f.Name == args[0] })
	if i < 0 {
		return usageError(cmd, fmt.Errorf("no family is named %q", args[0]))
	}
	family := gen.Families[i]
	size, err := strconv.Atoi(args[1])
	if err != nil || size < family.Least || size > family.Most {
		return fmt.Errorf("the size of %s must be from %d to %d", family.Name, family.Least, family.Most)
	}
	return c.write(cmd, c.out, gen.Member{Family: family, Size: size})
}

func (c *generateCommand) writeSuite(cmd *cobra.Command) error {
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
	if err := os.MkdirAll(c.out, 0o777); err != nil {
		return err
	}
	answers := "file\tanswer\n"
	for _, m := range members {
		if err := c.write(cmd, filepath.Join(c.out, m.Name()), m); err != nil {
			return err
		}
		answers += m.Name() + "\t" + m.Family.Answer.String() + "\n"
	}
	return writeText(cmd, index, answers)
}

func (c *generateCommand) write(cmd *cobra.Command, path string, m gen.Member) error {
	if err := guardOutput(path); err != nil && !c.force && path != "-" {
		return err
	}
	f := m.Family.Make(m.Size, c.seed)
	if c.scramble {
		f = gen.Scramble(f, c.seed)
	}
	return writeOutput(cmd, path, func(w io.Writer) error { return dimacs.WriteCNF(w, f, cnf.Numbering{}) })
}
