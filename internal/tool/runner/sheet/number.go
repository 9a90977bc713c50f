package sheet

import (
	"cmp"
	"errors"
	"regexp"
	"strings"
)

// DecimalMarks follows which of point and comma the numbers of one file use. The zero value has seen none.
type DecimalMarks struct {
	point, comma use
}

type use struct{ seen, doubtful bool }

var (
	// doubtful matches a number whose one mark may be decimal, or part thousands.
	doubtful = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)
	// grouped matches a number with thousands parted by one kind of mark, and perhaps a decimal mark of another.
	grouped = regexp.MustCompile(`^[1-9]\d{0,2}(?:((?:,\d{3})+)(?:\.\d+)?|((?:\.\d{3})+)(?:,\d+)?|` +
		`((?:[ ']\d{3})+)(?:[.,]\d+)?)$`)
)

// Plain returns a number with a decimal point and no other mark. A doubtful mark parts thousands if the number must be
// whole and would not be otherwise. If not, it is decimal, unless the file has the other mark too.
func (m *DecimalMarks) Plain(number string, whole bool) (string, error) {
	parts := grouped.FindStringSubmatch(number)
	if parts != nil && (!doubtful.MatchString(number) || whole && !strings.HasSuffix(number, "000")) {
		number = strings.ReplaceAll(number, cmp.Or(parts[1:]...)[:1], "")
	}
	mark := &m.point
	if strings.Contains(number, ",") {
		mark = &m.comma
	} else if !strings.Contains(number, ".") {
		return number, nil
	}
	mark.seen, mark.doubtful = true, mark.doubtful || doubtful.MatchString(number)
	if m.point.seen && m.comma.doubtful || m.comma.seen && m.point.doubtful {
		return "", errors.New("may be misread, since the file has both points and commas in numbers; " +
			"save it with no separator of thousands")
	}
	return strings.Replace(number, ",", ".", 1), nil
}
