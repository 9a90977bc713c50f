package benchcli

import (
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/autark-sat/autark/internal/tool/runner/results"
)

// warnOfLookalikes points out names of solvers that differ as if a spreadsheet had corrected one of them.
func warnOfLookalikes(tables []results.Table, warn func(string)) {
	first, seen := map[string]string{}, map[string]bool{}
	for _, table := range tables {
		for _, row := range table.Rows {
			name := norm.NFC.String(row.Solver)
			if seen[name] {
				continue
			}
			seen[name] = true
			plain := strings.ToLower(strings.Trim(norm.NFKC.String(name), " ."))
			if other, taken := first[plain]; taken {
				warn(fmt.Sprintf("%s: %q and %q look alike, but count as two solvers", table.Name, other, name))
			} else {
				first[plain] = name
			}
		}
	}
}
