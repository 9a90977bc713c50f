package simplify

import (
	"testing"

	"github.com/stretchr/testify/require"
)

func TestGateTableKeepsItsEntriesAsItGrows(t *testing.T) {
	const gates = 5000
	table := newGateTable(0)
	for id := range uint32(gates) {
		entry := table.entry(uint64(id))
		require.EqualValues(t, noGate, entry.gate)
		entry.gate = id
	}
	for id := range uint32(gates) {
		require.Equal(t, id, table.entry(uint64(id)).gate)
	}
}
