//go:build unix

package cli

import (
	"bufio"
	"bytes"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
)

// liveRun is the program while it runs.
type liveRun struct {
	*exec.Cmd
	pipe   io.ReadCloser
	stdout *bufio.Reader
	stderr bytes.Buffer
}

func startLive(t *testing.T, stdin io.Reader, args ...string) *liveRun {
	r := &liveRun{Cmd: exec.CommandContext(t.Context(), "autark", args...)}
	var err error
	r.pipe, err = r.StdoutPipe()
	require.NoError(t, err)
	r.Stdin, r.Stderr, r.stdout = stdin, &r.stderr, bufio.NewReader(r.pipe)
	require.NoError(t, r.Start())
	return r
}

func (r *liveRun) await(t *testing.T, prefix string) {
	for line := ""; !strings.HasPrefix(line, prefix); {
		var err error
		line, err = r.stdout.ReadString('\n')
		require.NoError(t, err, "no line starts with %q", prefix)
	}
}

// finish returns the rest of the output and the way in which the process ended.
func (r *liveRun) finish() (string, syscall.WaitStatus) {
	rest, _ := io.ReadAll(r.stdout)
	_ = r.Wait()
	return string(rest), r.ProcessState.Sys().(syscall.WaitStatus)
}

func silentPipe(t *testing.T) *os.File {
	reader, writer, err := os.Pipe()
	require.NoError(t, err)
	t.Cleanup(func() { _, _ = reader.Close(), writer.Close() })
	return reader
}

func namedPipe(t *testing.T) string {
	path := filepath.Join(t.TempDir(), "pipe")
	require.NoError(t, syscall.Mkfifo(path, 0o600))
	return path
}

func hardInput(t *testing.T) io.Reader { return strings.NewReader(dimacsText(t, gen.Pigeonhole(13))) }

func TestSignalsGiveUnknownAndAreRaisedAgain(t *testing.T) {
	t.Chdir(t.TempDir()) // SIGXCPU may leave a core file
	for sig, name := range stopSignals {
		if signal.Ignored(sig) { // the program would inherit that
			continue
		}
		r := startLive(t, hardInput(t), "--plain", "--stats", "stats.json")
		r.await(t, "c read ")
		require.NoError(t, r.Process.Signal(sig))
		rest, status := r.finish()
		require.Contains(t, rest, "c stopped by the signal "+name+"\ns UNKNOWN\n")
		require.Contains(t, rest, "\nc conflicts ")
		require.NoError(t, os.Remove("stats.json"))
		if runtime.GOOS != "linux" && status.Exited() {
			require.Equal(t, exitBySignal+int(sig), status.ExitStatus())
		} else {
			require.Equal(t, sig, status.Signal())
		}
	}
}

func TestTimeLimitHoldsWhileBlocked(t *testing.T) {
	for name, r := range map[string]*liveRun{
		"reading":           startLive(t, silentPipe(t), "-qt", "0.1"),
		"opening the input": startLive(t, nil, "-qt", "0.1", namedPipe(t)),
		"opening the proof": startLive(t, hardInput(t), "-qt", "0.1", "-", namedPipe(t)),
	} {
		output, status := r.finish()
		require.Equal(t, "s UNKNOWN\n", output, name)
		require.Equal(t, exitOK, status.ExitStatus(), name)
	}
}

func TestTimeLimitHoldsWhenNobodyReads(t *testing.T) {
	r := startLive(t, strings.NewReader("p cnf 50000 0\n"), "--models=0", "-t", "1")
	_ = r.Wait()
	require.Equal(t, exitError, r.ProcessState.ExitCode())
	require.Contains(t, r.stderr.String(), "standard output: still blocked")
}

func TestAReaderMayLeaveAfterTheAnswer(t *testing.T) {
	for exit, args := range map[int][]string{exitSat: nil, exitOK: {"--models=0"}} {
		r := startLive(t, strings.NewReader("p cnf 200000 1\n1 0\n"), args...)
		r.await(t, "s SATISFIABLE")
		require.NoError(t, r.pipe.Close())
		_, status := r.finish()
		require.Equal(t, exit, status.ExitStatus())
		require.Empty(t, r.stderr.String())
	}
}

func TestAClosedProofPipeIsAnError(t *testing.T) {
	path := namedPipe(t)
	r := startLive(t, hardInput(t), "-q", "--plain", "-", path)
	pipe, err := os.Open(path)
	require.NoError(t, err)
	require.NoError(t, pipe.Close())
	output, status := r.finish()
	require.Empty(t, output)
	require.Equal(t, exitError, status.ExitStatus())
	require.Equal(t, "autark: "+path+": broken pipe\n", r.stderr.String())
}

func TestAFileNameCannotForgeALine(t *testing.T) {
	t.Chdir(t.TempDir())
	const name = "é\ns UNSATISFIABLE\n"
	require.NoError(t, os.WriteFile(name, []byte("1 0\n"), 0o600))
	r := startLive(t, nil, name)
	output, _ := r.finish()
	require.Contains(t, output, `c reading "\u00e9\ns UNSATISFIABLE\n"`)
	require.Equal(t, 1, strings.Count(output, "\ns "))
	require.Equal(t, 1, strings.Count(r.stderr.String(), "\n"), "the warning about the header is one line")
}

func TestASignalThatTheCallerIgnoresStaysIgnored(t *testing.T) {
	const script = `trap '' HUP; mkfifo in; autark -q in & exec 3>in; kill -HUP $!; echo 'p cnf 0 0' >&3; exec 3>&-; wait`
	cmd := exec.Command("sh", "-c", script)
	cmd.Dir = t.TempDir()
	output, err := cmd.Output()
	require.NoError(t, err)
	require.Equal(t, "s SATISFIABLE\nv 0\n", string(output))
}

func TestMemoryThatRunsShortGivesUnknown(t *testing.T) {
	if info, _ := debug.ReadBuildInfo(); runtime.GOOS != "linux" ||
		slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("needs Linux, and none of the race detector's address space")
	}
	for script, want := range map[string]string{
		"yes '1 2 3 4 5 6 7 8 0' | autark":            "c stopped by the memory limit\ns UNKNOWN\n",
		"printf 'p cnf 0 1\\n0' | autark -q; echo $?": "s UNSATISFIABLE\n20\n",
	} {
		output, err := exec.Command("sh", "-c", "ulimit -d 200000; "+script).CombinedOutput()
		require.NoError(t, err, "%s", output)
		require.Contains(t, string(output), want)
		require.NotContains(t, string(output), "goroutine")
	}
}

func TestTheParentLearnsHowFarItsChildGot(t *testing.T) {
	var s session
	result, exhausted := s.relay(strings.NewReader(
		statsMark + "{\"conflicts\":7}\n" + resultMark + "SAT\nfatal error: out of memory\ngoroutine 1\n"))
	require.True(t, exhausted)
	require.Equal(t, "SAT", result)
	require.JSONEq(t, `{"conflicts":7}`, string(s.stats.object()))

	_, exhausted = s.relay(strings.NewReader("SIGSEGV: segmentation violation\nPC=0x435b7d m=6 sigcode=1 addr=0x0\n"))
	require.True(t, exhausted)
}
