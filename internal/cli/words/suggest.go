package words

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// unknown words the error for a flag that the command lacks.
func (l *line) unknown(typed string) error {
	name, names := strings.TrimLeft(typed, "-"), l.names()
	hint := suggestion(name, names, "--")
	if _, isLetter := l.lookUpLetter(name); isLetter && len(name) == 1 {
		hint = didYouMean([]string{name}, "-")
	} else if hint == "" {
		hint = didYouMean(slices.DeleteFunc(names, func(long string) bool { return !abbreviates(name, long) }), "--")
	}
	return fmt.Errorf("%w: %s%s", errUnknown, typed, hint)
}

// names returns the long names of the command's flags, with their aliases and negations.
func (l *line) names() []string {
	var names []string
	l.cmd.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name, "no-"+flag.Name) })
	for _, alias := range l.aliases {
		names = append(names, alias.Name, "no-"+alias.Name)
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool {
		_, known := l.lookUp(name)
		return !known
	})
}

// abbreviates reports whether either name is a fair start of the other, as with verb, verbose and verbose-level.
func abbreviates(a, b string) bool {
	const shortest = 4
	return min(len(a), len(b)) >= shortest && (strings.HasPrefix(a, b) || strings.HasPrefix(b, a))
}

// suggestion returns a question that names the nearest of some names, each after a prefix, or "" if none is near.
func suggestion(word string, names []string, prefix string) string {
	word = strings.ReplaceAll(strings.ToLower(word), "_", "-")
	for slips := range min(len(word)/3, 2) + 1 {
		near := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return distance(word, name) > slips })
		if len(near) > 0 {
			return didYouMean(near, prefix)
		}
	}
	return ""
}

func didYouMean(names []string, prefix string) string {
	if len(names) == 0 {
		return ""
	}
	return "; did you mean " + prefix + strings.Join(names, " or "+prefix) + "?"
}

// distance counts the slips between two words: a letter that is missing, added, wrong or swapped with the next.
func distance(a, b string) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range len(b) {
			wrong := 1
			if a[i] == b[j] {
				wrong = 0
			}
			row[j+1] = min(old[j]+wrong, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
