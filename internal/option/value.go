package option

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// everything is the word for no limit.
const everything = "all"

// Bool returns a value that takes true, false or a level.
func Bool(p *bool) Value { return boolValue{p} }

type boolValue struct{ p *bool }

func (v boolValue) String() string { return strconv.FormatBool(*v.p) }
func (v boolValue) Type() string   { return "bool" }

func (v boolValue) Set(text string) error {
	on, ok := ParseSwitch(text)
	if !ok {
		return errors.New("give true or false")
	}
	*v.p = on
	return nil
}

// Whole returns a value that takes a whole number between two bounds.
func Whole(p *int64, least, most int64) Value { return numberValue{p, least, most} }

type numberValue struct {
	p           *int64
	least, most int64
}

func (v numberValue) String() string { return strconv.FormatInt(*v.p, 10) }
func (v numberValue) Type() string   { return "N" }

func (v numberValue) Set(text string) error {
	n, ok := ParseWhole(text)
	if !ok || n < v.least || n > v.most {
		return fmt.Errorf("give a whole number from %d to %d", v.least, v.most)
	}
	*v.p = n
	return nil
}

// Count is Whole for a limit whose least value means none, and may be written as "all".
func Count(p *int64, all, most int64) Value { return countValue{numberValue{p, all, most}} }

type countValue struct{ numberValue }

func (v countValue) Set(text string) error {
	if strings.EqualFold(text, everything) {
		*v.p = v.least
	} else if err := v.numberValue.Set(text); err != nil {
		return fmt.Errorf("%w, or %s", err, everything)
	}
	return nil
}

// Megabytes returns a value that takes a size, as ParseMegabytes reads it. "all" is 0.
func Megabytes(p *int64) Value { return sizeValue{p} }

type sizeValue struct{ p *int64 }

func (v sizeValue) String() string { return strconv.FormatInt(*v.p, 10) }
func (v sizeValue) Type() string   { return "SIZE" }

func (v sizeValue) Set(text string) error {
	megabytes, ok := ParseMegabytes(text)
	if !ok && !strings.EqualFold(text, everything) {
		return errors.New("give a whole number of megabytes, or a size such as 4G")
	}
	*v.p = megabytes
	return nil
}

type choiceValue[T ~uint8] struct {
	p     *T
	words []string
}

func (v choiceValue[T]) String() string { return v.words[*v.p] }
func (v choiceValue[T]) Type() string   { return strings.Join(v.words, "|") }

func (v choiceValue[T]) Set(text string) error {
	i := slices.Index(v.words, text)
	if i < 0 {
		return fmt.Errorf("give one of %s", strings.Join(v.words, ", "))
	}
	*v.p = T(i)
	return nil
}
