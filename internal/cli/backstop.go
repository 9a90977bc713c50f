package cli

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"syscall"

	"github.com/autark-sat/autark/internal/cli/process"
	"github.com/autark-sat/autark/internal/cnf"
)

// Under ulimit -v one allocation can pass the limit between two looks at the memory, and the Go runtime then dies with
// a stack trace. So the work is done in a child process there, and the parent gives the answer if that happens.

const childVariable = "AUTARK_CHILD"

// These start the lines on its standard error by which the child keeps its parent informed.
const (
	resultMark = "\x00result " // of the s line that it is about to print
	statsMark  = "\x00stats "
)

func isChild() bool { return os.Getenv(childVariable) != "" }

func tellParent(mark, text string) {
	if isChild() {
		fmt.Fprintln(os.Stderr, mark+text)
	}
}

// runInChild runs the command line again, and returns how that ended. If memory ran out, it concludes in its place.
// It returns nil if the child could not be started.
func (s *session) runInChild(args []string) error {
	runtime.LockOSThread()
	self, _ := os.Executable()
	child := &exec.Cmd{
		Path: self, Args: os.Args, Env: append(os.Environ(), childVariable+"=1"),
		Stdin: os.Stdin, Stdout: os.Stdout, SysProcAttr: process.ChildAttributes(),
	}
	signals := make(chan os.Signal, 1)
	notifyOfStops(signals)
	defer signal.Stop(signals)
	messages, err := child.StderrPipe()
	if err != nil || child.Start() != nil {
		return nil //nolint:nilerr // the work is then done without a backstop
	}
	go func() {
		_ = child.Process.Signal(<-signals) // it may have ended
		<-signals
		_ = child.Process.Kill()
	}()
	result, exhausted := s.relay(messages)
	_ = child.Wait() // the state tells all
	process.Adopt(child.ProcessState)
	if status := child.ProcessState.Sys().(syscall.WaitStatus); status.Signaled() && !exhausted {
		return ending{signal: status.Signal()}
	} else if !exhausted {
		return ending{code: status.ExitStatus()}
	}
	if result != "" {
		o := incomplete(cnf.Unknown)
		o.result = result
		s.ifCutShort(o)
	}
	return s.run(func(s *session, _ []string) (outcome, error) {
		s.halt(memoryReason)
		return outcome{}, errStopped
	}, args)
}

// lastWords start what the runtime, or the C library, says when it gets no more memory.
var lastWords = []string{
	"runtime: out of memory", "fatal error: out of memory", "fatal error: runtime: out of memory",
	"fatal error: runtime: cannot allocate", "runtime: cannot allocate", "runtime: mmap", "fatal error: failed to reserve",
	"runtime: failed to create new OS thread", "runtime/cgo: pthread_create failed", "runtime/cgo: out of memory",
	"SIGSEGV: segmentation violation", // of the collector, which does not test its own mappings; ours would be a panic
}

// relay passes on the child's standard error, up to any last words.
func (s *session) relay(messages io.Reader) (result string, exhausted bool) {
	lines := bufio.NewReader(messages)
	for {
		line, err := lines.ReadString('\n')
		line, marked, found := strings.Cut(line, resultMark)
		if found {
			result = strings.TrimSpace(marked)
		}
		if line, marked, found = strings.Cut(line, statsMark); found && json.Valid([]byte(marked)) {
			s.stats.latest.Store(new([]byte(strings.TrimSpace(marked))))
		}
		starts := func(words string) bool { return strings.HasPrefix(line, words) }
		if exhausted = exhausted || slices.ContainsFunc(lastWords, starts); !exhausted {
			fmt.Fprint(os.Stderr, line)
		}
		if err != nil {
			return result, exhausted
		}
	}
}
