package report

import (
	"encoding/xml"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/tool/runner/results"
)

const header = "instance,solver,seed,result,cpu_seconds,wall_seconds,memory_mb,time_limit_seconds\n"

const race = `d/s.cnf,new,1,SAT,1,2,30,10
d/s.cnf,old,1,SAT,4,4,10,10
d/u.cnf,new,1,TIMEOUT,10,10,100,10
d/u.cnf,old,1,UNSAT,2,2,50,10
`

func file(t *testing.T, name, rows string) results.Table {
	table, err := results.Parse([]byte(header+rows), name)
	require.NoError(t, err)
	return table
}

func build(t *testing.T, o Options, files ...results.Table) *Report {
	r, err := New(files, o)
	require.NoError(t, err)
	return r
}

func summary(s Section, solver int) string { return strings.Join(s.Tables[0].Rows[solver], " ") }

func TestScoresAndFilters(t *testing.T) {
	for want, o := range map[string]Options{
		"new 1 1 0 0 0 10.50 3.50 0.25 to 10.00": {},
		"new 1 1 0 0 0 11.00 3.67 0.50 to 10.00": {Wall: true},
		"new 0 0 0 0 0 20.00 10.00 ":             {Answers: []cnf.Result{cnf.Unsat}},
		"new 1 1 0 0 0 1.00 0.25 ":               {Match: regexp.MustCompile(`s\.cnf`)},
		"new 1 1 0 0 0 2.00 0.50 ":               {Exclude: regexp.MustCompile(`/u`), Wall: true},
		"old 2 1 1 0 0 3.00 1.00 ":               {Solvers: []string{"old", "new"}},
	} {
		o.Baseline = "old"
		assert.Equal(t, want, summary(build(t, o, file(t, "a", race)).Sections[0], 0))
	}
	_, err := New([]results.Table{file(t, "a", race)}, Options{Baseline: "odd"})
	assert.ErrorContains(t, err, "there are new, old")
}

func TestMemoryWinsAndLosses(t *testing.T) {
	tables := build(t, Options{Baseline: "old", Top: 5}, file(t, "a", race)).Sections[0].Tables
	assert.Equal(t, []string{"new", "65.0", "100.0", "3.00", "s.cnf (30.0 against 10.0 MB)"}, tables[1].Rows[0])
	assert.Equal(t, [][]string{{"s.cnf", "SAT", "1.00", "4.00", "0.25", ""}}, tables[2].Rows)
	assert.Equal(t, [][]string{{"u.cnf", "UNSAT", "(0/1) 20.00", "2.00", "10.00", ""}}, tables[3].Rows)

	tables = build(t, Options{Baseline: "old", MemorySlack: 20}, file(t, "a", race)).Sections[0].Tables
	assert.Equal(t, "1.60", tables[1].Rows[0][3])
}

func TestAnUnfinishedRaceFavoursNobody(t *testing.T) {
	r := build(t, Options{}, file(t, "a", race+"d/s.cnf,new,2,SAT,1,1,1,10\nd/s.cnf,old,2,SA"))
	assert.Contains(t, summary(r.Sections[0], 0), "new 1 1 0 0 0 10.50")
	assert.Contains(t, r.Text(), "has not made them: 1.")
	assert.Contains(t, r.Text(), "cut short")
}

func TestFilesTogetherAndApart(t *testing.T) {
	other := file(t, "x/a.csv", "e/t.cnf,new,1,SAT,3,3,1,20\ne/t.cnf,old,1,SAT,6,6,1,20\n")
	r := build(t, Options{}, file(t, "a.csv", race), other)
	require.Len(t, r.Sections, 3)
	for i, par2 := range []string{"8.00", "10.50", "3.00"} {
		assert.Equal(t, par2, r.Sections[i].Tables[0].Rows[0][6])
	}
	assert.Contains(t, r.Sections[0].Notes, "The runs differ in their limits or in scrambling.")
	assert.NotEqual(t, r.Sections[1].Plots[0].Name, r.Sections[2].Plots[0].Name)
}

func TestTheSameSolverInTwoFilesIsTwoSolvers(t *testing.T) {
	r := build(t, Options{}, file(t, "a", "f,s,1,SAT,1,1,1,9\n"), file(t, "b", "f,s,1,UNSAT,2,2,1,9\n"))
	assert.Equal(t, "s@b 0 0 0 1 0 18.00 1.00 ", summary(r.Sections[0], 1))
}

func TestBootstrapCoversTheSamplingError(t *testing.T) {
	a, b := make([]float64, 400), make([]float64, 400)
	for i := range a {
		a[i], b[i] = float64(1+2*(i%2)), 1
	}
	low, high := bootstrap(a, b) // the mean is 2, with a standard error of 1/20
	assert.InDelta(t, 2-1.96/20, low, 0.012)
	assert.InDelta(t, 2+1.96/20, high, 0.012)
}

func TestNamesStayText(t *testing.T) {
	hostile := strings.NewReplacer("new", "../<script>|*$\x1b", "s.cnf", "<img src=x>\x07").Replace(race)
	r := build(t, Options{Baseline: "old", Top: 5, Formulas: true}, file(t, "<b>", hostile))
	page, err := r.HTML()
	require.NoError(t, err)
	assert.NotRegexp(t, "<script|<img|<b>", page)
	assert.Contains(t, page, "&lt;img src=x&gt;")
	assert.Equal(t, 2, strings.Count(page, "<svg"))
	assert.NotRegexp(t, `[^\\][<*$]`, r.Markdown())
	assert.NotRegexp(t, `[\x07\x1b]`, r.Text()+r.Markdown()+page)
	assert.True(t, IsRendered([]byte(page)) && IsRendered([]byte(r.Markdown())))
	for _, p := range r.Sections[0].Plots {
		assert.Regexp(t, `^[-a-z]+$`, p.Name)
		assert.NoError(t, xml.Unmarshal([]byte(p.SVG()), new(struct{})))
	}
}

func TestPlotsStaySmall(t *testing.T) {
	var rows strings.Builder
	for i := range 50 * 20 * 2 {
		fmt.Fprintf(&rows, "f%d,s%d,%d,SAT,%g,1,1,20\n", i%50, i/50%2, i/100, float64(i*37%199)/10)
	}
	for _, p := range build(t, Options{}, file(t, "a", rows.String())).Sections[0].Plots {
		assert.Less(t, len(p.SVG()), 16000, p.Name)
	}
}

func FuzzReport(f *testing.F) {
	f.Add(race)
	f.Add("f,a,1,SAT,0,0,0,\nf,b,1,SAT,0,0,0,\n")
	f.Add("f,a,1,TIMEOUT,0,0,0,1e12\nf,b,1,ERROR,0,0,0,1e-9\n")
	f.Add("/f,a,1,SAT,1,1,1,1\ng,b,1,WRONG,1,1,1,1\n")
	f.Fuzz(func(t *testing.T, rows string) {
		table, err := results.Parse([]byte(header+rows), "f")
		if err != nil || len(table.Rows) == 0 {
			return
		}
		page, err := build(t, Options{Top: 2, Formulas: true}, table).HTML()
		require.NoError(t, err)
		assert.NotRegexp(t, `<path d="[^"]*(NaN|Inf)`, page)
	})
}
