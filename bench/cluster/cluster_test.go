//go:build linux

// Package cluster_test runs the cluster scripts. The schedulers are the stand-ins in testdata, unless -real is given.
package cluster_test

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cli"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

var realSchedulers = flag.Bool("real", false, "use GNU parallel, and the Slurm that SLURM_CONF names")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"autark": cli.Main}) }

const shards = 6

// site is a directory with a split formula. Its name would come to harm in a script that quotes badly.
type site struct {
	t   *testing.T
	dir string
	env []string
}

func newSite(t *testing.T, f *cnf.Formula) *site {
	t.Helper()
	testdata, err := filepath.Abs("testdata")
	require.NoError(t, err)
	s := &site{t: t, dir: filepath.Join(t.TempDir(), `it's {} 100%j $(false)`)}
	s.env = []string{"SITE=" + s.dir, "AUTARK=" + testdata + "/faulty-autark", "POLL_SECONDS=0.2", "PARALLEL=--jobs 2"}
	if *realSchedulers {
		require.NotEmpty(t, os.Getenv("SLURM_CONF"), "use make cluster-test")
	} else {
		s.env = append(s.env, "PATH="+testdata+"/schedulers:"+os.Getenv("PATH"))
	}
	var text bytes.Buffer
	require.NoError(t, dimacs.WriteCNF(&text, f, cnf.Numbering{}))
	require.NoError(t, os.Mkdir(s.dir, 0o700))
	require.NoError(t, os.WriteFile(s.path("f.cnf"), text.Bytes(), 0o600))
	s.run(0, "autark", "cube", "--cubes", "12", "-o", s.path("f.icnf"), s.path("f.cnf"))
	return s
}

func (s *site) path(name string) string { return filepath.Join(s.dir, name) }

// run checks the exit code of a command, and returns its standard output.
func (s *site) run(exit int, name string, args ...string) string {
	s.t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(s.t.Context(), name, args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), s.env...), &stderr
	stdout, err := cmd.Output()
	require.Equal(s.t, exit, cmd.ProcessState.ExitCode(), "%v\n%s%s", err, stdout, &stderr)
	return string(stdout)
}

// conquer runs a script with a fault for faulty-autark. It returns the answer and the shards that were started.
func (s *site) conquer(script, fault string, exit int, flags ...string) (answer string, started []string) {
	s.t.Helper()
	s.env = append(s.env, "FAULT="+fault)
	require.NoError(s.t, os.WriteFile(s.path("started"), nil, 0o600))
	answer = s.run(exit, script, append([]string{s.path("f.icnf"), fmt.Sprint(shards), s.path("out")}, flags...)...)
	list, err := os.ReadFile(s.path("started"))
	require.NoError(s.t, err)
	s.t.Logf("with the fault %q, shards %v ran:\n%s", fault, strings.Fields(string(list)), answer)
	return answer, strings.Fields(string(list))
}

func forEachScript(t *testing.T, f *cnf.Formula, test func(t *testing.T, s *site, script string)) {
	t.Helper()
	for _, script := range []string{"parallel.sh", "slurm.sh"} {
		t.Run(script, func(t *testing.T) { test(t, newSite(t, f), "./"+script) })
	}
}

func TestAKilledWorkerIsAllThatRunsAgain(t *testing.T) {
	forEachScript(t, gen.Pigeonhole(7), func(t *testing.T, s *site, script string) {
		answer, started := s.conquer(script, "kill 3/6", 0)
		require.Equal(t, "s UNKNOWN\nc rerun 3/6 cut\n", answer)
		require.Len(t, started, shards)

		answer, started = s.conquer(script, "", 20)
		require.Equal(t, "s UNSATISFIABLE\n", answer)
		require.Equal(t, []string{"3/6"}, started)

		_, started = s.conquer(script, "", 20)
		require.Empty(t, started)
	})
}

func TestTheFirstModelStopsTheRest(t *testing.T) {
	f := gen.Random(40, 60, 3, 1)
	forEachScript(t, f, func(t *testing.T, s *site, script string) {
		answer, started := s.conquer(script, "hang 2/6", 10)
		_, err := checker.Check(f, strings.NewReader(answer), checker.Options{})
		require.NoError(t, err)
		require.Less(t, len(started), shards)
		require.NoFileExists(t, s.path("outlived"))
		s.run(0, "flock", "--timeout", "30", s.path("hanging"), "true")
	})
}

func TestFlagsReachTheShards(t *testing.T) {
	forEachScript(t, gen.Pigeonhole(8), func(t *testing.T, s *site, script string) {
		answer, _ := s.conquer(script, "", 0, "--conflicts", "0")
		require.Equal(t, shards, strings.Count(answer, "unsolved"))
	})
}

func TestBadArgumentsStartNothing(t *testing.T) {
	forEachScript(t, gen.Pigeonhole(3), func(t *testing.T, s *site, script string) {
		s.run(1, script, s.path("f.icnf"), "many", s.path("out"))
		s.run(1, script, s.path("f.cnf"), "2", s.path("out"))
		require.NoFileExists(t, s.path("started"))
	})
}

func TestEstimate(t *testing.T) {
	s := newSite(t, gen.Pigeonhole(6))
	require.Regexp(t, `4 cubes .*\nestimate for 64 workers.*\nestimate for 1024`,
		s.run(0, "./estimate.sh", s.path("f.cnf"), "4"))

	play := func(cubes string) string {
		require.NoError(t, os.WriteFile(s.path("times"), []byte("plain 100 20 20\nsplit 1 0 0\n"+cubes), 0o600))
		return s.run(0, "awk", "-f", "estimate.awk", s.path("times"))
	}
	report := play(strings.Repeat("cube 0.5 0.5 20\n", 128))
	require.Contains(t, report, "64 workers: 3.00 s with the split, speed-up 40.0")
	require.Contains(t, report, "1024 workers: 2.00 s with the split, speed-up 60.0")
	require.Contains(t, play("cube 9 0 20\ncube 3 0 10\n"), "64 workers: 4.00 s")
}
