package autarky

import (
	"errors"
	"strconv"
	"strings"

	"github.com/autark-sat/autark/internal/option"
)

// Effort is the share of the search's ticks that the hook may use, in percent, or one of two special values.
type Effort int

const (
	// Auto tests where tests have been paying.
	Auto Effort = -1
	// Always tests after every conflict that allows it.
	Always Effort = -2
)

func (e *Effort) String() string {
	switch *e {
	case Auto:
		return "auto"
	case Always:
		return "always"
	}
	return strconv.Itoa(int(*e))
}

// Type names the values for a flag's help.
func (e *Effort) Type() string { return "auto|always|PERCENT" }

// Set parses a flag's value.
func (e *Effort) Set(text string) error {
	percent, whole := option.ParseWhole(strings.TrimSuffix(text, "%"))
	switch {
	case text == "auto":
		*e = Auto
	case text == "always":
		*e = Always
	case whole && percent >= 0 && percent <= 100:
		*e = Effort(percent)
	default:
		return errors.New("give auto, always or a whole percentage from 0 to 100")
	}
	return nil
}
