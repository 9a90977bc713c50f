package report

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

var numberCell = regexp.MustCompile(`^[-0-9 .()/]*( to [0-9.]+)?$`)

// Numeric tells for each column whether it holds only numbers, and so is aligned to the right.
func (t Table) Numeric() []bool {
	numeric := make([]bool, len(t.Header))
	for column := 1; column < len(numeric); column++ {
		hasText := func(row []string) bool { return !numberCell.MatchString(row[column]) }
		numeric[column] = !slices.ContainsFunc(t.Rows, hasText)
	}
	return numeric
}

// padded returns the header and the rows with each cell escaped and then filled to the width of its column.
func (t Table) padded(escape func(string) string) [][]string {
	lines := make([][]string, 1+len(t.Rows))
	for column, numeric := range t.Numeric() {
		width := 3 // Markdown's rule under the header needs this much
		for i, row := range slices.Concat([][]string{t.Header}, t.Rows) {
			lines[i] = append(lines[i], escape(row[column]))
			width = max(width, utf8.RuneCountInString(lines[i][column]))
		}
		if !numeric {
			width = -width
		}
		for _, line := range lines {
			line[column] = fmt.Sprintf("%*s", width, line[column])
		}
	}
	return lines
}

// Text renders the tables for a terminal.
func (r *Report) Text() string {
	var out strings.Builder
	for _, s := range r.Sections {
		fmt.Fprintf(&out, "\n== %s ==\n%s\n", s.Title, strings.Join(s.Notes, "\n"))
		for _, t := range s.Tables {
			fmt.Fprintf(&out, "\n%s\n", t.Title)
			for _, line := range t.padded(func(cell string) string { return cell }) {
				fmt.Fprintf(&out, "  %s\n", strings.TrimRight(strings.Join(line, "  "), " "))
			}
		}
	}
	return strings.TrimPrefix(out.String(), "\n")
}

var markdownMarkup = regexp.MustCompile("[\\\\`*_\\[\\]<>|&~$#!]")

func escapeMarkdown(text string) string { return markdownMarkup.ReplaceAllString(text, `\$0`) }

// Markdown renders the tables in the dialect of GitHub.
func (r *Report) Markdown() string {
	var out strings.Builder
	for _, s := range r.Sections {
		fmt.Fprintf(&out, "\n## %s\n\n%s\n", escapeMarkdown(s.Title), escapeMarkdown(strings.Join(s.Notes, "\n")))
		for _, t := range s.Tables {
			fmt.Fprintf(&out, "\n### %s\n\n", escapeMarkdown(t.Title))
			lines := t.padded(escapeMarkdown)
			for _, line := range slices.Insert(lines, 1, t.markdownRule(lines[0])) {
				fmt.Fprintf(&out, "| %s |\n", strings.Join(line, " | "))
			}
		}
	}
	return strings.TrimPrefix(out.String(), "\n")
}

func (t Table) markdownRule(header []string) []string {
	rule := make([]string, len(header))
	for column, numeric := range t.Numeric() {
		rule[column] = strings.Repeat("-", utf8.RuneCountInString(header[column]))
		if numeric {
			rule[column] = rule[column][1:] + ":"
		}
	}
	return rule
}

//go:embed page.html
var page string

// IsRendered reports whether data starts like the Markdown or the HTML of a report.
func IsRendered(data []byte) bool {
	return bytes.HasPrefix(data, []byte("## ")) || bytes.HasPrefix(data, []byte("<!DOCTYPE html>"))
}

// HTML renders one page that needs no other file.
func (r *Report) HTML() (string, error) {
	inline := template.FuncMap{"svg": func(p Plot) template.HTML { return template.HTML(p.SVG()) }}
	var out strings.Builder
	err := template.Must(template.New("page").Funcs(inline).Parse(page)).Execute(&out, r)
	return out.String(), err
}
