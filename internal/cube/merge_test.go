package cube

import (
	"crypto/sha256"
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

// sample has the models 1 2 3 and 1 -2 3, both in its second cube.
const sample = "p inccnf\n1 2 0\n1 -2 0\n-1 3 0\na -1 0\na 1 0\n"

func parse(t testing.TB, text string) *dimacs.File {
	t.Helper()
	file, err := dimacs.Read(strings.NewReader(text), "sample", dimacs.Options{})
	require.NoError(t, err)
	return file
}

// output spells out the stored format, so that a change to it fails here.
func output(icnf, shard, answer string) string {
	return fmt.Sprintf("c shard %[1]s begin %[2]x\n%[3]s\nc shard %[1]s end %[2]x\n",
		shard, sha256.Sum256([]byte(icnf)), answer)
}

func refutation(shard string) string { return output(sample, shard, "s UNSATISFIABLE") }

func merged(t testing.TB, icnf string, shards int, outputs ...string) Verdict {
	t.Helper()
	m := NewMerger(parse(t, icnf))
	for _, text := range outputs {
		_, err := m.Read(strings.NewReader(text))
		require.NoError(t, err)
	}
	return m.Verdict(shards)
}

func TestStateOfOneShard(t *testing.T) {
	second := func(answer string) string { return output(sample, "2/2", answer) }
	begin, _, _ := strings.Cut(refutation("2/2"), "\n")
	_, tailOfFirst, _ := strings.Cut(refutation("1/2"), "\n")
	for text, want := range map[string]State{
		"":                                 Missing,
		"s UNSATISFIABLE\n":                Missing,
		refutation("2/3"):                  Missing,
		strings.Repeat("x", 2*longestLine): Missing,
		output(sample+"a 2 0\n", "2/2", "s UNSATISFIABLE"): Foreign,
		begin + "\n" + tailOfFirst:                         Cut,
		second("c nothing"):                                Damaged,
		second("s UNSAT"):                                  Damaged,
		second("s UNKNOWN\ns UNSATISFIABLE"):               Damaged,
		second("s UNSATISFIABLE\nv 1 2 3 0"):               Damaged,
		second("s SATISFIABLE"):                            BadModel,
		second("s SATISFIABLE\nv 1 2 -3 0"):                BadModel,
		second("s SATISFIABLE\nv 1 2 3"):                   BadModel,
		second("s SATISFIABLE\nv 1 2 3 4 0"):               BadModel,
		second("s SATISFIABLE\nv 1 x 3 0"):                 BadModel,
		second("s SATISFIABLE\nv 1 0 3 0"):                 BadModel,
		second("s UNKNOWN"):                                Unsolved,
	} {
		v := merged(t, sample, 2, refutation("1/2"), text)
		require.Equal(t, Verdict{Shards: 2, Rerun: []Pending{{Shard{2, 2}, want}}}, v, "%.200q", text)
	}
}

func TestTheCheckerOutranksTheShards(t *testing.T) {
	checked := func(icnf, shard, word string) string {
		return fmt.Sprintf("c shard %s %s %x\ns WHATEVER\n", shard, word, sha256.Sum256([]byte(icnf)))
	}
	first := refutation("1/2") + checked(sample, "1/2", "verified")
	rejected := refutation("2/2") + checked(sample, "2/2", "rejected")
	require.Equal(t, Verdict{Result: cnf.Unsat, Shards: 2, Certified: 1}, merged(t, sample, 0, first, refutation("2/2")))
	require.Equal(t, []Pending{{Shard{2, 2}, Rejected}}, merged(t, sample, 0, first, rejected, refutation("2/2")).Rerun)

	for text, want := range map[string][]Pending{
		refutation("2/2"): {{Shard{2, 2}, Unchecked}},
		refutation("2/2") + checked(sample+"a 2 0\n", "2/2", "verified"): {{Shard{2, 2}, Unchecked}},
		refutation("2/2") + checked(sample, "2/3", "verified"):           {{Shard{2, 2}, Unchecked}},
		rejected: {{Shard{2, 2}, Rejected}},
		rejected + checked(sample, "2/2", "verified"): nil,
	} {
		m := NewMerger(parse(t, sample))
		m.NeedsProofs = true
		_, err := m.Read(strings.NewReader(first + text))
		require.NoError(t, err)
		require.Equal(t, want, m.Verdict(0).Rerun, text)
	}
}

func TestEveryCutIsNoticed(t *testing.T) {
	for _, whole := range []string{refutation("2/2"), output(sample, "2/2", "s SATISFIABLE\nv 1 2 3 0")} {
		for size := range len(whole) - 1 {
			v := merged(t, sample, 0, whole[:size]+refutation("1/2"))
			require.Equal(t, cnf.Unknown, v.Result, whole[:size])
			require.Len(t, v.Rerun, 1, whole[:size])
		}
		require.NotEqual(t, cnf.Unknown, merged(t, sample, 0, whole+refutation("1/2")).Result)
	}
}

func TestOneCheckedModelIsEnough(t *testing.T) {
	const answer = "s SATISFIABLE\r\nslurmd: noise\nv 1 -2\nv 3 0"
	v := merged(t, sample, 0, output(sample, "2/2", answer))
	require.Equal(t, Verdict{Result: cnf.Sat, Model: cnf.Model{true, false, true}, Shards: 2}, v)
	require.Equal(t, cnf.Unknown, merged(t, sample, 0, output(sample, "1/2", answer)).Result, "not in its cube")

	const growing = "p inccnf\n1 2 0\na 1 0\n-1 0\na 1 0\n"
	require.Equal(t, cnf.Sat, merged(t, growing, 0, output(growing, "1/2", "s SATISFIABLE\nv 1 2 0")).Result)
	require.Equal(t, cnf.Unknown, merged(t, growing, 0, output(growing, "2/2", "s SATISFIABLE\nv 1 2 0")).Result)
}

func TestUnsatisfiableNeedsOneWholeDivision(t *testing.T) {
	timedOut := output(sample, "2/2", "s UNKNOWN")
	require.Equal(t, Verdict{}, merged(t, sample, 0))
	require.Equal(t, Verdict{}, merged(t, sample, 0, output("other", "1/1", "s UNSATISFIABLE")))
	require.Equal(t, cnf.Unknown, merged(t, sample, 0, refutation("1/2"), refutation("1/2")).Result)
	require.Equal(t, cnf.Unsat,
		merged(t, sample, 0, refutation("2/2"), timedOut, refutation("1/2"), refutation("1/3")).Result)
	require.Equal(t, Verdict{Shards: 3, Rerun: []Pending{{Shard{1, 3}, Missing}}},
		merged(t, sample, 0, refutation("1/2"), refutation("2/3"), refutation("3/3")))
}

func TestAFailedReadIsAnError(t *testing.T) {
	_, err := NewMerger(parse(t, sample)).Read(iotest.ErrReader(iotest.ErrTimeout))
	require.ErrorIs(t, err, iotest.ErrTimeout)
}

func TestLabelsIgnoreLayout(t *testing.T) {
	label := Label{Shard{1, 2}, Digest(parse(t, "c ind 1 0\n"+strings.ReplaceAll(sample, " 0\n", "  0\r\nc x\n")))}
	require.Equal(t, refutation("1/2"), "c "+label.Begin()+"\ns UNSATISFIABLE\nc "+label.End()+"\n")
}

func TestShardsShareOutTheCubes(t *testing.T) {
	file := parse(t, "p inccnf\n1 2 3 0\na 1 0\na 2 0\na 3 0\n")
	require.Equal(t, []dimacs.Cube{file.Cubes[0], file.Cubes[2]}, Shard{1, 2}.Cubes(file))
	require.Equal(t, file.Cubes[1:2], Shard{2, 2}.Cubes(file))
	require.Empty(t, Shard{4, 4}.Cubes(file))
	require.Equal(t, []dimacs.Cube{{Clauses: 1}}, Shard{1, 2}.Cubes(parse(t, "p inccnf\n1 0\n")))

	for _, text := range []string{"", "1", "0/2", "3/2", "-1/2", "1/0", "1/2/3", "a/b", "1/9999999", "1 /2"} {
		_, err := ParseShard(text)
		require.Error(t, err, text)
	}
}

func FuzzMerge(f *testing.F) {
	f.Add(refutation("1/2") + refutation("2/2"))
	f.Add(refutation("1/3") + output(sample, "2/3", "s UNKNOWN"))
	f.Add(output(sample, "2/2", "s SATISFIABLE\nv 1 -2 3 0"))
	f.Add(output(sample, "1/1", "s SATISFIABLE\nv -9223372036854775808 0"))
	file := parse(f, sample)
	f.Fuzz(func(t *testing.T, text string) {
		switch v := merged(t, sample, 0, text); v.Result {
		case cnf.Sat:
			_, falsified := v.Model.Falsified(file.Formula)
			require.False(t, falsified, text)
		case cnf.Unsat:
			require.GreaterOrEqual(t, strings.Count(text, "UNSATISFIABLE"), v.Shards-v.Certified)
			require.GreaterOrEqual(t, strings.Count(text, Digest(file)), 2*v.Shards-v.Certified)
		case cnf.Unknown:
			require.Equal(t, v.Shards > 0, len(v.Rerun) > 0)
		}
	})
}
