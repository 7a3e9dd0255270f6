package benders

import (
	"math"

	"lccc/backends/solver/internal/simplex"
)

// savedBasis is the basis that a block had at some values of its links.
type savedBasis struct {
	at    []float64 // nil if nothing has been saved
	basis simplex.Basis
}

// bases are those that a block can go back to. A search looks at other choices
// of plant and then returns, and a saved basis spares it the pivots of the way.
type bases struct {
	best   savedBasis // at the best solution so far
	recent [5]savedBasis
	moves  int // long ones so far
}

func (b *block) save(into *savedBasis) {
	into.at = append(into.at[:0], b.at...)
	b.lp.Save(&into.basis)
}

// distance is by how much the block's bounds move between two points, in
// typical flows for each of its rows. The pivots needed grow with it.
func (b *block) distance(from, to []float64) float64 {
	if from == nil {
		return math.Inf(1)
	}
	sum := 0.0
	for k := range b.links {
		sum += b.links[k].slope.sum * math.Abs(to[k]-from[k])
	}
	return sum / (b.demand.value() * float64(b.lp.NumRows()))
}

// moveTo moves the links. Before a long move it saves the basis, and takes up a
// saved one if that is much nearer to where it is going.
func (b *block) moveTo(to []float64) {
	const long, muchNearer = 0.05, 1.5
	defer copy(b.at, to)
	distance := b.distance(b.at, to)
	if distance < long || !b.solved {
		return
	}
	saved := &b.bases
	b.save(&saved.recent[saved.moves%len(saved.recent)])
	saved.moves++
	nearest := &saved.best
	for k := range saved.recent {
		if b.distance(saved.recent[k].at, to) < b.distance(nearest.at, to) {
			nearest = &saved.recent[k]
		}
	}
	if muchNearer*b.distance(nearest.at, to) < distance {
		b.lp.Restore(&nearest.basis)
	}
}
