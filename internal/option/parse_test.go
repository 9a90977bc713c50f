package option

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

// reads asserts that a parser gives each of the good texts its value, and refuses the bad ones.
func reads[T comparable](t *testing.T, parse func(string) (T, bool), good map[string]T, bad ...string) {
	t.Helper()
	for text, want := range good {
		got, ok := parse(text)
		assert.True(t, ok, text)
		assert.Equal(t, want, got, text)
	}
	for _, text := range bad {
		_, ok := parse(text)
		assert.False(t, ok, text)
	}
}

func TestWholeNumbers(t *testing.T) {
	reads(t, ParseWhole, map[string]int64{
		"12": 12, "-1": -1, "010": 10, "1e3": 1000, "2.5E6": 2_500_000, "1e+06": 1_000_000, "0e9": 0,
		"9.223372036854775807e18": math.MaxInt64,
	}, "", "e3", "1e", "1.5", "1.25e1", "1e-1", "1e19", "1e999999999", "0x10", "1/1", "-e3", "1.-5e3", "1e1e1", "all")
}

func TestSwitches(t *testing.T) {
	reads(t, ParseSwitch, map[string]bool{"true": true, "false": false, "0": false, "1": true, "3": true, "1e1": true},
		"", "-1", "maybe")
}

func TestSizes(t *testing.T) {
	reads(t, ParseMegabytes, map[string]int64{
		"0": 0, "512": 512, "1e3": 1000, "4G": 4096, "4gb": 4096, "4 GiB": 4096, "1.5g": 1536, "64M": 64,
		"2048KB": 2, "1k": 1, "1TiB": 1 << 20,
	}, "", "G", "-1", "-1G", "4Gi", "4GG", "4G4", "4X", "1e99T", "0.5")
}

func TestTimes(t *testing.T) {
	reads(t, ParseSeconds, map[string]float64{
		"90": 90, "0.5": 0.5, "1e3": 1000, "250ms": 0.25, "5s": 5, "5sec": 5, "5secs": 5, "5m": 300, "5min": 300,
		"5 Mins": 300, "1hour": 3600, "1.5hours": 5400, "1d": 86400, "2days": 172800, "1h30min": 5400, "1e1s": 10,
	}, "", "0", "0min", "-5", "-5min", "NaN", "min", "5 moons", "1h30")
}

func TestAllIsNoLimit(t *testing.T) {
	n := int64(7)
	assert.NoError(t, Count(&n, -1, 9).Set("all"))
	assert.EqualValues(t, -1, n)
	assert.NoError(t, Megabytes(&n).Set("ALL"))
	assert.Zero(t, n)
	assert.ErrorContains(t, Count(&n, 0, 9).Set("1e1"), "from 0 to 9, or all")
	assert.Error(t, Whole(&n, 0, 9).Set("all"))
}
