// Scale runs the autark on the path on inputs of an awkward shape, each at two sizes, and prints how its CPU time and
// its memory grow. It exits with 1 if a result is wrong, or if either grows much faster than the input.
//
//	go run ./bench/scale [-time 1m] [-shrink N] [CASE...]
package main

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"syscall"
	"time"

	"github.com/autark-sat/autark/internal/tool/runner/monitor"
)

const (
	growth, mostGrowth = 10, 15
	// A time below this is mostly noise, and counts as this much in a ratio.
	leastTime = 50 * time.Millisecond
)

var (
	limit     = flag.Duration("time", time.Minute, "the limit of each run")
	shrink    = flag.Uint("shrink", 1, "divide all sizes by this")
	asMonitor = flag.Bool("monitor", false, "serve as the monitor of one run")
)

func main() {
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	var err error
	if *asMonitor {
		err = monitor.Serve(ctx, os.Stdin, os.Stdout)
	} else {
		err = runCases(ctx, flag.Args())
	}
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "scale:", err)
		os.Exit(1)
	}
}

const rowFormat = "%-10v %7v %7v %7v %6v %7v %7v %6v  %-9v %v\n"

func runCases(ctx context.Context, names []string) (failure error) {
	for _, name := range names {
		if !slices.ContainsFunc(cases, func(c scaleCase) bool { return c.name == name }) {
			return fmt.Errorf("no case is named %q", name)
		}
	}
	fmt.Printf(rowFormat, "case", "size", "CPU s", "at 10x", "ratio", "MB", "at 10x", "ratio", "verdict", "command")
	for _, c := range cases {
		if len(names) > 0 && !slices.Contains(names, c.name) {
			continue
		}
		if _, err := exec.LookPath("kissat"); err != nil {
			c.steps = slices.DeleteFunc(slices.Clone(c.steps), func(s step) bool { return s.peer })
		}
		size := max(1, c.size/int(max(1, *shrink)))
		small, err := c.measure(ctx, size)
		if err != nil {
			return err
		}
		large, err := c.measure(ctx, growth*size)
		if err != nil {
			return err
		}
		for i, s := range c.steps {
			if !s.report(c.name, size, small[i], large[i]) {
				failure = errors.New("not every case holds up")
			}
		}
	}
	return failure
}

// measure writes the files of a case at one size, and runs its steps.
func (c scaleCase) measure(ctx context.Context, size int) (usages []monitor.Usage, err error) {
	self, err := os.Executable()
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "autark-scale-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	for name, write := range c.files {
		if err := write.to(filepath.Join(dir, name), size); err != nil {
			return nil, err
		}
	}
	for _, s := range c.steps {
		usage, err := monitor.Run(ctx, []string{self, "-monitor"}, monitor.Job{
			Argv: []string{"sh", "-c", `cd "$0" || exit 99; ` + s.command, dir},
			Time: *limit, Stdout: os.DevNull, Stderr: os.DevNull,
		})
		if err != nil {
			return nil, err
		}
		usages = append(usages, usage)
	}
	return usages, nil
}

func (write writer) to(path string, size int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	buffer := bufio.NewWriter(file)
	return errors.Join(write(buffer, size), buffer.Flush(), file.Close())
}

// report prints the row of a step, and says whether it holds up.
func (s step) report(name string, size int, small, large monitor.Usage) bool {
	slower := float64(max(large.CPU, leastTime)) / float64(max(small.CPU, leastTime))
	larger := float64(large.Memory) / float64(small.Memory)
	verdict := "ok"
	switch {
	case small.Limit != monitor.NoLimit || large.Limit != monitor.NoLimit:
		verdict = "timeout"
	case !slices.Contains(s.exits, small.ExitCode) || !slices.Contains(s.exits, large.ExitCode):
		verdict = fmt.Sprintf("exit %d,%d", small.ExitCode, large.ExitCode)
	case max(slower, larger) > mostGrowth:
		verdict = "grows"
	}
	seconds := func(u monitor.Usage) string { return fmt.Sprintf("%.2f", u.CPU.Seconds()) }
	fmt.Printf(rowFormat, name, size, seconds(small), seconds(large), fmt.Sprintf("%.1f", slower),
		small.Memory>>20, large.Memory>>20, fmt.Sprintf("%.1f", larger), verdict, s.command)
	return verdict == "ok" || s.peer
}
