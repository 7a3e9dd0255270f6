package simplex

import "lccc/backends/solver/internal/sparse"

// Basis is a record of which variables are basic, and where the others stand.
type Basis struct {
	state   []state
	weight  []float32 // of the basic variables, in their order
	version int
}

// Save records the basis, in the memory that b has.
func (s *LP) Save(b *Basis) {
	b.state, b.version = append(b.state[:0], s.state...), s.version
	b.weight = sparse.Resized(b.weight, int(s.m))[:0]
	for j, st := range s.state {
		if st == basic {
			b.weight = append(b.weight, float32(s.weight[j]))
		}
	}
}

// Restore goes back to a basis, unless rows have been removed since. Those
// that have been added get their slacks.
func (s *LP) Restore(b *Basis) {
	if b.version != s.version {
		return
	}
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
