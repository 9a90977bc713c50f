package checker

import (
	"errors"
	"fmt"
	"io"
	"sync"
	"sync/atomic"

	"github.com/autark-sat/autark/internal/cnf"
)

// job is what the checks of all formats have in common.
type job struct {
	formula  *cnf.Formula
	cubes    *cubeQueue // nil if the formula itself is to be refuted
	in       *scanner
	options  Options
	report   Report
	ids      idPool
	trace    *stack // the checked steps, in the order of the proof
	spare    *stack // for turning steps round
	progress sync.Mutex
}

func newJob(f *cnf.Formula, certificate io.Reader, options Options) *job {
	if options.Stop == nil {
		options.Stop = new(atomic.Bool)
	}
	options.All = options.All || options.Derivation
	return &job{
		formula: f, cubes: newCubeQueue(f, options.Cubes), in: newScanner(certificate, options.Stop), options: options,
		ids: idPool{inputs: f.Len(), highest: f.Len()}, trace: newStack(options), spare: newStack(options),
	}
}

func (j *job) run() error {
	format, err := j.detect()
	if err != nil {
		return err
	}
	j.report.Stats.Format, j.report.Stats.Binary = format, j.in.binary
	switch format {
	case Model:
		return j.checkModels()
	case LRAT:
		err = j.checkLRAT()
	default:
		err = j.checkDRAT()
	}
	if errors.Is(err, errModelFollows) {
		j.report.Stats.Format, j.report.Stats.Binary, j.in.binary = Model, false, false
		return j.checkModels()
	}
	return err
}

// unlessCut drops the error of a derivation's last step if that is only incomplete, as when a solver is killed.
func (j *job) unlessCut(err error) error {
	if j.report.Cut = j.in.cut && j.options.Derivation; j.report.Cut {
		return nil
	}
	return err
}

// inputs returns how many clauses of the formula the proof may use by now.
func (j *job) inputs() int { return j.cubes.inputs(j.formula) }

const progressInterval = 256

// poll reports progress now and then, and returns ErrStopped if the check is to end.
func (j *job) poll(p Progress) error {
	if j.options.Progress != nil && p.Done%progressInterval == 0 {
		j.progress.Lock()
		j.options.Progress(p)
		j.progress.Unlock()
	}
	return j.stopped()
}

func (j *job) stopped() error {
	if j.options.Stop.Load() {
		return ErrStopped
	}
	return nil
}

func rejectWhole(format string, args ...any) error {
	return &Rejection{Reason: fmt.Sprintf(format, args...)}
}

func errNoEmptyClause() error {
	return rejectWhole("the proof ends without the empty clause; it may be cut")
}
