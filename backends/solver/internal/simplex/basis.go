package simplex

import "lccc/backends/solver/internal/sparse"

// Basis is a record of which variables are basic, and where the others stand.
type Basis struct {
	state  []state
	weight []float32 // of the basic variables, in their order
}

// Save records the basis, in the memory that b has.
func (s *LP) Save(b *Basis) {
	b.state = append(b.state[:0], s.state...)
	b.weight = sparse.Resized(b.weight, int(s.m))[:0]
	for j, st := range s.state {
		if st == basic {
			b.weight = append(b.weight, float32(s.weight[j]))
		}
	}
}

// Bookmark returns a function that restores the present basis.
func (s *LP) Bookmark() (restore func()) {
	var b Basis
	s.Save(&b)
	return func() { s.Restore(&b) }
}

// Restore goes back to a basis. The LP must have the rows that it had then, and
// any that have been added since get their slacks.
func (s *LP) Restore(b *Basis) {
	weights := b.weight
	for j, now := range s.state {
		then := basic
		if j < len(b.state) {
			then = b.state[j]
		}
		if (then == basic) != (now == basic) {
			s.factored, s.priced = false, false
		}
		s.state[j] = then
		if then == basic && len(weights) > 0 {
			s.weight[j], weights = float64(weights[0]), weights[1:]
		}
	}
}
