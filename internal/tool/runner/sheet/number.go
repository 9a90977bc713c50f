package sheet

import (
	"errors"
	"regexp"
	"strings"
)

// DecimalMarks follows which of point and comma the numbers of one file use. The zero value has seen none.
type DecimalMarks struct {
	point, comma use
}

type use struct{ seen, doubtful bool }

// grouped matches a number whose mark may part thousands.
var grouped = regexp.MustCompile(`^[1-9]\d{0,2}[.,]\d{3}$`)

// Plain returns a number with a decimal point. A mark counts as decimal, unless it may part thousands and the file has
// the other mark too.
func (m *DecimalMarks) Plain(number string) (string, error) {
	mark := &m.point
	if strings.Contains(number, ",") {
		mark = &m.comma
	} else if !strings.Contains(number, ".") {
		return number, nil
	}
	mark.seen, mark.doubtful = true, mark.doubtful || grouped.MatchString(number)
	if m.point.seen && m.comma.doubtful || m.comma.seen && m.point.doubtful {
		return "", errors.New("may be misread, since the file has both points and commas in numbers; " +
			"save it with no separator of thousands")
	}
	return strings.Replace(number, ",", ".", 1), nil
}
