package dimacs_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/format/dimacs"
)

const (
	head  = "p cnf 4 3\n"
	body  = "1 -2 0\n-1 2 3 0\n-4 0\n"
	clean = head + body
)

// read also reads the text a byte at a time, which keeps the scanner off its fast path, and wants the same result.
func read(t *testing.T, text string, options dimacs.Options) (*dimacs.File, error) {
	t.Helper()
	file, err := dimacs.Read(strings.NewReader(text), "f", options)
	if len(text) < 1<<12 {
		slow, slowErr := dimacs.Read(iotest.OneByteReader(strings.NewReader(text)), "f", options)
		require.Equal(t, err == nil, slowErr == nil)
		require.Equal(t, file, slow)
	}
	return file, err
}

func mustRead(t *testing.T, text string) *dimacs.File {
	t.Helper()
	file, err := read(t, text, dimacs.Options{Strict: true, Lines: true})
	require.NoError(t, err)
	return file
}

func show(t *testing.T, file *dimacs.File) string {
	t.Helper()
	var text strings.Builder
	require.NoError(t, dimacs.Write(&text, file))
	return text.String()
}

func replace(old, with string) string { return strings.ReplaceAll(clean, old, with) }

func encode(e encoding.Encoding) string {
	text, _ := e.NewEncoder().String("c caf\u00e9\n" + replace("-", "\u2212"))
	return text
}

var silent = map[string]string{
	"clean":               clean,
	"CR LF":               replace("\n", "\r\n"),
	"CR":                  "c old Mac\r" + replace("\n", "\r"),
	"CR CR LF":            replace("\n", "\r\r\n"),
	"line separators":     replace("\n", "\u2028"),
	"empty lines":         "\n\n" + replace("\n", " \n\t\n\f"),
	"tabs":                replace(" ", "\t"),
	"padding":             "  " + replace(" ", " \t  "),
	"no last line end":    strings.TrimSpace(clean),
	"one line":            head + strings.ReplaceAll(body, "\n", " "),
	"one word a line":     head + strings.ReplaceAll(body, " ", "\n"),
	"comments":            "c\ncomment\nc p cnf 9 9\n" + replace("\n", " c 1 0\nC---\n") + "c end",
	"comment in a clause": head + "1 c one\ncomment\n-2 0c two\n-1 2 3 0 comment\n-4 0",
	"comment encodings":   "c \xe9\x85 1 0\x00\x1a\xff \u2028 x\n" + clean,
	"long comment":        head + "c " + strings.Repeat("1 0 ", 100_000) + "\n" + body,
	"no projections":      "c ind is short for index\nc ind\nc p show -1 0\nc independent 1 0\n" + clean,
	"upper case":          strings.ToUpper(clean),
	"plus signs":          "p cnf +4 +3\n+1 -2 0\n-1 +2 +3 +0\n-4 0\n",
	"leading zeros":       "p cnf 04 03\n0000000001 -02 00\n-1 2 3 0\n-000000004 0\n",
	"byte-order marks":    "\ufeff" + head + "\ufeff" + body,
	"UTF-16LE":            encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16BE":            encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	"bare UTF-16LE":       encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
	"bare UTF-16BE":       encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
	"UTF-32LE":            encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
	"UTF-32BE":            encode(utf32.UTF32(utf32.BigEndian, utf32.UseBOM)),
	"no-break blanks":     replace(" ", "\u00a0"),
	"thin blanks":         replace(" ", "\u200b\u2009\u202f\u3000"),
	"en dashes":           replace("-", "\u2013"),
	"no-break hyphens":    replace("-", "\u2011"),
	"Windows-1252":        strings.NewReplacer(" ", "\xa0", "-", "\x96").Replace(clean),
	"SATLIB's end":        clean + "%\n0\n\n",
	"end with a remark":   clean + "% the end\n0\n",
	"Ctrl-Z":              strings.TrimSpace(clean) + "\x1a\x00junk",
}

func TestSpellingsAreReadSilently(t *testing.T) {
	for name, text := range silent {
		t.Run(name, func(t *testing.T) { assert.Equal(t, clean, show(t, mustRead(t, text))) })
	}
}

type verdict struct{ text, message string }

