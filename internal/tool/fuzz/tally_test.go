package fuzz

import (
	"maps"
	"reflect"
	"slices"
)

// tally counts, for each statistic, the trials in which it was not zero, and for each event how often it happened.
// A nil tally counts nothing.
type tally map[string]int

// newTally lists the events that no statistic counts, so that they are missed if they never happen.
func newTally() tally {
	return tally{
		"answer.SAT": 0, "answer.UNSAT": 0, "answer.UNKNOWN": 0, "resumed": 0,
		"cube.SAT": 0, "cube.UNSAT": 0, "cube.failed": 0, "models.all": 0,
		"proof.DRAT": 0, "proof.LRAT": 0, "proof.DPR": 0, "proof.DSR": 0,
	}
}

func (t tally) note(event string) {
	if t != nil {
		t[event]++
	}
}

// count walks over all fields, so a new technique's statistics must move without anyone listing them here.
func count[Stats any](t tally, name string, stats Stats) {
	if t != nil {
		t.walk(name, reflect.ValueOf(stats))
	}
}

func (t tally) walk(name string, value reflect.Value) {
	switch {
	case value.Kind() == reflect.Struct:
		for field, inner := range value.Fields() {
			if field.Anonymous {
				t.walk(name, inner)
			} else {
				t.walk(name+"."+field.Tag.Get("json"), inner)
			}
		}
	case value.IsZero():
		t[name] += 0
	default:
		t[name]++
	}
}

func (t tally) names() []string { return slices.Sorted(maps.Keys(t)) }

func (t tally) idle() []string {
	return slices.DeleteFunc(t.names(), func(name string) bool { return t[name] > 0 })
}
