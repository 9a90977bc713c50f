package dimacs_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/autark-sat/autark/internal/format/dimacs"
)

func looksLikeFormula(text, name string) bool {
	return dimacs.LooksLikeFormula(strings.NewReader(text), name)
}

func TestFormulasAreRecognised(t *testing.T) {
	for name, text := range silent {
		assert.True(t, looksLikeFormula(text, "out.drat"), name)
	}
	for _, c := range warnings {
		assert.True(t, looksLikeFormula(c.text, "out"), c.text)
	}
	for format, archive := range cleanArchives(t) {
		assert.True(t, looksLikeFormula(archive, "out"), format)
		assert.True(t, looksLikeFormula(archive[:20], "out"), format)
	}
	for _, text := range []string{
		"p wcnf 1 1\n1 1 0\n", "p inccnf\n", "1\n2\n0\n", "h 1 0\n2 -1 0\n",
		"1 0 -1 0\n", "1 0 2 3 0\n", "x1 2 0\n",
	} {
		assert.True(t, looksLikeFormula(text, "out"), text)
	}
	assert.True(t, looksLikeFormula("1 0\n0\n", "HEADLESS.CNF.GZ"))
}

func TestOutputsAreNotFormulas(t *testing.T) {
	for _, text := range []string{
		"", "0\n", "1 2 0\n-1 0\n0\n", "1 2 0\nd 1 2 0\n3 0\n", "5 d 1 2 0\n", "5 1 0 1 2 0\n6 0 5 3 4 0\n",
		"a\x02\x04\x00", "a\x0ap \x0a1 0\x0a\x00a\x00", "s SATISFIABLE\nv 1 0\n",
		"{\n  \"result\": \"SAT\",\n  \"cubes\": [\n    1,\n    2\n  ]\n}\n", "digraph tree {\n  0 -> 1;\n}\n",
		compress(t, "gzip", "1 0\n0\n"),
	} {
		assert.False(t, looksLikeFormula(text, "out"), "%q", text)
	}
	assert.False(t, looksLikeFormula("", "new.cnf"))
	assert.False(t, looksLikeFormula("1 2 0\n", "unfinished.drat"))
}
