package cli

import (
	"errors"
	"math"
	"time"

	"github.com/spf13/pflag"

	"github.com/autark-sat/autark/internal/option"
)

// commonFlags are those of every command.
type commonFlags struct {
	quiet, verbose, force bool
	strict, relaxed       bool
	timeLimit             timeLimit
	memoryMB              int64
	statsFlag             statsFlag
	allCounts             bool
	profilePath           string

	// Only solving has these.
	answerPath string
	closing    func(s *session, out *printer) // prints what follows the statistics
}

func (c *commonFlags) declare(flags *pflag.FlagSet) {
	flags.BoolVarP(&c.quiet, "quiet", "q", false, "print only the answer")
	flags.BoolVarP(&c.verbose, "verbose", "v", false, "print more comment lines")
	flags.VarP(&c.timeLimit, "time", "t", "wall-clock limit, such as 90, 0.5 or 5m")
	flags.BoolVarP(&c.force, "force", "f", false, "allow overwriting a file that looks like a formula")
	flags.Var(option.Megabytes(&c.memoryMB), "memory", "most memory, in megabytes or such as 4G; 0 is no limit")
	flags.Var(&c.statsFlag, "stats", "write statistics as JSON to `FILE`; without one, print all counts")
	flags.BoolVar(&c.allCounts, "statistics", false, "print all counts")
	flags.Lookup("statistics").Hidden = true
	flags.BoolVar(&c.strict, "strict", false, "turn every warning about the input into an error")
	flags.BoolVar(&c.relaxed, "relaxed", false, "accept fewer clauses than the header says")
	flags.StringVar(&c.profilePath, "cpuprofile", "", "write a CPU profile to `FILE`")
	flags.Lookup("cpuprofile").Hidden = true
}

func (c *commonFlags) verbosity() verbosity {
	switch {
	case c.quiet:
		return quiet
	case c.verbose:
		return verbose
	default:
		return normal
	}
}

// timeLimit is given in seconds or with units. Zero is no limit.
type timeLimit time.Duration

func (t *timeLimit) Type() string { return "TIME" }

func (t *timeLimit) String() string {
	if *t == 0 {
		return ""
	}
	return time.Duration(*t).String()
}

func (t *timeLimit) Set(text string) error {
	const longest = math.MaxInt32 // seconds: a lifetime, and far from overflow
	seconds, ok := option.ParseSeconds(text)
	if !ok {
		return errors.New("give a time above zero, such as 90, 0.5 or 5m")
	}
	*t = timeLimit(math.Ceil(min(seconds, longest) * float64(time.Second)))
	return nil
}
