//go:build unix

package benchcli

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/tool/runner/results"
)

const (
	satisfiable   = "p cnf 2 2\n1 2 0\n-1 0\n"
	unsatisfiable = "p cnf 1 2\n1 0\n-1 0\n"
)

// fakes are solvers as shell scripts. Those that must be ended note their processes in the file "pids".
var fakes = map[string]string{
	"honest": `echo "$2" >>calls
		if grep -q '^1 2 0' "$1"; then echo 's SATISFIABLE'; echo 'v -1 2 0'; exit 10; fi; echo 's UNSATISFIABLE'; exit 20`,
	"forger":   `echo 's SATISFIABLE'; echo 'v 1 2 0'; exit 10`,
	"denier":   `echo 's UNSATISFIABLE'; exit 20`,
	"minisat":  `printf 'SAT\n1 -2 0\n' >"$3"; echo SATISFIABLE; exit 10`,
	"crasher":  `echo 's SATISFIABLE'; echo 'out of luck' >&2; kill -KILL $$`,
	"stubborn": `trap '' TERM; sleep 300 & echo $$ $! >>pids; wait; wait`,
	"parent":   `sleep 300 & echo $! >>pids; exit 20`,
	"daemon":   `setsid sh -c 'echo $$ >>pids; exec sleep 300' & until [ -s pids ]; do sleep 0.01; done; exit 20`,
	"glutton":  `dd if=/dev/zero of=/dev/null bs=100000k & echo $! >>pids; wait`,
	"hoarder":  `dd if=/dev/zero of=/dev/null bs=100000k count=1; exit 20`,
	"copier":   `cp "$1" "copy$2"; exit 0`,
	"autark":   `printf '{\n "conflicts": 42\n}\n' >"$5"; exit 20`,
}

// race returns the arguments of a run of fakes on the folder "f".
func (d desk) race(solvers string, flags ...string) []string {
	args := []string{"run", "f"}
	for name := range strings.FieldsSeq(solvers) {
		if d.read(name) == "" {
			syscall.ForkLock.RLock() // a parallel test's fork would hold the script open for writing, and so busy
			d.write(name, "#!/bin/sh\n"+fakes[name]+"\n")
			syscall.ForkLock.RUnlock()
		}
		args = append(args, "--solver", name+"=./"+name+" {} {seed} {model}")
	}
	return append(args, flags...)
}

func (d desk) rows() []results.Row {
	table, err := results.Parse([]byte(d.read("results.csv")), "results.csv")
	require.NoError(d, err)
	require.False(d, table.Cut)
	return table.Rows
}

func (d desk) verdicts() (verdicts []string) {
	for _, r := range d.rows() {
		verdicts = append(verdicts, r.Instance+" "+r.Solver+" "+string(r.Result))
	}
	return verdicts
}

func (d desk) eventually(condition func() bool) {
	d.Helper()
	require.Eventually(d, condition, time.Minute, 10*time.Millisecond)
}

func (d desk) nothingRuns() {
	pids := strings.Fields(d.read("pids"))
	require.NotEmpty(d, pids)
	for _, word := range pids {
		pid, _ := strconv.Atoi(word)
		d.eventually(func() bool { return syscall.Kill(pid, 0) != nil })
	}
}

func (d desk) needsLinux() {
	if runtime.GOOS != "linux" {
		d.Skip("needs /proc")
	}
}

func packed(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return out.String()
}

func TestLiarsAreMarkedAndSolversTakeTurns(t *testing.T) {
	d := newDesk(t)
	d.write("f/s.cnf.gz", packed(satisfiable))
	d.write("f/u.cnf", unsatisfiable)
	d.write("f/notes.txt", "no formula")
	assert.Contains(t, d.exits(1, d.race("denier honest forger minisat")...), "revised: WRONG")
	assert.Equal(t, []string{
		"f/s.cnf.gz denier WRONG", "f/s.cnf.gz honest SAT", "f/s.cnf.gz forger WRONG", "f/s.cnf.gz minisat WRONG",
		"f/u.cnf honest UNSAT", "f/u.cnf forger WRONG", "f/u.cnf minisat WRONG", "f/u.cnf denier UNSAT",
	}, d.verdicts())
	d.exits(1, d.race("denier honest forger minisat")...)
	left, _ := os.ReadDir(d.temp)
	assert.Empty(t, left)
}

