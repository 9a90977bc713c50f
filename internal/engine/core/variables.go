package core

import "github.com/autark-sat/autark/internal/cnf"

// Flags are what the passes know about a variable from one run to the next.
type Flags uint8

const (
	// Removed variables occur in no clause. Model reconstruction gives them their values.
	Removed Flags = 1 << iota
	// Frozen variables are never removed.
	Frozen
	// Assumed variables are frozen for the current call.
	Assumed
	// RetryEliminate is set when a variable loses an irredundant clause.
	RetryEliminate
	// RetrySubsume is set when a variable gains an irredundant clause.
	RetrySubsume
	// RetryFactor is set with RetrySubsume.
	RetryFactor
	// Swept variables have had their turn in the current round of SAT sweeping.
	Swept
	// Probed variables have had their turn in the current round of failed-literal probing.
	Probed

	gainedClause = RetrySubsume | RetryFactor
)

// Vars returns the number of variables, active or not.
func (c *Core) Vars() int { return len(c.vars) }

// ActiveVars returns the number of variables that are neither removed nor fixed on level 0.
func (c *Core) ActiveVars() int { return c.Vars() - c.census.Removed - c.LevelEnd(0) }

// Complete reports whether every variable that is not removed has a value.
func (c *Core) Complete() bool { return int(c.assigned)+c.census.Removed == c.Vars() }

// Has reports whether v has any of the flags.
func (c *Core) Has(v cnf.Var, f Flags) bool { return c.flags[v]&f != 0 }

// Set gives v the flags.
func (c *Core) Set(v cnf.Var, f Flags) { c.flags[v] |= f }

// Clear takes the flags from v.
func (c *Core) Clear(v cnf.Var, f Flags) { c.flags[v] &^= f }

// Free reports whether v is open and not removed.
func (c *Core) Free(v cnf.Var) bool { return c.Value(v.Pos()) == Open && !c.Has(v, Removed) }

// Removable reports whether a pass may remove v.
func (c *Core) Removable(v cnf.Var) bool { return c.Free(v) && !c.Has(v, Frozen|Assumed) }

// RemoveVar takes v out of the search. The caller deletes its clauses, and records them with Retire.
func (c *Core) RemoveVar(v cnf.Var) {
	c.Set(v, Removed)
	c.census.Removed++
}

// NewVars adds n variables under new names, and returns the first.
func (c *Core) NewVars(n int) cnf.Var {
	if n > cnf.MaxVariable-c.Names() {
		panic(CapacityError("variables"))
	}
	first, name := cnf.Var(c.Vars()), cnf.Var(c.Names())
	c.resize(c.Vars() + n)
	c.names.homes = Resize(c.names.homes, c.Names()+n)
	for i := range cnf.Var(n) {
		c.bind(first+i, name+i)
	}
	return first
}

func (c *Core) bind(v, name cnf.Var) {
	c.names.of[v], c.names.homes[name] = name, home(v)
	c.flags[v] = RetryEliminate | gainedClause
}

func (c *Core) resize(vars int) {
	c.values, c.marks = Resize(c.values, 2*vars), Resize(c.marks, 2*vars)
	c.watches.spans = Resize(c.watches.spans, 2*vars)
	c.vars, c.trail = Resize(c.vars, vars), Resize(c.trail, vars)
	c.flags, c.names.of = Resize(c.flags, vars), Resize(c.names.of, vars)
}

func (c *Core) flagAll(lits []cnf.Lit, f Flags) {
	for _, l := range lits {
		c.flags[l.Var()] |= f
	}
}
