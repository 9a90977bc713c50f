package proof_test

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/checker"
	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/proof"
)

func written(t *testing.T, format proof.Format, numbering cnf.Numbering, steps func(*proof.Writer)) string {
	t.Helper()
	var out bytes.Buffer
	w := proof.NewWriter(&out, format, numbering)
	steps(w)
	require.NoError(t, w.Close())
	assert.Equal(t, int64(out.Len()), w.Stats().Bytes)
	return out.String()
}

func swap(a, b int) []proof.Mapping {
	l := cnf.Lits(a, b)
	return []proof.Mapping{{From: l[0], To: l[1]}, {From: l[1], To: l[0]}}
}

func TestEncodings(t *testing.T) {
	for _, c := range []struct {
		step         func(*proof.Writer)
		text, binary string
	}{
		{func(w *proof.Writer) { w.Add(nil) }, "0\n", "a\x00"},
		{func(w *proof.Writer) { w.Add(cnf.Lits(129, -8191)) }, "129 -8191 0\n", "a\x82\x02\xff\x7f\x00"},
		{func(w *proof.Writer) { w.Delete(cnf.Lits(-63, -8193)) }, "d -63 -8193 0\n", "d\x7f\x83\x80\x01\x00"},
		{func(w *proof.Writer) { w.Add(cnf.Lits(-cnf.MaxVariable)) }, "-1073741823 0\n", "a\xff\xff\xff\xff\x07\x00"},
		{
			func(w *proof.Writer) { w.AddWitnessed(cnf.Lits(-3, -2), proof.Witness{True: cnf.Lits(-2, 1, -3, 4)}) },
			"-3 -2 -3 -2 1 4 0\n", "a\x07\x05\x07\x05\x02\x08\x00",
		},
		{
			func(w *proof.Writer) {
				w.AddWitnessed(cnf.Lits(-1), proof.Witness{True: cnf.Lits(-1, 2), Mapped: swap(11, 12)})
			},
			"-1 -1 2 -1 11 12 12 11 0\n", "a\x03\x03\x04\x03\x16\x18\x18\x16\x00",
		},
	} {
		assert.Equal(t, c.text, written(t, proof.Format{DSR: true}, cnf.Numbering{}, c.step))
		assert.Equal(t, c.binary, written(t, proof.Format{DSR: true, Binary: true}, cnf.Numbering{}, c.step))
	}
}

func TestOwnVariablesGetNumbersAboveTheUsers(t *testing.T) {
	text := written(t, proof.Format{}, cnf.Sparse([]cnf.Var{6, 499}, 1000), func(w *proof.Writer) {
		w.Add(cnf.Lits(-3, 1, -2, 4))
	})
	assert.Equal(t, "-1001 7 -500 1002 0\n", text)
}

func TestCheckerAcceptsASubstitution(t *testing.T) {
	twoPigeonsTwoHoles := cnf.FromClauses([]int{1, 2}, []int{3, 4}, []int{-1, -3}, []int{-2, -4})
	for _, binary := range []bool{false, true} {
		check := func(mapped []proof.Mapping) error {
			text := written(t, proof.Format{DSR: true, Binary: binary}, cnf.Numbering{}, func(w *proof.Writer) {
				w.AddWitnessed(cnf.Lits(-1), proof.Witness{True: cnf.Lits(-1, 3), Mapped: mapped})
			})
			return checker.Derivation(twoPigeonsTwoHoles, []byte(text))
		}
		assert.NoError(t, check(swap(2, 4)))
		assert.Error(t, check(nil))
	}
}

func TestStepsMayBeLongerThanTheBuffer(t *testing.T) {
	const length = 100_000
	text := written(t, proof.Format{}, cnf.Numbering{}, func(w *proof.Writer) { w.Delete(make([]cnf.Lit, length)) })
	assert.Equal(t, "d "+strings.Repeat("1 ", length)+"0\n", text)
}

func TestDRATHasNoWitnesses(t *testing.T) {
	w := proof.NewWriter(io.Discard, proof.Format{}, cnf.Numbering{})
	assert.NotImplements(t, (*proof.WitnessLog)(nil), w.Log())
	assert.Implements(t, (*proof.WitnessLog)(nil), proof.NewWriter(nil, proof.Format{DSR: true}, cnf.Numbering{}).Log())
	w.AddWitnessed(cnf.Lits(1), proof.Witness{True: cnf.Lits(1, 2)})
	assert.ErrorIs(t, w.Flush(), proof.ErrWitnessInDRAT)
}

var errFull = errors.New("the disk is full")

type disk struct {
	writes           int
	onWrite, onClose error
}

func (d *disk) Write(p []byte) (int, error) {
	if d.writes++; d.onWrite != nil {
		return 0, d.onWrite
	}
	return len(p), nil
}

func (d *disk) Close() error { return d.onClose }

func TestTheFirstErrorIsReportedOnceAndKept(t *testing.T) {
	out := &disk{onWrite: errFull, onClose: io.ErrClosedPipe}
	w := proof.NewWriter(out, proof.Format{}, cnf.Numbering{})
	var reported []error
	w.OnError = func(err error) { reported = append(reported, err) }
	for range 100_000 {
		w.Add(cnf.Lits(1, 2))
	}
	assert.ErrorIs(t, w.Err(), errFull)
	assert.ErrorIs(t, w.Close(), errFull)
	assert.Equal(t, []error{errFull}, reported)
	assert.Equal(t, 1, out.writes)
}

func TestCloseReportsLateErrors(t *testing.T) {
	for _, out := range []*disk{{onWrite: errFull}, {onClose: errFull}} {
		w := proof.NewWriter(out, proof.Format{}, cnf.Numbering{})
		w.Add(nil)
		assert.ErrorIs(t, w.Close(), errFull)
	}
}

func TestStepsAllocateNothing(t *testing.T) {
	clause, witness := cnf.Lits(1, -20_000, cnf.MaxVariable), proof.Witness{True: cnf.Lits(1), Mapped: swap(2, 3)}
	for _, binary := range []bool{false, true} {
		w := proof.NewWriter(io.Discard, proof.Format{DSR: true, Binary: binary}, cnf.Numbering{})
		assert.Zero(t, testing.AllocsPerRun(10_000, func() {
			w.Add(clause)
			w.AddWitnessed(clause, witness)
			w.Delete(clause)
		}))
	}
}
