package results

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cnf"
)

var fixtureRows = []Row{{
	Key: Key{"=sum(1,2).cnf", "autark", 2}, Conditions: Conditions{20, 4096, true},
	Result: Sat, CPU: 1.25, Wall: 1.5, Memory: 12.5, Answer: cnf.Sat, Known: cnf.Sat, Model: Verified,
	Conflicts: 199, Command: "autark -q {}", Stats: `{"conflicts":199}`,
	ProgramHash: "sha256:684c3e4b46f596ae", FormulaHash: "sha256:666de81ee7bdf9f2",
}, {
	Key: Key{"two\nlines.cnf", "liar", 1}, Conditions: Conditions{TimeLimit: 0.5},
	Result: Wrong, CPU: 0.01, Wall: 0.02, Memory: 3, Answer: cnf.Sat, Model: Invalid,
	Note: "the model does not satisfy clause 3", Command: "./liar {}",
}}

// Users keep their files, so the fixture must never be edited. A new format gets a new one.
func TestFirstFormatStaysReadable(t *testing.T) {
	data, err := os.ReadFile("testdata/format-1.csv")
	require.NoError(t, err)
	table, err := Parse(data, "f")
	require.NoError(t, err)
	assert.Equal(t, fixtureRows, table.Rows)
}

const leastHeader = "instance,solver,result,cpu_seconds,wall_seconds,memory_mb\n"

func TestColumnsAreFoundByName(t *testing.T) {
	const saved = "\ufeffmemory_mb,later,result,solver,wall_seconds,instance,cpu_seconds\r\n7,x,UNSAT,s,2,a.cnf,1"
	table, err := Parse([]byte(saved), "f")
	require.NoError(t, err)
	want := Row{Key: Key{Instance: "a.cnf", Solver: "s"}, Result: Unsat, Answer: cnf.Unsat, CPU: 1, Wall: 2, Memory: 7}
	assert.Equal(t, []Row{want}, table.Rows)
}

func TestUnitsAndTotalsAreNoRuns(t *testing.T) {
	table, err := Parse([]byte(leastHeader+",,,s,s,MB\na,s,SAT,1 s,2sec,7 MB\nTotal,,,1,2,7\n"), "f")
	require.NoError(t, err)
	want := Row{Key: Key{Instance: "a", Solver: "s"}, Result: Sat, Answer: cnf.Sat, CPU: 1, Wall: 2, Memory: 7}
	assert.Equal(t, Table{Name: "f", Rows: []Row{want}, Remarks: 2}, table)
}

func TestBadFilesNameLineAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                                "f:1: no header",
		"p cnf 1 1\n1 0\n":                "f:1: no header",
		"solver,result\n":                 `f:1: no column "instance"`,
		leastHeader + "a,s,SAT,1,1\n":     "f:2: wrong number of fields",
		leastHeader + "a,s,SAT,1,5,1,1\n": "f:2: more fields than",
		leastHeader + "a,s,SAT,1.5,1,\"1,024\"\n": `f:2: memory_mb "1,024" may`,
		leastHeader + "a,s,YES,1,1,1\n":           `f:2: result "YES" is not`,
		leastHeader + "a,s,SAT,NaN,1,1\n":         `f:2: cpu_seconds "NaN" is not`,
		leastHeader + "a,s,SAT,1,1,1 GB\n":        `f:2: memory_mb "1 GB" is not`,
		leastHeader + "a,s,SAT,1 ms,1,1\n":        `f:2: cpu_seconds "1 ms" is not`,
		leastHeader + "a,s,SAT,1,-1,1\n":          `f:2: wall_seconds "-1" is not`,
		leastHeader + "\"a,s,SAT,1,1,1\nb":        "f:2: a quotation is not closed",
	} {
		_, err := Parse([]byte(text), "f")
		assert.ErrorContains(t, err, want)
	}
}

func unpacked(_ string, data []byte) ([]byte, error) { return data, nil }

func TestStoreResumesFromASpreadsheet(t *testing.T) {
	path := filepath.Join(t.TempDir(), "r.csv")
	const saved = "sep=;\rInstance;Solver;Result;CPU seconds;Wall seconds;Memory MB;\r;;;\ra;s;sat;1,5;2;3;"
	require.NoError(t, os.WriteFile(path, []byte(saved), 0o600))
	store, err := Open(path, unpacked)
	require.NoError(t, err)
	defer store.Close()
	want := Row{Key: Key{Instance: "a", Solver: "s"}, Result: Sat, Answer: cnf.Sat, CPU: 1.5, Wall: 2, Memory: 3}
	assert.Equal(t, []Row{want}, store.Rows)
}

