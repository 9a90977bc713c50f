package cdcl

// LimitVariables keeps the passes from adding variables once there are so many, the caller's included.
func (s *Solver) LimitVariables(limit int) { s.c.LimitNames(limit) }
