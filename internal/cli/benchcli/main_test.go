package benchcli

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const asProgram = "AUTARK_BENCH_TEST_AS_PROGRAM"

// TestMain lets the test binary stand in for autark-bench, and so for its monitors too.
func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		Main()
	}
	os.Exit(m.Run())
}

// desk is a folder in which a user works.
type desk struct {
	*testing.T
	dir, temp string
}

func newDesk(t *testing.T) desk {
	t.Parallel()
	return desk{t, t.TempDir(), t.TempDir()}
}

func (d desk) path(name string) string { return filepath.Join(d.dir, name) }

func (d desk) write(name, text string) {
	require.NoError(d, os.MkdirAll(filepath.Dir(d.path(name)), 0o700))
	require.NoError(d, os.WriteFile(d.path(name), []byte(text), 0o700))
}

func (d desk) read(name string) string {
	data, _ := os.ReadFile(d.path(name))
	return string(data)
}

func (d desk) command(args ...string) *exec.Cmd {
	self, err := os.Executable()
	require.NoError(d, err)
	cmd := exec.Command(self, args...)
	cmd.Dir, cmd.Env = d.dir, append(os.Environ(), asProgram+"=1", "TMPDIR="+d.temp)
	return cmd
}

// exits runs autark-bench, and returns all that it printed.
func (d desk) exits(code int, args ...string) string {
	d.Helper()
	var out bytes.Buffer
	cmd := d.command(args...)
	cmd.Stdout, cmd.Stderr = &out, &out
	_ = cmd.Run()
	require.Equal(d, code, cmd.ProcessState.ExitCode(), out.String())
	return out.String()
}

func TestGenerate(t *testing.T) {
	d := newDesk(t)
	assert.Equal(t, "p cnf 2 3\n1 0\n2 0\n-1 -2 0\n", d.exits(0, "generate", "pigeonhole", "1"))
	assert.NotEqual(t, d.exits(0, "generate", "random", "9"), d.exits(0, "generate", "random", "9", "--seed", "2"))
	d.exits(0, "generate", "--suite", "small", "-o", "s")
	assert.Contains(t, d.read("s/answers.tsv"), "miter-5.cnf\tUNSAT\n")
	assert.Contains(t, d.exits(1, "generate", "parity", "3", "-o", "s/miter-5.cnf"), "looks like a formula")
	assert.Equal(t, d.exits(0, "generate", "miter", "5"), d.read("s/miter-5.cnf"))
}

func TestReportReplacesOnlyReports(t *testing.T) {
	d := newDesk(t)
	const rows = "instance,solver,result,cpu_seconds,wall_seconds,memory_mb\nf,a,SAT,1,1,1\nf,b,SAT,2,2,1\n"
	d.write("a.csv", rows)
	d.write("b.csv", rows)
	for range 2 {
		assert.Contains(t, d.exits(0, "report", "a.csv", "--html", "r.html", "--markdown", "r.md", "--plots", "p"), "PAR-2")
	}
	assert.Contains(t, d.read("r.md"), "| Solver |")
	assert.Contains(t, d.read("r.html"), d.read("p/scatter-b.svg"))
	assert.FileExists(t, d.path("p/cactus.svg"))
	d.exits(1, "report", "--html", "a.csv", "b.csv", "--markdown", "new.md", "--plots", "new")
	d.exits(1, "report", "-f", "--html", "a.csv", "a.csv")
	assert.NoFileExists(t, d.path("new.md"))
	assert.NoDirExists(t, d.path("new"))
	assert.Equal(t, rows, d.read("a.csv"))
}

func TestReportWarnsOfSolversThatLookAlike(t *testing.T) {
	d := newDesk(t)
	d.write("a.csv", "instance,solver,result,cpu_seconds,wall_seconds,memory_mb\nf,a,SAT,1,1,1\ng,A,SAT,2,2,1\n")
	assert.Contains(t, d.exits(0, "report", "a.csv"), `warning: a.csv: "a" and "A" look alike`)
}

func TestOutputsAreCompressedByName(t *testing.T) {
	d := newDesk(t)
	d.exits(0, "generate", "pigeonhole", "1e1", "--seed", "1e3", "-o", "f.cnf.gz")
	d.exits(1, "generate", "parity", "3", "-o", "f.cnf.gz")
	for _, seeds := range []string{"1", "2e0"} {
		d.exits(0, "run", "-s", "true {}", "--seeds", seeds, "--memory", "1G", "-t", "1min", "-o", "r.csv.gz", "f.cnf.gz")
	}
	for range 2 {
		assert.Contains(t, d.exits(0, "report", "r.csv.gz", "--memory-slack", "1k", "--html", "r.html.gz"), "solver: 2.")
	}
	for _, name := range []string{"f.cnf.gz", "r.csv.gz", "r.html.gz"} {
		assert.True(t, strings.HasPrefix(d.read(name), "\x1f\x8b"), name)
	}
	assert.Contains(t, d.exits(1, "generate", "parity", "3", "-o", "r.csv.gz"), "looks like results")
	assert.Contains(t, d.exits(0, "generate", "parity", "3", "-o", "f.bz2"), "warning")
}

func TestMistakesGetOneLine(t *testing.T) {
	d := newDesk(t)
	for line, want := range map[string]string{
		"run f":                      "at least one --solver",
		"run -s a f":                 "no {} stands for the formula",
		"run -s a --time nan f":      "not a time",
		"run -s a --jobs 0 f":        "--jobs",
		"report":                     "at least one results file",
		"report --html --force a":    "needs the name of a file",
		"generate parity 3 -o -f":    "needs the name of a file",
		"run -s a -o -q f":           "needs the name of a file",
		"report --basline a b":       "--baseline",
		"run -seeds 2 f":             "--seeds",
		"reprot a":                   "autark-bench report",
		"report missing.csv":         "missing.csv",
		"report --answer maybe a":    "not SAT, UNSAT or UNKNOWN",
		"report --match ( a":         "regexp",
		"generate random 2":          "from 3 to",
		"generate sudoku 9":          "no family",
		"generate --suite standard":  "needs a folder",
		"generate --suite huge -o x": "no suite",
	} {
		out := d.exits(1, strings.Fields(line)...)
		assert.Regexp(t, `^autark-bench: .*\n$`, out)
		assert.Contains(t, out, want)
	}
}
