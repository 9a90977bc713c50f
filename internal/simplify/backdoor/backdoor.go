// Package backdoor decides a formula by trying all values of a few variables that determine the rest (Williams, Gomes
// and Selman, IJCAI 2003). Learning gains little on multipliers and hashes, while an assignment that is propagated
// beside 511 others costs a thousandth of a conflict.
package backdoor

import (
	"math"
	"math/rand/v2"

	"github.com/autark-sat/autark/internal/cnf"
	"github.com/autark-sat/autark/internal/engine/core"
	"github.com/autark-sat/autark/internal/option"
)

// Options configure the pass.
type Options struct {
	Enabled bool
	Wait    int64
}

// Settings declares the options, bound to the fields of o.
func (o *Options) Settings() []option.Setting {
	return []option.Setting{
		option.NewSwitch(&o.Enabled, "backdoor", "trying all values of a few variables that determine the rest"),
		option.NewNumber(&o.Wait, "backdoor-wait", 5_000_000, 0, 1e12,
			"search ticks before the first look for such variables").Tuned("0", "100"),
	}
}

// Stats counts what the pass has done.
type Stats struct {
	Found       int64 `json:"found"`
	Assignments int64 `json:"assignments"`
	Searched    int64 `json:"searched"` // of those, the ones that were propagated alone
	Refuted     int64 `json:"refuted"`
	Models      int64 `json:"models"`
	Ticks       int64 `json:"ticks"`
}

const (
	// A look may take a part of the search's ticks, and the next comes when they are so many times as many.
	lookPart, lookPatience = 25, 3
	// The assignments are tried once the search has used this part of their price. They are given up once they have
	// taken so many times as long as the search.
	rentPart, maxOverrun = 2, 6
)

// Circuit is a formula as it was given, over names, with the inputs of its gates. Simplification removes inputs and
// weakens propagation, so it often has the smaller backdoor. But a proof has deleted its clauses.
type Circuit struct {
	Formula cnf.Clauses // nil if it is not all that the solver has
	Inputs  []cnf.Lit
}

// Pass keeps what the pass remembers from one turn to the next.
type Pass struct {
	c    *core.Core
	opts Options

	start, next    int64 // search ticks: at the last model, and of the next turn
	present, given scout

	Stats Stats
}

// New returns the pass for c.
func New(c *core.Core, opts Options) *Pass {
	p := &Pass{c: c, opts: opts, next: opts.Wait}
	p.present = scout{random: rand.New(rand.NewPCG(0, 0)), stats: &p.Stats}
	p.given = p.present
	return p
}

// Due reports whether it is time for a turn.
func (p *Pass) Due(searchTicks int64) bool { return p.opts.Enabled && searchTicks >= p.next }

// Turn runs on level 0, and takes the whole search so far as its round. It may refute the formula, or return a model.
func (p *Pass) Turn(r core.Round, circuit Circuit) cnf.Model {
	c, before, used := p.c, p.c.Ticks, r.SearchTicks-p.start
	p.next = p.start + lookPatience*used + 1
	credit, best, twin := max(used, r.MinEffort), noOffer, c.Sibling()
	defer func() {
		c.Ticks += twin.Ticks
		p.Stats.Ticks += c.Ticks - before
	}()
	ticks := credit / lookPart
	if c.Ready() && affordable(c.Vars(), c.Clauses(), ticks) {
		best = p.present.look(c, circuit.Inputs, c.Allow(ticks))
	}
	if f := circuit.Formula; f != nil && circuit.Inputs != nil && !c.Logging() && best.price > float64(ticks) &&
		affordable(f.Size().Vars, f.Size().Clauses, ticks) && c.Ready() && load(twin, f, c) {
		best = cheaper(best, p.given.look(twin, circuit.Inputs, twin.Allow(ticks)))
	}
	if best.price > float64(max(rentPart*used, r.MinEffort)) {
		p.next = min(p.next, p.start+int64(min(best.price/rentPart, math.MaxInt64/2))+1)
		return nil
	}
	if best.model == nil && best.run(best.c.Allow(maxOverrun*credit)) {
		p.Stats.Refuted++
		c.Refute()
	}
	if best.model == nil {
		return nil
	}
	p.Stats.Models++
	p.start, p.next = r.SearchTicks, r.SearchTicks+used+1 // the caller may go on to the next model
	return core.Resize(best.model, c.Names())
}

// load gives an empty core a formula, with the values that another has fixed. It reports whether that is open.
func load(c *core.Core, f cnf.Clauses, values *core.Core) bool {
	size := f.Size()
	c.NewVars(size.Vars)
	c.Reserve(f)
	for l := range cnf.Lit(2 * size.Vars) {
		if values.RootValueOfName(l) == core.True {
			c.StoreUnit(l)
		}
	}
	var lits []cnf.Lit
	for _, clause := range f.All() {
		lits = append(lits[:0], clause...)
		c.AddNormalized(lits, core.Irredundant)
	}
	c.Ticks += int64(size.Literals)
	return c.Ready()
}