var warnings = []verdict{
	{body, "f:1: there is no header"},
	{body + "%\n0\n", "f:1: there is no header"},
	{"Timetable, week 3\n" + clean, "f:1: .*title"},
	{"c\n3-SAT instance\n=====\n\npigeons\n" + clean, "f:2: .*title"},
	{"2024 timetable\n" + clean, "f:1: .*title"},
	{"Week\n3\n" + clean, "f:1: .*title"},
	{"20240101120000\n" + clean, "f:1: .*title"},
	{"% in the style of TeX\n# or of the shell\n" + clean, "f:1: .*title"},
	{"A small example\nP vs NP\n" + clean, "f:1: .*title"},
	{"p cnf 2 3\n" + body, "f:1: .*2 variables.* up to 4 .*line 3"},
	{"p cnf 4 2\n" + body, "f:1: .*2 clauses, but there are 3$"},
	{"p cnf 0 0\n" + body, "f:1: .*0 variables.*, and 0 clauses"},
	{strings.TrimSuffix(clean, " 0\n"), "f:4: the last clause has no closing 0"},
	{strings.TrimSuffix(clean, "0\n") + "\nc end\n%\n0\n", "f:4: the last clause has no closing 0"},
}

func TestOdditiesGetOneWarning(t *testing.T) {
	for _, c := range warnings {
		t.Run(c.text, func(t *testing.T) {
			file, err := read(t, c.text, dimacs.Options{})
			require.NoError(t, err)
			assert.Equal(t, clean, show(t, file))
			require.Len(t, file.Warnings, 1)
			assert.Regexp(t, c.message, file.Warnings[0])
			_, err = read(t, c.text, dimacs.Options{Strict: true})
			assert.ErrorContains(t, err, file.Warnings[0])
		})
	}
}

func TestAStrayZeroIsPointedOut(t *testing.T) {
	file, err := read(t, clean+"0\n", dimacs.Options{})
	require.NoError(t, err)
	assert.Contains(t, file.Warnings[0], "line 5 is an empty clause")
}

var faults = []verdict{
	{"", "f: .*empty"},
	{"\ufeff \nc nothing\n", "f: .*empty"},
	{head + "1 -2\n-1 2 3\n-4\n", "f:2: .*no closing 0"},
	{head + "1 -2 0\n-1 2 3\n-4 0\n", "f:3: .*no closing 0"},
	{"1 -2\n-1 2 3\n-4\n", "f:1: .*no closing 0"},
	{clean + clean, "f:5: a second header.* line 1"},
	{body + head, "f:4: the header stands below clauses"},
	{head + "1 four 0\n", `f:2: expected a literal, found "four"`},
	{"p cnf 4 1\n1 cat 0\n2 0\n", `f:2: .*"cat"`},
	{"p cnf 4 1\r\n\r\n1-2 0\r\n", `f:3: .*"1-2"`},
	{"p cnf 4 1\r\r1 - 2 0\r", `f:3: .*"-"`},
	{head + "1 -0 0\n", `f:2: .*"-0"`},
	{head + "1.5 0\n", `f:2: .*"1.5"`},
	{head + "1,2,0\n", `f:2: .*"1,2,0"`},
	{head + "1 \u00e9\x1b 0\n", `f:2: .*"\\u00e9\\x1b"`},
	{"1 two 0\n3 0\n", `f:1: .*"two"`},
	{"1 0\n% remark\n2 0\n", `f:2: .*"%"`},
	{"just some words\n", `f:1: .*"just"`},
	{clean + "\x00\x00\x00", "f:5: .*binary"},
	{"\x7fELF\x02\x01\x01\n" + clean, "f:1: .*binary"},
	{head + "1073741824 0\n", "f:2: .*above the limit"},
	{head + "-4294967297 0\n", "f:2: .*above the limit"},
	{head + "18446744073709551617 0\n", "f:2: .*above the limit"},
	{head + strings.Repeat("9", 100_000), "f:2: .*above the limit"},
	{"p cnf 1073741824 0\n", "f:1: .*variables.*above the limit"},
	{"p cnf 1 99999999999999999999\n", "f:1: .*clauses.*above the limit"},
	{"p cnf 4\n3\n" + body, "f:1: .*number of clauses"},
	{"p cnf -4 3\n" + body, "f:1: .*number of variables"},
	{"p cnf 4 3 7\n" + body, `f:1: found "7" after the header`},
	{"p cfn 4 3\n" + body, `f:1: .*unknown format "cfn"`},
	{clean + "x1 2 0\n", "f:5: .*XOR"},
	{"x -1 2 0\n" + clean, "f:1: .*XOR"},
	{"p wcnf 2 1 9\n9 1 2 0\n", "f:1: .*WCNF"},
	{"c new style\nh 1 2 0\n3 -1 0\n", "f:2: .*WCNF"},
	{"3 -1 0\nh 1 2 0\n", "f:2: .*WCNF"},
	{head + "e 1 2 0\n" + body, "f:2: .*QDIMACS"},
	{head + "a 1 0\n" + body, "f:2: .*QDIMACS"},
	{"p edge 2 1\ne 1 2\n", "f:1: .*graph"},
	{"p knf 2 1\nk 2 1 2 0\n", "f:1: .*cardinality"},
	{"1 2 0\nd 1 2 0\n", "f:2: .*proof"},
	{"s SATISFIABLE\nv 1 0\n", "f:1: .*solver's output"},
	{"\n<!DOCTYPE html>\n<title>Not found</title>\n", "f: .*web page"},
	{"<html><pre>\n" + clean + "</pre></html>\n", "web page"},
	{"version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", "f: .*Git LFS"},
	{"PK\x03\x04\x14\x00", "f: .*zip"},
	{"f.cnf" + strings.Repeat("\x00", 252) + "ustar\x00", "f: .*tar"},
	{"%PDF-1.7\n", "f: .*PDF"},
	{"(set-logic QF_BV)\n", "f: .*SMT"},
	{"* #variable= 2 #constraint= 1\n+1 x1 >= 1;\n", "f: .*OPB"},
	{"aag 1 1 0 1 0\n2\n2\n", "f: .*AIGER"},
	{"{1} 1 2 0\n", "f:1: .*group file"},
	{"p gcnf 2 2 1\n{1} 1 0\n2 0\n", "f:3: .*no group"},
	{"p gcnf 2 1 1\n{-1} 1 0\n", "f:2: expected a group"},
	{"p gcnf 2 1 1\n{1 1 0\n", "f:2: expected a group"},
	{"p gcnf 2 1 1\n{1}", "f:2: .*cut short"},
	{"p gcnf 2 1 1\n{1}\n", "f:2: .*cut short"},
	{"p inccnf\n1 0\na 1", "f:3: .*cube has no closing 0"},
}

