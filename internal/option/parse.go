package option

import (
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
)

// pattern compiles an expression when it is first needed, which spares most runs the time.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// The exponent is short, since the number is worked out exactly.
var wholeForm = pattern(`^[-+]?\d+(\.\d+)?[eE]\+?\d{1,2}$`)

// ParseWhole reads a whole number, which may have an exponent: 1000, 1e3 or 2.5e6.
func ParseWhole(text string) (n int64, ok bool) {
	if n, err := strconv.ParseInt(text, 10, 64); err == nil || !wholeForm().MatchString(text) {
		return n, err == nil
	}
	exact, ok := new(big.Rat).SetString(text)
	if !ok || !exact.IsInt() || !exact.Num().IsInt64() {
		return 0, false
	}
	return exact.Num().Int64(), true
}

// ParseSwitch reads true, false or a level, of which 0 is off.
func ParseSwitch(text string) (on, ok bool) {
	if on, err := strconv.ParseBool(text); err == nil {
		return on, true
	}
	level, ok := ParseWhole(text)
	return level > 0, ok && level >= 0
}

// ParseMegabytes reads a size, in megabytes or with a unit: 512, 4G, 1.5GB or 64kib. Units are powers of 1024, and
// the result is rounded up.
func ParseMegabytes(text string) (megabytes int64, ok bool) {
	if megabytes, ok = ParseWhole(text); ok {
		return megabytes, megabytes >= 0
	}
	number, unit, rest := cutQuantity(text)
	if unit == "" {
		return 0, false
	}
	power, suffix := strings.IndexByte("kmgt", unit[0]), unit[1:]
	size := math.Ceil(number * math.Pow(1024, float64(power-1)))
	if power < 0 || suffix != "" && suffix != "b" && suffix != "ib" || rest != "" || size >= math.MaxInt64 {
		return 0, false
	}
	return int64(size), true
}

var secondsIn = map[string]float64{
	"ms": 1e-3, "s": 1, "sec": 1, "second": 1, "m": 60, "min": 60, "minute": 60,
	"h": 3600, "hr": 3600, "hour": 3600, "d": 86400, "day": 86400,
}

// ParseSeconds reads a time above zero, in seconds or with units: 90, 0.5, 5m, 2 days or 1h30min.
func ParseSeconds(text string) (seconds float64, ok bool) {
	if seconds, err := strconv.ParseFloat(text, 64); err == nil {
		return seconds, seconds > 0
	}
	if d, err := time.ParseDuration(text); err == nil {
		return d.Seconds(), d > 0
	}
	for text != "" {
		number, unit, rest := cutQuantity(text)
		length, known := secondsIn[unit]
		if !known {
			length, known = secondsIn[strings.TrimSuffix(unit, "s")]
		}
		if !known {
			return 0, false
		}
		seconds, text = seconds+number*length, rest
	}
	return seconds, seconds > 0
}

var quantityForm = pattern(`^ *((?:\d+\.?\d*|\.\d+)(?:e\+?\d{1,2})?) *([a-df-z][a-z]*) *`)

// cutQuantity takes a number and its unit, in lower case, off the start of a text. The unit is empty if it finds none.
func cutQuantity(text string) (number float64, unit, rest string) {
	text = strings.ToLower(text)
	parts := quantityForm().FindStringSubmatch(text)
	if parts == nil {
		return 0, "", text
	}
	number, _ = strconv.ParseFloat(parts[1], 64) // the form is right, and too many digits give infinity
	return number, parts[2], text[len(parts[0]):]
}
