package autarky

import (
	"errors"
	"strconv"
	"strings"
)

// Effort is the share of the search's ticks that the hook may use, in percent, or one of two special values.
type Effort int

const (
	// Auto lets the share follow the hook's yield.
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
	percent, err := strconv.Atoi(strings.TrimSuffix(text, "%"))
	switch {
	case text == "auto":
		*e = Auto
	case text == "always":
		*e = Always
	case err == nil && percent >= 0 && percent <= 100:
		*e = Effort(percent)
	default:
		return errors.New("give auto, always or a whole percentage from 0 to 100")
	}
	return nil
}

// Due reports whether a conflict of this glue is to be tested, when the search has used so many ticks in all.
func (h *Hook) Due(glue int, searchTicks int64) bool {
	switch {
	case h.mode == Off:
		return false
	case h.effort == Always:
		return true
	case h.effort == Auto:
		return glue <= 6 && 100*h.Stats.Ticks < 3*searchTicks
	}
	return 100*h.Stats.Ticks < int64(h.effort)*searchTicks
}
