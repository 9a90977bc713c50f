package cli

import (
	"errors"
	"fmt"

	"github.com/autark-sat/autark/internal/explain"
	"github.com/autark-sat/autark/internal/format/dimacs"
	"github.com/autark-sat/autark/internal/search/cdcl"
)

// startExplaining reads the formula of trim, mus or mcs, and guards the command's one output.
func (s *session) startExplaining(path, output string) (*dimacs.File, *explain.Explainer, error) {
	explainer := explain.New(cdcl.DefaultOptions(), &s.stop)
	s.record(explainer.Stats)
	file, err := s.readFormula(path, dimacs.Options{Lines: s.verbose}, output)
	if err == nil && len(file.Cubes) > 0 {
		err = fmt.Errorf("%s: has cubes, which only solving takes; give CNF or group CNF", inputName(path))
	}
	return file, explainer, err
}

// splitStop tells a search that was cut short from one that failed.
func splitStop(err error) (stopped bool, failure error) {
	if errors.Is(err, explain.ErrStopped) {
		return true, nil
	}
	return false, err
}

// showClause prints a clause, counted from 0, its place in the file and its comments. It is for -v.
func showClause(out *printer, file *dimacs.File, i int) {
	var numbers []int
	for _, l := range file.Formula.Clause(i) {
		numbers = append(numbers, file.Numbering.User(l).Dimacs())
	}
	group := ""
	if file.Kind == dimacs.Group {
		group = fmt.Sprintf("{%d} ", file.Groups[i])
	}
	out.detail("clause %d, line %d: %s%s  %s", i+1, file.Lines[i], group, closedList(numbers), file.Comments[i])
}
