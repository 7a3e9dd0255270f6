package simplex

import "lccc/backends/solver/internal/milp"

// SetInterrupt replaces the interrupt, for an LP that outlives the search that
// made it.
func (s *LP) SetInterrupt(interrupt milp.Interrupt) { s.settings.Interrupt = interrupt }
