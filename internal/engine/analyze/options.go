package analyze

import "github.com/autark-sat/autark/internal/option"

// Options choose what an Analyzer does beyond first-UIP learning.
type Options struct {
	Subsumption Subsumption
	Minimize    bool
	Shrink      bool
}

// Settings declares the options, bound to the fields of o.
func (o *Options) Settings() []option.Setting {
	return []option.Setting{
		option.NewChoice(&o.Subsumption, "subsumption", SubsumeFly, "off|fly|general",
			"dynamic subsumption in conflict analysis"),
		option.NewSwitch(&o.Minimize, "minimize", "recursive minimisation of learned clauses"),
		option.NewSwitch(&o.Shrink, "shrink", "shrinking of learned clauses"),
	}
}
