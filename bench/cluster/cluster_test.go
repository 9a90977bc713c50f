//go:build linux

// Package cluster_test runs the cluster scripts. The schedulers are the stand-ins in testdata, unless -real is given.
package cluster_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/bench/gen"
	"github.com/autark-sat/autark/internal/checker"
)

func TestAKilledWorkerIsAllThatRunsAgain(t *testing.T) {
	forEachScript(t, gen.Pigeonhole(7), func(t *testing.T, s *site, script string) {
		s.write("kill-3", "")
		answer, started := s.conquer(script, 0)
		require.Equal(t, "s UNKNOWN\nc rerun 3/6 cut\n", answer)
		require.Len(t, started, s.shards)

		answer, started = s.conquer(script, 20)
		require.Equal(t, "s UNSATISFIABLE\n", answer)
		require.Equal(t, []string{"3"}, started)

		_, started = s.conquer(script, 20)
		require.Empty(t, started)
	})
}

func TestOnlyCheckedProofsCertify(t *testing.T) {
	forEachScript(t, gen.Pigeonhole(7), func(t *testing.T, s *site, script string) {
		s.shards, s.env = 4, append(s.env, "CERTIFY=0")
		s.conquer(script, 20)

		s.env = append(s.env, "CERTIFY=1")
		s.write("kill-1", "")
		s.write("damage-2", "")
		s.write("damage-3", "every time")
		answer, started := s.conquer(script, 0)
		require.Equal(t, "s UNKNOWN\nc rerun 1/4 cut\nc rerun 3/4 rejected\n", answer)
		require.ElementsMatch(t, []string{"1", "2", "3", "4", "2", "3"}, started)

		s.env = append(s.env, "PROOF_DIR=proofs")
		require.NoError(t, os.Remove(s.path("damage-3")))
		answer, started = s.conquer(script, 20)
		require.Equal(t, "s UNSATISFIABLE\n", answer)
		require.ElementsMatch(t, []string{"1", "3"}, started)
		s.run(0, "autark", "check", "--shard", "3/4", "f.icnf", "proofs/3.proof")
		require.Contains(t, s.run(20, "autark", "merge", "f.icnf", "out"), "c 4 of 4 shards have a verified proof")
	})
}

func TestTheFirstModelStopsTheRest(t *testing.T) {
	f := gen.Random(40, 60, 3, 1)
	forEachScript(t, f, func(t *testing.T, s *site, script string) {
		s.write("hang-2", "")
		answer, started := s.conquer(script, 10)
		_, err := checker.Check(f, strings.NewReader(answer), checker.Options{})
		require.NoError(t, err)
		require.Less(t, len(started), s.shards)
		require.NoFileExists(t, s.path("outlived"))
		s.run(0, "flock", "--timeout", "30", "hanging", "true")
	})
}

func TestFlagsReachTheShards(t *testing.T) {
	forEachScript(t, gen.Pigeonhole(8), func(t *testing.T, s *site, script string) {
		answer, _ := s.conquer(script, 0, "--conflicts", "0")
		require.Equal(t, s.shards, strings.Count(answer, "unsolved"))
	})
}

func TestSlurmAsSitesSetItUp(t *testing.T) {
	s := newSite(t, gen.Pigeonhole(5))
	s.env = append(s.env, "SBATCH_PARTITION=hidden", "SBATCH_EXPORT=NONE", "SQUEUE_PARTITION=local")
	if !*realSchedulers { // a real one needs an accounting database for this
		s.env = append(s.env, "SBATCH_CLUSTERS=far")
	}
	s.refuteAllBut(25_000, 1, 2, 4, 999, 1000, 1001, 25_000)
	_, started := s.conquer(source(t, "slurm.sh"), 20, "--threads", "2")
	require.ElementsMatch(t, []string{"1", "2", "4", "999", "1000", "1001", "25000"}, started)
	require.Equal(t, "2\n", s.read("cpus"))
}

func TestAModelStopsTheOtherArrays(t *testing.T) {
	s := newSite(t, gen.Random(40, 60, 3, 1))
	s.refuteAllBut(3000, 1, 2000, 3000)
	s.write("hang-2000", "")
	s.write("hang-3000", "")
	s.conquer(source(t, "slurm.sh"), 10)
	require.NoFileExists(t, s.path("outlived"))
	s.run(0, "flock", "--timeout", "30", "hanging", "true")
}

func TestBadArgumentsStartNothing(t *testing.T) {
	forEachScript(t, gen.Pigeonhole(3), func(t *testing.T, s *site, script string) {
		s.run(1, script, "f.icnf", "many", "out")
		s.run(1, script, "f.cnf", "2", "out")
		s.run(1, "env", "CERTIFY=please", script, "f.icnf", "2", "out")
		s.run(1, "env", "AUTARK=nowhere", script, "f.icnf", "2", "out")
		s.run(1, "env", "SBATCH_PARTITION=nowhere", source(t, "slurm.sh"), "f.icnf", "2", "out")
		require.NoFileExists(t, s.path("started"))
	})
}

func TestEstimate(t *testing.T) {
	s := newSite(t, gen.Pigeonhole(6))
	require.Regexp(t, `4 cubes .*\nestimate for 64 workers.*\nestimate for 1024`,
		s.run(0, source(t, "estimate.sh"), "f.cnf", "4"))

	play := func(cubes string) string {
		s.write("times", "plain 100 20 20\nsplit 1 0 0\n"+cubes)
		return s.run(0, "awk", "-f", source(t, "estimate.awk"), "times")
	}
	report := play(strings.Repeat("cube 0.5 0.5 20\n", 128))
	require.Contains(t, report, "64 workers: 3.00 s with the split, speed-up 40.0")
	require.Contains(t, report, "1024 workers: 2.00 s with the split, speed-up 60.0")
	require.Contains(t, play("cube 9 0 20\ncube 3 0 10\n"), "64 workers: 4.00 s")
}
