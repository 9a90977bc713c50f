package dimacs_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

// endless repeats a text for ever.
type endless struct {
	text string
	next int
}

func (e *endless) Read(p []byte) (int, error) {
	for i := range p {
		p[i], e.next = e.text[e.next], (e.next+1)%len(e.text)
	}
	return len(p), nil
}

func TestReadingEndsAtTheSizeLimit(t *testing.T) {
	for _, c := range []struct{ header, repeated, place string }{
		{"p cnf 3 5\n", "1 -2 3 0\n", "f:1002:"},
		{"", "0\n", "f:2001:"},
		{"p cnf 3 1\n", "1 -2 3 ", "f:2:"},
		{"p gcnf 3 5 1\n", "{1} 1 -2 3 0\n", "f:1002:"},
		{"p inccnf\na ", "1 -2 3 ", "f:2:"},
	} {
		source := io.MultiReader(strings.NewReader(c.header), &endless{text: c.repeated})
		_, err := dimacs.Read(source, "f", dimacs.Options{}.WithMaxWords(6000))
		require.ErrorContains(t, err, c.place, c.repeated)
		require.ErrorContains(t, err, "above the limit of 8 GB", c.repeated)
	}
}

func TestTheSizeLimitIsExact(t *testing.T) {
	for length := 1; length < 12; length++ {
		line := ""
		for v := range length {
			line += fmt.Sprint(v+1, " ")
		}
		for _, prefix := range []string{"", "x"} {
			text, options := fmt.Sprintf("p cnf 11 2\n1 2 0\n%s%s0\n", prefix, line), dimacs.Options{XOR: true}
			file, err := read(t, text, options)
			require.NoError(t, err)
			words := cnf.ClauseWords*file.Formula.Len() + file.Formula.Literals()
			_, err = read(t, text, options.WithMaxWords(words))
			require.NoError(t, err, text)
			_, err = read(t, text, options.WithMaxWords(words-1))
			require.ErrorContains(t, err, "above the limit", text)
		}
	}
}
