package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"sync/atomic"
)

// statistics holds a job's latest counts as a JSON object, from which both the text and the file are made.
type statistics struct{ latest atomic.Pointer[[]byte] }

// record takes a snapshot of counts: structs with JSON tags, whose fields go into one object. A job may call it
// often, and the last call counts.
func (s *session) record(counts ...any) {
	object := []byte("{}")
	for _, part := range counts {
		object = joinObjects(object, marshalObject(part))
	}
	s.stats.latest.Store(&object)
	tellParent(statsMark, string(object))
}

func marshalObject(fields any) []byte {
	object, err := json.Marshal(fields)
	if err != nil || object[0] != '{' {
		panic(fmt.Sprintf("statistics of type %T are not a JSON object: %v", fields, err))
	}
	return object
}

func joinObjects(a, b []byte) []byte {
	comma := []byte(",")
	if string(a) == "{}" || string(b) == "{}" {
		comma = nil
	}
	return slices.Concat(a[:len(a)-1], comma, b[1:])
}

func (s *statistics) object() []byte {
	if object := s.latest.Load(); object != nil {
		return *object
	}
	return []byte("{}")
}

// each visits the counts in order, under their dotted names.
func (s *statistics) each(visit func(name string, value json.Token)) {
	counts := json.NewDecoder(bytes.NewReader(s.object()))
	counts.UseNumber()
	walkJSON(counts, "", visit)
}

// summary is what the statistics of every command begin with.
type summary struct {
	Result   string  `json:"result"`
	Error    string  `json:"error,omitempty"`
	Seconds  float64 `json:"seconds"`
	MemoryMB float64 `json:"memory_mb"`
}

// saveStats writes the file of --stats, if there is one.
func (s *session) saveStats(out *printer, result string, failure error) error {
	if s.statsFlag.path == "" {
		return nil
	}
	head := summary{Result: result, Seconds: math.Round(s.seconds()*1e6) / 1e6, MemoryMB: math.Round(peakMemoryMB())}
	if failure != nil {
		head.Error = failure.Error()
	}
	object := joinObjects(marshalObject(head), s.stats.object())
	var text bytes.Buffer
	if err := json.Indent(&text, append(object, '\n'), "", "  "); err != nil {
		return err
	}
	return s.writeLast(out, s.statsFlag.path, func(w io.Writer) error {
		_, err := text.WriteTo(w)
		return err
	})
}

// headlines are the nested counts that are printed without -v, beside all that are not nested.
var headlines = map[string]bool{
	"autarky.tests": true, "autarky.prunes": true, "autarky.subclauses": true, "autarky.levels_skipped": true,
	"subsumption.strengthened": true, "search.restarts": true, "narrow.added": true,
}

// printStats prints the closing statistics under their JSON names.
func (s *session) printStats(out *printer) {
	if out.level == quiet {
		return
	}
	const row = "%-44s %14v"
	out.comment("")
	s.stats.each(func(name string, value json.Token) {
		if s.allCounts || s.statsFlag.on || headlines[name] || !strings.Contains(name, ".") {
			out.comment(row, name, value)
		} else {
			out.detail(row, name, value)
		}
	})
	out.comment(row, "memory_mb", fmt.Sprintf("%.0f", peakMemoryMB()))
	out.comment(row, "seconds", fmt.Sprintf("%.2f", s.seconds()))
}

// walkJSON visits the scalars of the next value, which is valid JSON, in order and with dotted names.
func walkJSON(d *json.Decoder, name string, visit func(name string, value json.Token)) {
	token, _ := d.Token()
	opening, nested := token.(json.Delim)
	if !nested {
		visit(name, token)
		return
	}
	for i := 0; d.More(); i++ {
		key := json.Token(i)
		if opening == '{' {
			key, _ = d.Token()
		}
		walkJSON(d, strings.TrimPrefix(fmt.Sprint(name, ".", key), "."), visit)
	}
	_, _ = d.Token() // the closing bracket
}
