package results

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/option"
)

// column ties a name in the header to a field of a row.
type column struct {
	name     string
	required bool
	cell     func(*Row) cell
}

// columns is the file format. Files outlive releases, so a column may be added, as optional, but never
// renamed, removed or given another meaning.
var columns = []column{
	{"instance", true, func(r *Row) cell { return text(&r.Instance) }},
	{"solver", true, func(r *Row) cell { return text(&r.Solver) }},
	{"seed", false, func(r *Row) cell { return count(&r.Seed) }},
	{"result", true, func(r *Row) cell { return word(&r.Result, Sat, Unsat, Timeout, Unknown, Error, Wrong) }},
	{"cpu_seconds", true, func(r *Row) cell { return number(&r.CPU, 4) }},
	{"wall_seconds", true, func(r *Row) cell { return number(&r.Wall, 4) }},
	{"memory_mb", true, func(r *Row) cell { return number(&r.Memory, 1) }},
	{"conflicts", false, func(r *Row) cell { return count(&r.Conflicts) }},
	{"answer", false, func(r *Row) cell { return answer(&r.Answer) }},
	{"known_answer", false, func(r *Row) cell { return answer(&r.Known) }},
	{"model", false, func(r *Row) cell { return word(&r.Model, Verified, Invalid) }},
	{"note", false, func(r *Row) cell { return text(&r.Note) }},
	{"time_limit_seconds", false, func(r *Row) cell { return number(&r.TimeLimit, -1) }},
	{"memory_limit_mb", false, func(r *Row) cell { return count(&r.MemoryLimit) }},
	{"scrambled", false, func(r *Row) cell { return flag(&r.Scrambled) }},
	{"command", false, func(r *Row) cell { return text(&r.Command) }},
	{"program_hash", false, func(r *Row) cell { return text(&r.ProgramHash) }},
	{"formula_hash", false, func(r *Row) cell { return text(&r.FormulaHash) }},
	{"stats", false, func(r *Row) cell { return text(&r.Stats) }},
}

// withoutUnit strips a cell of blanks, and of the unit that ends the name of its column.
func (c column) withoutUnit(text string) string {
	unit := c.name[strings.LastIndex(c.name, "_")+1:]
	for _, spelling := range map[string][]string{"mb": {"mb"}, "seconds": {"seconds", "sec", "s"}}[unit] {
		if number, found := strings.CutSuffix(strings.ToLower(strings.TrimSpace(text)), spelling); found {
			return strings.TrimSpace(number)
		}
	}
	return strings.TrimSpace(text)
}

// cell converts one field to and from text. An empty cell is the zero value, and is not parsed.
type cell struct {
	format   func() string
	parse    func(string) error
	verbatim bool // it is the user's text, in which blanks and commas stay
	whole    bool // it is a whole number
}

func text(p *string) cell {
	return cell{
		format:   func() string { return protect(*p) },
		parse:    func(s string) error { *p = unprotect(s); return nil },
		verbatim: true,
	}
}

func word[T ~string](p *T, words ...T) cell {
	return cell{
		format: func() string { return string(*p) },
		parse: func(s string) error {
			i := slices.IndexFunc(words, func(word T) bool { return strings.EqualFold(s, string(word)) })
			if i < 0 {
				return fmt.Errorf("is not one of %s", words)
			}
			*p = words[i]
			return nil
		},
	}
}

func answer(p *cnf.Result) cell {
	return cell{
		format: func() string { return blankIf(*p == cnf.Unknown, p.String()) },
		parse: func(s string) error {
			if *p = ParseAnswer(s); *p == cnf.Unknown {
				return errors.New("is neither SAT nor UNSAT")
			}
			return nil
		},
	}
}

func number(p *float64, decimals int) cell {
	const largest = 1e12 // far above any measurement, and far below overflow in sums
	return cell{
		format: func() string { return strconv.FormatFloat(*p, 'f', decimals, 64) },
		parse: func(s string) (err error) {
			if *p, err = strconv.ParseFloat(s, 64); err == nil && *p >= 0 && *p <= largest {
				return nil
			}
			return errors.New("is not a number from 0 to 1e12")
		},
	}
}

func count(p *int64) cell {
	return cell{
		format: func() string { return blankIf(*p == 0, strconv.FormatInt(*p, 10)) },
		parse: func(s string) error {
			if whole, fraction, _ := strings.Cut(s, "."); strings.Trim(fraction, "0") == "" {
				s = whole
			}
			n, ok := option.ParseWhole(s)
			if *p = n; !ok || n < 0 {
				return errors.New("is not a whole number")
			}
			return nil
		},
		whole: true,
	}
}

func flag(p *bool) cell {
	return cell{
		format: func() string { return strconv.FormatBool(*p) },
		parse: func(s string) (err error) {
			if *p, err = strconv.ParseBool(s); err != nil {
				return errors.New("is neither true nor false")
			}
			return nil
		},
	}
}

func blankIf(blank bool, s string) string {
	if blank {
		return ""
	}
	return s
}
