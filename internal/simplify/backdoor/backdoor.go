// Package backdoor decides a formula by trying all values of a few variables that determine the rest (Williams, Gomes
// and Selman, IJCAI 2003). Learning gains little on multipliers and the like, while an assignment that is propagated
// beside 511 others costs a thousandth of a conflict.
package backdoor

import (
	"math"
	"math/rand/v2"
	"slices"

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
	// A look for a backdoor may take a part of the search's ticks. If it fails, the next waits so many times as long.
	lookPart, lookPatience = 20, 4
	// It is not started with fewer ticks than this for each clause. It sees only so many variables, and leaves longer
	// clauses to the search below an assignment.
	ticksPerClause = 30
	maxVariables   = 30_000
	maxClause      = 64

	// The assignments are tried once the search has used this part of what they will cost.
	rentPart = 4
	// The cost is estimated from so many batches, and may turn out so many times as high.
	pilotBatches, maxOverrun = 8, 3
	// A lemma is priced at what it costs a checker, rather than what it costs to write.
	lemmaTicks = 400
)

// Pass keeps what the pass remembers from one turn to the next.
type Pass struct {
	c      *core.Core
	opts   Options
	random *rand.Rand

	start, next int64     // search ticks: at the end of the last try, and of the next turn
	names       []cnf.Lit // of the last backdoor

	Stats Stats
}

// New returns the pass for c.
func New(c *core.Core, opts Options) *Pass {
	return &Pass{c: c, opts: opts, random: rand.New(rand.NewPCG(0, 0)), next: opts.Wait}
}

// Due reports whether it is time for a turn.
func (p *Pass) Due(searchTicks int64) bool { return p.opts.Enabled && searchTicks >= p.next }

// Turn runs on level 0, and takes the whole search so far as its round. It may refute the formula, or return the names
// of the true literals of a model.
func (p *Pass) Turn(r core.Round) (model []cnf.Lit) {
	c, before, used := p.c, p.c.Ticks, r.SearchTicks-p.start
	defer func() { p.Stats.Ticks += c.Ticks - before }()
	p.next = p.start + lookPatience*used + 1
	credit := max(used, r.MinEffort)
	e := p.look(credit / lookPart)
	if e == nil {
		return nil
	}
	switch price, known := p.estimate(e, c.Allow(credit/lookPart)); {
	case !known:
	case price/rentPart > float64(credit):
		p.next = min(p.next, p.start+int64(min(price/rentPart, math.MaxInt64/2))+1)
	default:
		e.run(c.Allow(int64(maxOverrun*price) + credit/lookPart))
	}
	if e.model != nil { // the caller may go on to the next model
		p.start, p.next = r.SearchTicks, r.SearchTicks+used+1
	}
	return e.model
}

// look returns nil if it finds no backdoor within so many ticks.
func (p *Pass) look(ticks int64) *exhauster {
	c := p.c
	if !c.Ready() || c.Vars() > maxVariables || ticks < ticksPerClause*int64(c.Clauses()) {
		return nil
	}
	var given []cnf.Var
	for _, name := range p.names {
		if l, ok := c.Lookup(name); ok && c.Free(l.Var()) {
			given = append(given, l.Var())
		}
	}
	budget := c.Allow(ticks)
	k := newClosure(c, c.Snapshot(maxClause), p.random)
	picks := k.choose(given, budget)
	if picks == nil {
		return nil
	}
	picks, p.names = k.minimise(picks), p.names[:0]
	for _, v := range picks {
		p.names = append(p.names, c.Name(v.Pos()))
	}
	p.Stats.Found++
	slices.Reverse(picks) // the first picks change least often
	return newExhauster(c, picks, compile(c, k.formula, picks, k.order), &p.Stats)
}

// estimate returns the price of all assignments in ticks, unless one of its sample is not refuted.
func (p *Pass) estimate(e *exhauster, budget core.Budget) (price float64, known bool) {
	before := p.c.Ticks
	for range pilotBatches {
		if !e.refuteBatch(p.random.Uint64N(e.batches()), budget) {
			return 0, false
		}
	}
	price = float64(p.c.Ticks-before) / pilotBatches * float64(e.batches())
	if p.c.Logging() {
		price += float64(lemmaTicks * e.assignments())
	}
	return price, true
}
