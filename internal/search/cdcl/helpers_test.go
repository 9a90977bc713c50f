package cdcl

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/option"
)

// textProof collects a DRAT proof.
type textProof []byte

func (p *textProof) Add(clause []cnf.Lit) {
	for _, l := range clause {
		*p = append(append(*p, l.String()...), ' ')
	}
	*p = append(*p, "0\n"...)
}

func (p *textProof) Delete(clause []cnf.Lit) {
	*p = append(*p, "d "...)
	p.Add(clause)
}

func randomOptions(r *rand.Rand) Options {
	var opts Options
	option.Randomize(opts.Settings(), r.IntN)
	return opts
}

func describe(seed uint64, opts Options) string {
	return fmt.Sprint("seed ", seed, " ", strings.Join(option.Flags(opts.Settings()), " "))
}

// solveChecked solves f and checks the model or the proof.
func solveChecked(t *testing.T, f *cnf.Formula, opts Options, seed uint64) (cnf.Result, Stats) {
	t.Helper()
	defer reportSeed(t, seed, opts)
	var log textProof
	s := New(opts, Env{Proof: &log})
	s.AddFormula(f)
	result := s.Solve()
	if result == cnf.Sat {
		requireModel(t, f, s.Model())
	} else {
		require.NoError(t, checker.Refutation(f, log))
	}
	return result, s.Stats()
}

// reportSeed is deferred, and names the case that failed or panicked.
func reportSeed(t *testing.T, seed uint64, opts Options) {
	t.Helper()
	if cause := recover(); cause != nil {
		t.Log(describe(seed, opts))
		panic(cause)
	}
	if t.Failed() {
		t.Log(describe(seed, opts))
	}
}

func requireModel(t *testing.T, f *cnf.Formula, model cnf.Model) {
	t.Helper()
	index, found := model.Falsified(f)
	require.False(t, found, "clause %d is false", index)
}

// tally sums statistics under their JSON paths.
type tally map[string]int64

func (sums tally) add(stats Stats) { sums.addFields("", reflect.ValueOf(stats)) }

func (sums tally) addFields(prefix string, v reflect.Value) {
	for i := range v.NumField() {
		name := v.Type().Field(i).Tag.Get("json")
		switch field := v.Field(i); {
		case field.Kind() != reflect.Struct:
			sums[prefix+name] += field.Int()
		case name == "":
			sums.addFields(prefix, field)
		default:
			sums.addFields(prefix+name+".", field)
		}
	}
}
