// Package autarky prunes by autarky reasoning: the backtrack hook of the CDCL search, and the removal of
// autarkies that lie within the saved phases.
package autarky

import "github.com/autark-sat/autark/internal/option"

// Mode is a variant of AutarkyModuloUP (Grégoire, Mazure and Saïs, ICTAI 2009).
type Mode uint8

const (
	// Off never tests.
	Off Mode = iota
	// Check stops at the first clause that is not implied.
	Check
	// Subclauses tests every clause, and keeps the implied sub-clauses.
	Subclauses
)

// Options configure the hook.
type Options struct {
	Mode   Mode
	Effort Effort
}

// Settings declares the options, bound to the fields of o.
func (o *Options) Settings() []option.Setting {
	return []option.Setting{
		option.NewChoice(&o.Mode, "autarky", Check, "off|check|subclauses",
			"the backtrack hook: off, only check for a prune, or also keep the sub-clauses"),
		{
			Name: "autarky-effort", Kind: option.Choice, Default: "auto", Value: &o.Effort,
			Help:    "how much of the search's work the hook may use",
			Samples: []string{"auto", "always", "always", "30"},
		},
	}
}

// Stats counts the work and the yield of the hook.
type Stats struct {
	Tests         int64 `json:"tests"`
	Prunes        int64 `json:"prunes"`
	Probes        int64 `json:"probes"`
	Implied       int64 `json:"implied"`
	Subclauses    int64 `json:"subclauses"`   // implied clauses that were kept, for good or for a time
	Strengthened  int64 `json:"strengthened"` // of those, the ones that replaced their clause for good
	LevelsSkipped int64 `json:"levels_skipped"`
	Ticks         int64 `json:"ticks"`
}
