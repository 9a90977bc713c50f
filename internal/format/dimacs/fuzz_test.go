package dimacs_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/format/dimacs"
)

// FuzzRead wants a one-line error, or else a file that the fast and the slow path agree on and that can be written
// and read again.
func FuzzRead(f *testing.F) {
	for _, text := range silent {
		f.Add(text[:min(len(text), 200)], false)
	}
	for _, c := range append(warnings, faults...) {
		f.Add(c.text[:min(len(c.text), 200)], true)
	}
	for _, archive := range cleanArchives(f) {
		f.Add(archive, false)
	}
	f.Add("p gcnf 3 2 1\nc ind 2 0\n{0} 1 -2 0\n{1} 99999999 0\n", false)
	f.Add("p inccnf\n12345678 -123456789 0\na -1 0\n", false)
	f.Fuzz(func(t *testing.T, text string, relaxed bool) {
		file, err := read(t, text, dimacs.Options{Relaxed: relaxed, Lines: true})
		guarded := looksLikeFormula(text, "f")
		if err != nil {
			var fault *dimacs.Error
			require.ErrorAs(t, err, &fault)
			require.False(t, strings.ContainsFunc(err.Error(), func(r rune) bool { return r < ' ' || r > '~' }), err)
			return
		}
		require.True(t, guarded || len(file.Warnings) > 0, "a flawless formula could be overwritten")
		require.Len(t, file.Lines, file.Formula.Len())
		for _, clause := range file.Formula.All() {
			for _, l := range clause {
				require.Less(t, int(l.Var()), file.Formula.Vars)
			}
		}
		written := show(t, file)
		require.Equal(t, written, show(t, mustRead(t, written)))
	})
}
