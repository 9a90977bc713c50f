package checker

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"iter"
	"os"
	"slices"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
)

// traceStep is a checked lemma, under its outer names, with its hints. Its ID is its own until a later step has it.
type traceStep struct {
	id       clauseID
	clause   []cnf.Lit
	hints    []clauseID
	lastUses []clauseID // the hints that no later step has, once that is known
}

// stack holds steps, whose hints are many times the size of a proof. All but the top block wait in a file. Each step
// is its literals, hints and last uses, then the lengths of these and its ID.
type stack struct {
	top     []clauseID
	block   int     // the words at which the top goes to the file
	starts  []int64 // of the blocks in the file
	end     int64
	create  func() (*os.File, error) // nil keeps everything in memory
	file    *os.File
	bytes   []byte
	highest clauseID
	stop    *atomic.Bool
	err     error // once set, steps are lost
}

const (
	blockWords  = 1 << 20
	trailerSize = 4
)

func newStack(options Options) *stack {
	s := &stack{block: blockWords, create: options.Scratch, stop: options.Stop}
	if options.Memory > 0 {
		s.block = int(min(blockWords, options.Memory/(windowsInside*windowsInside*wordBytes)))
	}
	return s
}

func (s *stack) push(step traceStep) {
	s.top = withRoom(s.top, len(step.clause)+len(step.hints)+len(step.lastUses)+trailerSize)
	for _, l := range step.clause {
		s.top = append(s.top, clauseID(l))
	}
	s.top = append(append(s.top, step.hints...), step.lastUses...)
	s.top = append(s.top, clauseID(len(step.clause)), clauseID(len(step.hints)), clauseID(len(step.lastUses)), step.id)
	s.highest = max(s.highest, step.id)
	if len(s.top) > s.block && s.create != nil {
		s.fail(s.spill())
	}
}

// drain takes off every step, the last one first. A step is valid until the next.
func (s *stack) drain() iter.Seq[traceStep] {
	return func(yield func(traceStep) bool) {
		var step traceStep
		for s.refill() {
			trailer := s.pop(trailerSize)
			step.id, step.lastUses, step.hints = trailer[3], s.pop(trailer[2]), s.pop(trailer[1])
			step.clause = step.clause[:0]
			for _, l := range s.pop(trailer[0]) {
				step.clause = append(step.clause, cnf.Lit(l))
			}
			if !yield(step) {
				return
			}
		}
	}
}

// moveTo empties the stack onto another, which turns its steps round.
func (s *stack) moveTo(other *stack) error {
	for step := range s.drain() {
		other.push(step)
	}
	return cmp.Or(s.err, other.err)
}

func (s *stack) pop(n clauseID) (words []clauseID) {
	rest := len(s.top) - int(n)
	s.top, words = s.top[:rest], s.top[rest:]
	return words
}

// refill reports whether there is a step on top.
func (s *stack) refill() bool {
	if s.err == nil && s.stop.Load() {
		s.err = ErrStopped
	}
	if s.err == nil && len(s.top) == 0 && len(s.starts) > 0 {
		s.fail(s.fetch())
	}
	return s.err == nil && len(s.top) > 0
}

func (s *stack) spill() (err error) {
	s.bytes = slices.Grow(s.bytes[:0], wordBytes*len(s.top))
	for _, word := range s.top {
		s.bytes = binary.LittleEndian.AppendUint32(s.bytes, uint32(word))
	}
	if s.top = s.top[:0]; s.file == nil {
		if s.file, err = s.create(); err != nil {
			return err
		}
	}
	_, err = s.file.WriteAt(s.bytes, s.end)
	s.starts, s.end = append(s.starts, s.end), s.end+int64(len(s.bytes))
	return err
}

// fetch also gives the block's space back, so that moving steps between stacks takes no more of the disk.
func (s *stack) fetch() error {
	start := s.starts[len(s.starts)-1]
	s.bytes = slices.Grow(s.bytes[:0], int(s.end-start))[:s.end-start]
	if _, err := s.file.ReadAt(s.bytes, start); err != nil {
		return err
	}
	for i := 0; i < len(s.bytes); i += wordBytes {
		s.top = append(s.top, clauseID(binary.LittleEndian.Uint32(s.bytes[i:])))
	}
	s.starts, s.end = s.starts[:len(s.starts)-1], start
	return s.file.Truncate(start)
}

func (s *stack) fail(err error) {
	if err != nil && s.err == nil {
		s.err = fmt.Errorf("the temporary file for the hints: %w", err)
	}
}