func TestFaultsAreErrorsEvenIfRelaxed(t *testing.T) {
	for _, c := range faults {
		t.Run(c.message, func(t *testing.T) {
			for _, relaxed := range []bool{false, true} {
				_, err := read(t, c.text, dimacs.Options{Relaxed: relaxed})
				require.Error(t, err, c.text)
				assert.Regexp(t, c.message, err.Error())
			}
		})
	}
}

func TestRelaxedAcceptsWhatMayBeCut(t *testing.T) {
	for _, c := range []verdict{
		{"p cnf 4 9\n" + body, "f:1: the header says 9 clauses, but the file has only 3"},
		{"p cnf 4 4294967295\n" + body, "f:1: the header says 4294967295 clauses"},
		{"p cnf 4 9\n1\n-2 0\n-1 2 3 0\n-4 0\n", "line 2 has no closing 0"},
	} {
		_, err := read(t, c.text, dimacs.Options{})
		assert.ErrorContains(t, err, c.message)
		assert.ErrorContains(t, err, "--relaxed")
		file, err := read(t, c.text, dimacs.Options{Relaxed: true})
		require.NoError(t, err)
		assert.Equal(t, clean, show(t, file))
		assert.Len(t, file.Warnings, 1)
	}
}

func TestNoCutFileIsReadSilently(t *testing.T) {
	for _, text := range []string{"p cnf 12 2\n-12 3 0\n10 -11 0", "p gcnf 12 2 10\n{1} -12 3 0\n{10} 10 -11 0"} {
		for length := range len(text) {
			file, err := read(t, text[:length], dimacs.Options{})
			assert.True(t, err != nil || len(file.Warnings) > 0, "%q", text[:length])
		}
	}
	for _, text := range []string{"1 0\n2 3", "p inccnf\n1 0\n2 3", "p cnf 3 1\n1 0\n2 3"} {
		_, err := read(t, text, dimacs.Options{})
		assert.ErrorContains(t, err, "no closing 0")
	}
}

