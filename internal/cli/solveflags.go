package cli

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/option"
	"github.com/autark-sat/autark/internal/solve"
)

// solveFlags are the flags of the solve command, beside the common ones.
type solveFlags struct {
	solve.Settings
	common       commonFlags
	noModel, xor bool
	outPath      string
	assume       literalList
	models       modelLimit
	shard        shardFlag
	proof        proofFlags
	treePath     string
	set          *pflag.FlagSet
}

func (f *solveFlags) declare(cmd *cobra.Command) {
	flags := cmd.Flags()
	f.set = flags
	flags.BoolVarP(&f.noModel, "no-model", "n", false, "print no v lines")
	flags.StringVarP(&f.common.answerPath, "write-answer", "w", "", "write the s and v lines to `FILE` instead")
	flags.StringVarP(&f.outPath, "output", "o", "", "write the simplified formula to `FILE` at the end")
	declareXOR(cmd, &f.xor)
	flags.Var(&f.assume, "assume", `solve under assumptions, such as "1 -2"`)
	flags.Var(&f.models, "models", "print up to N models; 0 or all is no limit")
	flags.Var(&f.shard, "shard", "solve share K of N of the cubes of an iCNF file, for autark merge")
	putIn(sectionLimits, flags, "time", "memory")
	declareSettings(cmd, sectionLimits, f.LimitOptions()...)
	f.proof.declare(cmd)
	declareSettings(cmd, sectionSearch, f.EngineOptions()...)
	flags.StringVar(&f.treePath, "tree", "", "write the search tree of dpll to `FILE`, for Graphviz")
	putIn(sectionSearch, flags, "tree")
	declareSettings(cmd, sectionSearch, f.SearchOptions()...)
}

func (f *solveFlags) given(flag string) bool { return f.set.Changed(flag) }

// asked reports whether a technique was turned on by name.
func (f *solveFlags) asked(technique string) bool {
	flag := f.set.Lookup("no-" + technique)
	return flag.Changed && flag.Value.String() == "false"
}

// literalList is a list of literals in the user's numbers. Repeating the flag extends it.
type literalList struct {
	lits  []cnf.Lit
	given bool
}

func (l *literalList) Type() string { return "LITERALS" }

func (l *literalList) String() string { return strings.Trim(fmt.Sprint(l.lits), "[]") }

func (l *literalList) Set(text string) error {
	l.given = true
	words := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	for i, word := range words {
		n, ok := option.ParseWhole(word)
		switch {
		case !ok || n < -cnf.MaxVariable || n > cnf.MaxVariable:
			return fmt.Errorf("%q is not a literal: give numbers from 1 to %d, with or without a minus",
				word, cnf.MaxVariable)
		case n != 0:
			l.lits = append(l.lits, cnf.FromDimacs(int(n)))
		case i < len(words)-1:
			return errors.New("0 may only close the list")
		}
	}
	return nil
}

// modelLimit is the value of --models.
type modelLimit struct {
	most  int64 // 0 is all
	given bool
}

func (m *modelLimit) Type() string { return "N" }

func (m *modelLimit) String() string {
	if !m.given {
		return ""
	}
	return strconv.FormatInt(m.most, 10)
}

func (m *modelLimit) Set(text string) error {
	m.given = true
	return option.Count(&m.most, 0, math.MaxInt64).Set(text)
}
