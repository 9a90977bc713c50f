package runner

import (
	"math/bits"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/tool/runner/monitor"
	"github.com/autark-sat/autark/internal/tool/runner/results"
)

var outputs = map[string]struct {
	text  string
	exit  int
	want  results.Result
	model []int
}{
	"competition":      {"c hi\ns SATISFIABLE\nv 1 -2\nv 3 0\nc bye\n", 10, results.Sat, []int{1, -2, 3}},
	"gini":             {"s SATISFIABLE\nv  -1 2 0\n", 0, results.Sat, []int{-1, 2}},
	"minisat":          {"WARNING: x\nconflicts   : 7 (1 /sec)\n\nUNSATISFIABLE\n", 20, results.Unsat, nil},
	"minisat's file":   {"SAT\n-1 2 0\nSATISFIABLE\n", 10, results.Sat, []int{-1, 2}},
	"minisat gives up": {"INDETERMINATE\n", 0, results.Unknown, nil},
	"windows":          {"s SATISFIABLE\r\nv 1 0\r\n", 10, results.Sat, []int{1}},
	"only the code":    {"", 20, results.Unsat, nil},
	"chatter":          {"version 2\nc s SATISFIABLE\n12 34\ns UNKNOWN\n", 0, results.Unknown, nil},
	"two models":       {"v 1 0\nv -1 0\n", 10, results.Sat, []int{1}},
	"both answers":     {"s SATISFIABLE\n", 20, results.Error, nil},
	"crash afterwards": {"s UNSATISFIABLE\n", -1, results.Error, nil},
}

func hear(t *testing.T, text string) *output {
	var said output
	require.NoError(t, said.read(strings.NewReader(text)))
	return &said
}

func TestOutputsAreUnderstood(t *testing.T) {
	for name, c := range outputs {
		said := hear(t, c.text)
		result, _ := classify(monitor.Usage{ExitCode: c.exit}, said)
		assert.Equal(t, c.want, result, name)
		assert.ElementsMatch(t, cnf.Lits(c.model...), said.model, name)
	}
	assert.EqualValues(t, 7, hear(t, outputs["minisat"].text).conflicts)
	assert.Len(t, hear(t, "SAT\n"+strings.Repeat("1 ", 100000)+"0").model, 100000)
}

func TestModelsAreChecked(t *testing.T) {
	f := cnf.FromClauses([]int{1, 2}, []int{-1, -2}, []int{3, -3})
	sparse := cnf.Sparse([]cnf.Var{9, 19, 29}, 40)
	for values, want := range map[string]string{
		"10 -20 0":        "",
		"-10 20 5 99 0":   "",
		"10 20 0":         "clause 2",
		"10 0":            "clause 2",
		"1 -2 0":          "clause 1",
		"10 -10 20 -20 0": "both 10 and -10",
		"10 -20 x 0":      "no literal",
		"4294967306 -20":  "no literal",
	} {
		if err := hear(t, "v "+values).checkModel(&dimacs.File{Formula: f, Numbering: sparse}); want == "" {
			assert.NoError(t, err, values)
		} else {
			assert.ErrorContains(t, err, want, values)
		}
	}
}

func TestModelsOfXORLinesAreChecked(t *testing.T) {
	const vars = 8
	file, err := dimacs.Read(strings.NewReader("p cnf 8 1\nx1 2 3 4 5 6 7 8 0\n"), "f", dimacs.Options{XOR: true})
	require.NoError(t, err)
	require.Positive(t, file.Helpers)
	for values := range uint(1 << vars) {
		var said output
		for v := range cnf.Var(vars + 1) { // one more, which is no value of a helper
			said.model = append(said.model, v.Lit(values>>v&1 == 1))
		}
		assert.Equal(t, bits.OnesCount(values)%2 == 1, said.checkModel(file) == nil, "%b", values)
	}
}

func FuzzOutput(f *testing.F) {
	for _, c := range outputs {
		f.Add(c.text)
	}
	unsatisfiable := gen.Pigeonhole(2)
	f.Fuzz(func(t *testing.T, text string) {
		assert.Error(t, hear(t, text).checkModel(&dimacs.File{Formula: unsatisfiable}))
	})
}

const knownText = "family\tanswer\tfile\r\n" +
	"f\tSAT\ta/x.cnf.xz\r\nf\tUNSAT\tb/x.cnf.xz\r\nf\tunsat\tb/y.cnf\r\nf\t?\tz.cnf\r\n"

func TestKnownAnswersFollowTheirFormulas(t *testing.T) {
	known := Known{}
	require.NoError(t, known.Read([]byte(knownText), "k"))
	for file, want := range map[string]cnf.Result{
		"/home/a/x.cnf": cnf.Sat, "b/x.cnf.gz": cnf.Unsat, "c/x.cnf": cnf.Unknown,
		"c/y.cnf": cnf.Unsat, "c/yy.cnf": cnf.Unknown, "z.cnf": cnf.Unknown,
	} {
		assert.Equal(t, want, known.Answer(file), file)
	}
	assert.ErrorContains(t, known.Read([]byte("file,result\n"), "k"), "k:1:")
	assert.ErrorContains(t, known.Read([]byte("file\tanswer\n\nx\tyes\n"), "k"), "k:3:")
}

func TestSuiteListsAreKnownAnswers(t *testing.T) {
	lists, _ := filepath.Glob("../../../bench/suites/*.tsv")
	known := Known{}
	for _, list := range lists {
		data, err := os.ReadFile(list)
		require.NoError(t, err)
		require.NoError(t, known.Read(data, list))
	}
	assert.Equal(t, cnf.Unsat, known.Answer("crafted/chnl11_12.cnf"))
}

func FuzzKnown(f *testing.F) {
	f.Add([]byte(knownText))
	f.Fuzz(func(t *testing.T, data []byte) {
		if err := (Known{}).Read(data, "k"); err != nil {
			assert.Regexp(t, `^k(:\d+)?: `, err.Error())
		}
	})
}

func TestPlaceholdersAreFilledOnce(t *testing.T) {
	s := Solver{words: []string{"p", "--seed={seed}", "{}", "{model}"}}
	assert.Equal(t, []string{"p", "--seed=3", "a {seed} $b", "m"}, s.argv("a {seed} $b", 3, runFiles{model: "m"}))
}