func TestKnownAnswersConvictStoredRows(t *testing.T) {
	d := newDesk(t)
	d.write("f/s.cnf", satisfiable)
	d.write("known.tsv", "file\tanswer\nf/s.cnf.xz\tSAT\n")
	d.exits(0, d.race("denier")...)
	d.exits(1, d.race("denier", "--answers", "known.tsv", "--seeds", "2")...)
	assert.Equal(t, []string{"f/s.cnf denier WRONG", "f/s.cnf denier WRONG"}, d.verdicts())
}

func TestCrashesAndBadFormulasAreErrors(t *testing.T) {
	d := newDesk(t)
	d.write("f/cut.cnf.gz", packed(satisfiable)[:20])
	d.write("f/s.cnf", satisfiable)
	assert.Contains(t, d.exits(0, d.race("crasher")...), "signal: killed: out of luck")
	assert.Equal(t, []string{"f/cut.cnf.gz crasher ERROR", "f/s.cnf crasher ERROR"}, d.verdicts())
	assert.Contains(t, d.rows()[0].Note, "f/cut.cnf.gz: ")
	assert.Contains(t, d.exits(1, "run", "-s", "x=./missing {}", "f"), `cannot run "./missing"`)
}

func TestNothingOutlivesARun(t *testing.T) {
	for name, c := range map[string]struct {
		flag string
		want results.Result
	}{
		"stubborn": {"--time=1", results.Timeout},
		"parent":   {"--time=60", results.Unsat},
		"daemon":   {"--time=60", results.Unsat},
		"glutton":  {"--memory=50", results.Unknown},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			if name == "daemon" || name == "glutton" {
				d.needsLinux()
			}
			d.write("f/u.cnf", unsatisfiable)
			d.exits(0, d.race(name, c.flag)...)
			assert.Equal(t, c.want, d.rows()[0].Result)
			d.nothingRuns()
		})
	}
}

func TestNothingOutlivesTheRunner(t *testing.T) {
	for _, sig := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGKILL} {
		t.Run(sig.String(), func(t *testing.T) {
			d := newDesk(t)
			d.write("f/u.cnf", unsatisfiable)
			cmd := d.command(d.race("stubborn", "--jobs=2", "--seeds=3", "--time=300")...)
			require.NoError(t, cmd.Start())
			d.eventually(func() bool { return len(strings.Fields(d.read("pids"))) == 4 })
			require.NoError(t, cmd.Process.Signal(sig))
			require.Error(t, cmd.Wait())
			d.nothingRuns()
			assert.Empty(t, d.rows())
			d.exits(0, d.race("honest")...)
		})
	}
}

func TestNothingOutlivesTheMonitor(t *testing.T) {
	d := newDesk(t)
	d.needsLinux()
	d.write("f/u.cnf", unsatisfiable)
	d.exits(1, "run", "-s", "sh -c 'echo $$ >pids; kill -s KILL $PPID; exec sleep 300' {}", "f")
	d.nothingRuns()
}

func TestMemoryIsTheSolversOwn(t *testing.T) {
	d := newDesk(t)
	d.needsLinux()
	d.write("f/big.cnf", "p cnf 3 3000000\n"+strings.Repeat("1 2 3 0\n", 3000000)) // about 50 MB in the runner
	d.exits(1, d.race("forger denier hoarder")...)
	rows := d.rows()
	require.Equal(t, results.Verified, rows[0].Model)
	assert.Less(t, rows[1].Memory, 30.0)
	assert.InDelta(t, 100, rows[2].Memory, 15)
	assert.Positive(t, rows[2].CPU)
}

