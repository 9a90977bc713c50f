package option

import (
	"strconv"
	"time"
)

// ParseSeconds reads a time above zero, in seconds or with units: 90, 0.5 or 5m.
func ParseSeconds(text string) (seconds float64, ok bool) {
	if d, err := time.ParseDuration(text); err == nil {
		return d.Seconds(), d > 0
	}
	seconds, err := strconv.ParseFloat(text, 64)
	return seconds, err == nil && seconds > 0
}
