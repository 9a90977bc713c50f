package option

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// ParseWhole reads a whole number, which may have an exponent: 1000, 1e3 or 2.5e6.
func ParseWhole(text string) (n int64, ok bool) {
	if mantissa, exponent, found := strings.Cut(strings.ToLower(text), "e"); found {
		whole, fraction, _ := strings.Cut(mantissa, ".")
		shift, err := strconv.ParseUint(strings.TrimPrefix(exponent, "+"), 10, 8)
		if err != nil || strings.TrimLeft(whole, "+-") == "" {
			return 0, false
		}
		// The point moves by digits, so that the number is exact.
		if text, ok = strings.CutSuffix(whole+fraction+zeros(int(shift)), zeros(len(fraction))); !ok {
			return 0, false
		}
	}
	n, err := strconv.ParseInt(text, 10, 64)
	return n, err == nil
}

func zeros(n int) string { return strings.Repeat("0", n) }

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

// cutQuantity takes a number and its unit, in lower case, off the start of a text. The unit is empty if it finds none.
func cutQuantity(text string) (number float64, unit, rest string) {
	digits, rest := cutWord(strings.ToLower(text), "0123456789.e+")
	number, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		return 0, "", text
	}
	unit, rest = cutWord(rest, "abcdefghijklmnopqrstuvwxyz")
	return number, unit, rest
}

// cutWord takes a run of some characters, and the blanks around it, off the start of a text.
func cutWord(text, characters string) (word, rest string) {
	text = strings.TrimLeft(text, " ")
	rest = strings.TrimLeft(text, characters)
	return text[:len(text)-len(rest)], strings.TrimLeft(rest, " ")
}
