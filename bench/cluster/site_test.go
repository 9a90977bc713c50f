//go:build linux

package cluster_test

import (
	"bytes"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cli"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/cube"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

var realSchedulers = flag.Bool("real", false, "use GNU parallel, and the Slurm that SLURM_CONF names")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"autark": cli.Main}) }

// site is a directory with a split formula, in which the scripts run. Its name would come to harm in a script that
// quotes badly. Its workers start in another directory.
type site struct {
	t      *testing.T
	dir    string
	env    []string
	shards int
}

func newSite(t *testing.T, f *cnf.Formula) *site {
	t.Helper()
	s := &site{t: t, dir: filepath.Join(t.TempDir(), `it's {} 100%j $(false)`), shards: 6}
	s.env = []string{
		"SITE=" + s.dir, "TMPDIR=" + t.TempDir(), "AUTARK=./faulty-autark", "PARALLEL=--jobs 2 --workdir /",
		"POLL_SECONDS=0.2",
	}
	if *realSchedulers {
		require.NotEmpty(t, os.Getenv("SLURM_CONF"), "use make cluster-test")
	} else {
		s.env = append(s.env, "POLL_SECONDS=0", "PATH="+source(t, "testdata/schedulers")+":"+os.Getenv("PATH"))
	}
	autark, err := exec.LookPath("autark")
	require.NoError(t, err)
	require.NoError(t, os.Mkdir(s.dir, 0o700))
	require.NoError(t, os.Symlink(autark, s.path("autark")))
	require.NoError(t, os.Symlink(source(t, "testdata/faulty-autark"), s.path("faulty-autark")))
	var text strings.Builder
	require.NoError(t, dimacs.WriteCNF(&text, f, cnf.Numbering{}))
	s.write("f.cnf", text.String())
	s.run(0, "autark", "cube", "--cubes", "12", "-o", "f.icnf", "f.cnf")
	return s
}

// source returns the absolute path of a file of this package.
func source(t *testing.T, name string) string {
	t.Helper()
	path, err := filepath.Abs(name)
	require.NoError(t, err)
	return path
}

func (s *site) path(name string) string { return filepath.Join(s.dir, name) }

func (s *site) write(name, text string) {
	s.t.Helper()
	require.NoError(s.t, os.WriteFile(s.path(name), []byte(text), 0o600))
}

func (s *site) read(name string) string {
	s.t.Helper()
	text, err := os.ReadFile(s.path(name))
	require.NoError(s.t, err)
	return string(text)
}

// run checks the exit code of a command, and returns its standard output.
func (s *site) run(exit int, name string, args ...string) string {
	s.t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(s.t.Context(), name, args...)
	cmd.Dir, cmd.Stderr = s.dir, &stderr
	cmd.Env = append(cmd.Environ(), s.env...)
	stdout, err := cmd.Output()
	require.Equal(s.t, exit, cmd.ProcessState.ExitCode(), "%v\n%s%s", err, stdout, &stderr)
	return string(stdout)
}

// conquer runs a script. It returns the answer, and the shards that were started.
func (s *site) conquer(script string, exit int, flags ...string) (answer string, started []string) {
	s.t.Helper()
	s.write("started", "")
	answer = s.run(exit, script, append([]string{"f.icnf", strconv.Itoa(s.shards), "out"}, flags...)...)
	started = strings.Fields(s.read("started"))
	s.t.Logf("shards %v ran:\n%s", started, answer)
	return answer, started
}

// refuteAllBut makes up the outputs of so many shards, all but a few.
func (s *site) refuteAllBut(shards int, left ...int) {
	s.t.Helper()
	file, err := dimacs.Read(strings.NewReader(s.read("f.icnf")), "f.icnf", dimacs.Options{})
	require.NoError(s.t, err)
	var outputs strings.Builder
	digest := cube.Digest(file)
	for k := 1; k <= shards; k++ {
		if label := (cube.Label{Shard: cube.Shard{K: k, N: shards}, Digest: digest}); !slices.Contains(left, k) {
			outputs.WriteString("c " + label.Checked(true) + "\n")
		}
	}
	s.shards = shards
	require.NoError(s.t, os.Mkdir(s.path("out"), 0o700))
	s.write("out/earlier", outputs.String())
}

func forEachScript(t *testing.T, f *cnf.Formula, test func(t *testing.T, s *site, script string)) {
	t.Helper()
	for _, script := range []string{"parallel.sh", "slurm.sh"} {
		t.Run(script, func(t *testing.T) { test(t, newSite(t, f), source(t, script)) })
	}
}
