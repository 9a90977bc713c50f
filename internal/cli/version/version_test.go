package version

import (
	"runtime/debug"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestStampedCommit(t *testing.T) {
	revision := debug.BuildSetting{Key: "vcs.revision", Value: "0123456789abcdef0123"}
	assert.Empty(t, stampedCommit(nil))
	assert.Equal(t, "0123456789ab", stampedCommit([]debug.BuildSetting{revision, {Key: "vcs.modified", Value: "false"}}))
	assert.Equal(t, "0123456789ab-dirty",
		stampedCommit([]debug.BuildSetting{revision, {Key: "vcs.modified", Value: "true"}}))
}

func TestLinkedCommitComesFirst(t *testing.T) {
	commit = "abc"
	t.Cleanup(func() { commit = "" })
	assert.Equal(t, Number()+" (commit abc)", String())
}
