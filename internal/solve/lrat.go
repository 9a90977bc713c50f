package solve

import (
	"errors"
	"fmt"
	"io"

	"github.com/autark-sat/autark/internal/checker"
)

// elaborate turns the draft into LRAT. Both are in the user's numbers.
func (j *job) elaborate() error {
	p := j.Proof
	options := checker.Options{
		LRAT: true, Memory: p.Memory, Scratch: p.Scratch, Stop: j.Stop, Progress: j.Observer.Elaborating(j.answer.Stats),
	}
	if _, err := p.Draft.Seek(0, io.SeekStart); err != nil {
		return fmt.Errorf("the draft of the proof: %w", err)
	}
	report, err := Claim{File: j.File, Shard: j.Shard}.Check(p.Draft, options)
	if err == nil {
		err = report.LRAT.Write(p.Out, p.Binary)
	}
	if _, rejected := errors.AsType[*checker.Rejection](err); rejected {
		return InternalError("the proof does not check: %v", err)
	} else if errors.Is(err, checker.ErrStopped) {
		return ErrStopped
	} else if err != nil {
		return fmt.Errorf("turning the proof into LRAT: %w", err)
	}
	return nil
}
