package process

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
)

func limitOf(files map[string]string) int64 {
	root := fstest.MapFS{}
	for name, text := range files {
		root[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return groupLimit(root)
}

func TestTheLowestGroupLimitCounts(t *testing.T) {
	assert.EqualValues(t, 2000, limitOf(map[string]string{
		"proc/self/cgroup":                        "0::/slurm/job/step\n",
		"sys/fs/cgroup/slurm/job/step/memory.max": "max\n",
		"sys/fs/cgroup/slurm/job/memory.max":      "2000\n",
		"sys/fs/cgroup/slurm/memory.max":          "9000\n",
	}))
	assert.EqualValues(t, 3000, limitOf(map[string]string{
		"proc/self/cgroup":                           "5:cpu:/other\n4:memory:/docker/unseen\n0::/\n",
		"sys/fs/cgroup/memory/memory.limit_in_bytes": "3000\n",
	}))
	assert.Zero(t, limitOf(map[string]string{
		"proc/self/cgroup":                           "4:memory:/\n",
		"sys/fs/cgroup/memory/memory.limit_in_bytes": "9223372036854771712\n",
	}))
	assert.Zero(t, limitOf(nil))
}