func TestMemoryIsNotTheMonitors(t *testing.T) {
	d := newDesk(t)
	d.needsLinux()
	d.write("f/s.cnf", satisfiable)
	d.exits(0, "run", "-s", "idle=true {}", "--seeds", "20", "f")
	rows := d.rows()
	require.Len(t, rows, 20)
	for _, row := range rows {
		assert.InDelta(t, 3, row.Memory, 2.9)
	}
}

func TestResumeAfterACutRow(t *testing.T) {
	d := newDesk(t)
	d.write("f/s.cnf", satisfiable)
	d.exits(0, d.race("honest", "--seeds=3")...)
	whole := d.read("results.csv")
	d.write("results.csv", whole[:len(whole)-30])
	out := d.exits(0, d.race("honest", "--seeds=3")...)
	assert.Contains(t, out, "cut short")
	assert.Contains(t, out, "2 of 3 runs are done")
	d.exits(0, slices.Replace(d.race("honest", "--seeds=3"), 1, 2, "../"+filepath.Base(d.dir)+"/f")...)
	assert.Equal(t, "1\n2\n3\n3\n", d.read("calls"))
	assert.Len(t, d.rows(), 3)
}

func TestOtherRowsAreNeverMixedInSilently(t *testing.T) {
	d := newDesk(t)
	d.write("f/s.cnf", satisfiable)
	d.exits(0, d.race("honest")...)
	before := d.read("results.csv")
	assert.Contains(t, d.exits(1, d.race("honest", "--time=5")...), "different time limit")
	assert.Contains(t, d.exits(1, d.race("honest", "--memory=500")...), "different memory limit")
	assert.Contains(t, d.exits(1, d.race("honest", "--scramble")...), "--scramble=false")
	assert.Contains(t, d.exits(1, "run", "f", "-s", "honest=./honest {} -v"), "different command")
	d.write("f/s.cnf", unsatisfiable)
	assert.Contains(t, d.exits(1, d.race("honest")...), "earlier content of f/s.cnf")
	d.write("f/s.cnf", satisfiable)
	d.write("honest", "#!/bin/sh\nexit 0\n")
	assert.Contains(t, d.exits(0, d.race("honest")...), "kept 1 rows from another build of honest")
	assert.Equal(t, before, d.read("results.csv"))
	assert.Contains(t, d.exits(0, d.race("honest", "--replace")...), "dropped 1 rows")
	assert.Equal(t, []string{"f/s.cnf honest UNKNOWN"}, d.verdicts())
}

func TestEachSeedHasItsOwnScramble(t *testing.T) {
	d := newDesk(t)
	formula := d.exits(0, "generate", "random", "20")
	d.write("f/r.cnf", formula)
	d.exits(0, d.race("copier", "--seeds=2", "--scramble")...)
	assert.True(t, strings.HasPrefix(d.read("copy1"), "p cnf 20 85\n"))
	assert.NotEqual(t, formula, d.read("copy1"))
	assert.NotEqual(t, d.read("copy1"), d.read("copy2"))
}

func TestAutarkIsAskedForStatistics(t *testing.T) {
	d := newDesk(t)
	d.write("f/u.cnf", unsatisfiable)
	d.exits(0, d.race("autark")...)
	assert.JSONEq(t, `{"conflicts":42}`, d.rows()[0].Stats)
	assert.EqualValues(t, 42, d.rows()[0].Conflicts)
}

func TestFileNamesStayText(t *testing.T) {
	d := newDesk(t)
	const name = "=a \"b\", $(touch x);{seed}\n\x1b[2J.cnf"
	d.write(name, satisfiable)
	for range 2 {
		assert.NotContains(t, d.exits(0, slices.Replace(d.race("honest"), 1, 2, name)...), "\x1b")
	}
	assert.Equal(t, []string{name + " honest SAT"}, d.verdicts())
	assert.Contains(t, d.read("results.csv"), "\n\"'")
	assert.NoFileExists(t, d.path("x"))
}
