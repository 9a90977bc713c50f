package circuit

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestGateTableKeepsEveryGateOfAHashAsItGrows(t *testing.T) {
	const hashes = 5000
	table := newGateTable(0)
	for range 2 {
		for gate := range uint32(2 * hashes) {
			table.add(uint64(gate%hashes), gate)
		}
	}
	for gate := range uint32(hashes) {
		assert.ElementsMatch(t, []uint32{gate, gate + hashes}, slices.Collect(table.candidates(uint64(gate))))
	}
	assert.Empty(t, slices.Collect(table.candidates(hashes)))
}