func TestGroupsCubesProjectionsAndLines(t *testing.T) {
	groups := mustRead(t, "p gcnf 3 3 5\n{0} 1 0\n\n{ 2 }2\n3 0 {1} 0\n")
	assert.Equal(t, "p gcnf 3 3 5\n{0} 1 0\n{2} 2 3 0\n{1} 0\n", show(t, groups))
	assert.Equal(t, []int{2, 4, 5}, groups.Lines)
	assert.Equal(t, "p gcnf 3 1 5\n{2} 2 3 0\n", show(t, groups.Select([]int{1})))

	const incremental = "p inccnf\na 0\n1 2 0\na -1 5 0\n-2 0\na 3 0\n"
	cubes := mustRead(t, incremental)
	assert.Equal(t, dimacs.Cube{Lits: cnf.Lits(-1, 5), Clauses: 1}, cubes.Cubes[1])
	assert.Equal(t, 5, cubes.Formula.Vars)
	assert.Equal(t, incremental, show(t, cubes))

	assert.Nil(t, mustRead(t, clean).Projection)
	assert.Equal(t, []cnf.Var{}, mustRead(t, "c ind 0\n"+clean).Projection)
	assert.Equal(t, []cnf.Var{0, 2, 3}, mustRead(t, "c ind 4 1 0\n"+clean+"c p show 3 1 99 0\n").Projection)
}

func TestSparseVariablesBecomeDense(t *testing.T) {
	const text = "p inccnf\nc p show 70000 1073741823 0\n-1073741823 5 0\na -64 0\n"
	file, err := read(t, text, dimacs.Options{Extra: cnf.Lits(-1025)})
	require.NoError(t, err)
	assert.Equal(t, cnf.FromClauses([]int{-5, 1}), file.Formula)
	assert.Equal(t, cnf.Sparse([]cnf.Var{4, 63, 1024, 69999, cnf.MaxVariable - 1}, cnf.MaxVariable), file.Numbering)
	assert.Equal(t, text, show(t, file))
}

func allocatedByReading(t *testing.T, text string) (*dimacs.File, float64) {
	t.Helper()
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	file, err := dimacs.Read(strings.NewReader(text), "f", dimacs.Options{Relaxed: true})
	runtime.ReadMemStats(&after)
	require.NoError(t, err)
	return file, float64(after.TotalAlloc - before.TotalAlloc)
}

func TestMemoryFollowsTheContent(t *testing.T) {
	for _, text := range []string{"p cnf 200000000 1\n200000000 0\n", "p cnf 200000000 2000000000\n1 0\n"} {
		file, allocated := allocatedByReading(t, text)
		assert.Equal(t, 1, file.Formula.Vars)
		assert.Equal(t, 200_000_000, file.Numbering.Max())
		assert.Less(t, allocated, 3e6)
	}
	const clauses = 500_000
	file, allocated := allocatedByReading(t, fmt.Sprintln("p cnf 3", clauses)+strings.Repeat("1 -2 3 0\n", clauses))
	assert.Less(t, allocated, 1.35*4*float64(file.Formula.Len()+file.Formula.Literals()))
}

// The text spans several buffers, and has numbers of every length.
func TestRandomFormulasSurviveWritingAndReading(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, bits := range []int{3, 15, 30} {
		want := &cnf.Formula{}
		for range 10_000 {
			clause := make([]cnf.Lit, random.IntN(8))
			for i := range clause {
				clause[i] = cnf.Var(random.IntN(2<<random.IntN(bits) - 1)).Lit(random.IntN(2) == 0)
			}
			want.Add(clause...)
		}
		text := show(t, &dimacs.File{Formula: want})
		for _, spelling := range []string{text, strings.NewReplacer(" ", "\u00a0\t", "\n", "\r\n").Replace(text)} {
			file := mustRead(t, spelling)
			require.Equal(t, want, file.Numbering.UserFormula(file.Formula))
			assert.Equal(t, want.Len()+1, file.Lines[want.Len()-1])
		}
	}
}

func TestAFailingSourceIsAnError(t *testing.T) {
	source := io.MultiReader(strings.NewReader(clean), iotest.ErrReader(io.ErrNoProgress))
	_, err := dimacs.Read(source, "f", dimacs.Options{})
	assert.EqualError(t, err, "f: "+io.ErrNoProgress.Error())
}

func TestStopEndsABlockedRead(t *testing.T) {
	var stop atomic.Bool
	source, feed := io.Pipe()
	t.Cleanup(func() { _ = feed.Close() })
	go func() {
		_, _ = io.WriteString(feed, clean)
		stop.Store(true)
	}()
	_, err := dimacs.Read(source, "f", dimacs.Options{Stop: &stop})
	assert.Equal(t, dimacs.ErrStopped, err)
}