func TestStoreKeepsExactlyTheWholeRowsOfAnyCut(t *testing.T) {
	data, path := appendRows(headerLine(), fixtureRows...), filepath.Join(t.TempDir(), "r.csv")
	for n := range len(data) + 1 {
		require.NoError(t, os.WriteFile(path, data[:n], 0o600))
		store, err := Open(path, unpacked)
		require.NoError(t, err, "cut at %d", n)
		require.ElementsMatch(t, fixtureRows[:max(0, bytes.Count(data[:n], []byte("\n"))-1)], store.Rows)
		store.Close()
	}
}

func TestStoreLeavesForeignFilesAlone(t *testing.T) {
	path := filepath.Join(t.TempDir(), "r.csv")
	for _, text := range []string{
		"p cnf 1 1\n1 0\n", "one line", "my_notes," + leastHeader, "My title\n" + leastHeader,
		"," + leastHeader + "my note,a,s,SAT,1,1,1\n", leastHeader + "Total,,,1,1,1\n",
	} {
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
		_, err := Open(path, unpacked)
		require.Error(t, err)
		data, _ := os.ReadFile(path)
		assert.Equal(t, text, string(data))
		assert.NoFileExists(t, path+".lock")
	}
}

func TestStoreHasOneWriter(t *testing.T) {
	path := filepath.Join(t.TempDir(), "r.csv")
	first, err := Open(path, unpacked)
	require.NoError(t, err)
	defer first.Close()
	_, err = Open(path, unpacked)
	assert.ErrorContains(t, err, "another run")
}

func TestJudge(t *testing.T) {
	says := func(solver string, answer cnf.Result, model Model, known cnf.Result) *Row {
		r := &Row{Key: Key{Solver: solver}, Result: Result(answer.String()), Answer: answer, Model: model, Known: known}
		if model == Invalid {
			r.Result = Wrong
		}
		return r
	}
	sat := func(solver string) *Row { return says(solver, cnf.Sat, "", cnf.Unknown) }
	unsat := func(solver string) *Row { return says(solver, cnf.Unsat, "", cnf.Unknown) }
	for name, c := range map[string]struct {
		rows []*Row
		want string
	}{
		"model over majority": {[]*Row{unsat("a"), unsat("b"), says("c", cnf.Sat, Verified, 0)}, "WRONG WRONG SAT"},
		"model over known":    {[]*Row{unsat("a"), says("b", cnf.Sat, Verified, cnf.Unsat)}, "WRONG SAT"},
		"known over majority": {[]*Row{sat("a"), sat("b"), says("c", cnf.Unsat, "", cnf.Unsat)}, "WRONG WRONG UNSAT"},
		"majority ends a tie": {[]*Row{sat("a"), unsat("b"), unsat("c")}, "WRONG UNSAT UNSAT"},
		"seeds are one vote":  {[]*Row{sat("a"), sat("a"), unsat("b")}, "WRONG WRONG WRONG"},
		"a liar has no vote":  {[]*Row{says("a", cnf.Sat, Invalid, 0), unsat("b")}, "WRONG UNSAT"},
		"a lucky liar":        {[]*Row{says("a", cnf.Sat, Invalid, 0), sat("b")}, "WRONG SAT"},
		"no answer":           {[]*Row{says("a", cnf.Unknown, "", 0), sat("b")}, "UNKNOWN SAT"},
	} {
		var got []string
		for i := range c.rows {
			Judge(c.rows[:i+1])
		}
		for _, r := range c.rows {
			got = append(got, string(r.Result))
		}
		assert.Equal(t, c.want, strings.Join(got, " "), name)
		assert.Empty(t, Judge(c.rows), name)
	}
}

func FuzzCellsStayText(f *testing.F) {
	for _, s := range []string{
		"a", "=1", " +1", "-x", "@x", "\tx", "'x", `'"x"`, `"x"`, "a\r\nb", "\xff", "\x1b[2J", "x ",
	} {
		f.Add(s)
	}
	f.Fuzz(func(t *testing.T, s string) {
		assert.NotRegexp(t, `^\s*[-=+@]|[\x00-\x1f]`, protect(s))
		row := Row{Key: Key{Instance: s, Solver: s}, Result: Error, Note: s}
		table, err := Parse(appendRows(headerLine(), row), "f")
		require.NoError(t, err)
		assert.Equal(t, []Row{row}, table.Rows)
	})
}

func FuzzParse(f *testing.F) {
	f.Add(appendRows(headerLine(), fixtureRows...))
	f.Add([]byte(leastHeader + "a,s,SAT,1,1,1\nb,s,TIME"))
	f.Fuzz(func(t *testing.T, data []byte) {
		table, err := Parse(data, "f")
		if err != nil {
			require.Regexp(t, `^f(:\d+)?: `, err.Error())
			return
		}
		written := appendRows(headerLine(), table.Rows...)
		again, err := Parse(written, "f")
		require.NoError(t, err)
		assert.Equal(t, string(written), string(appendRows(headerLine(), again.Rows...)))
	})
}
