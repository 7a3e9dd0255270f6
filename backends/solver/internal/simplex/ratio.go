package simplex

import "math"

// breakpoint is the dual step at which a reduced cost changes its sign.
type breakpoint struct {
	step, pivot float64
	variable    int32
}

// chooseEntering is the dual ratio test. It passes breakpoints, whose
// variables are then to be flipped, for as long as that leaves some of the
// violation. It returns −1 if there is no end to that.
func (s *LP) chooseEntering(violation, smallestPivot float64) (entering int32, flips []breakpoint) {
	all, nearest := s.listBreakpoints(smallestPivot)
	if len(all) == 0 {
		return -1, nil
	}
	ahead := all
	if s.slopeChange(all[nearest]) < violation {
		heapify(ahead)
		for len(ahead) > 0 && s.slopeChange(ahead[0]) < violation {
			violation -= s.slopeChange(ahead[0])
			ahead = pop(ahead)
		}
		if len(ahead) == 0 {
			return -1, nil
		}
	}
	passed := all[len(ahead):] // the last passed comes first
	best := s.largestNearPivot(ahead)
	if best.pivot < 1e-3 {
		// A shorter step is worth it for a much safer pivot.
		for k, b := range passed {
			if b.pivot > 100*best.pivot {
				return b.variable, passed[k+1:]
			}
		}
	}
	return best.variable, passed
}

// slopeChange is how much flipping a variable takes from the violation.
func (s *LP) slopeChange(b breakpoint) float64 {
	return b.pivot * (s.upper[b.variable] - s.lower[b.variable])
}

func (s *LP) listBreakpoints(smallestPivot float64) (all []breakpoint, nearest int) {
	all = s.breakpoints[:0]
	shortest := math.Inf(1)
	for _, j := range s.pivotRow.Index {
		value := s.direction * s.pivotRow.Value[j]
		sign := s.sign(j)
		if s.state[j] == free {
			sign = math.Copysign(1, value)
		}
		if pivot := sign * value; pivot > smallestPivot {
			step := sign * s.reduced[j] / pivot
			if step < shortest {
				shortest, nearest = step, len(all)
			}
			all = append(all, breakpoint{step, pivot, j})
		}
	}
	s.breakpoints = all
	return all, nearest
}

// largestNearPivot is Harris's rule: the largest pivot among the steps that
// take no reduced cost further than the tolerance past zero.
func (s *LP) largestNearPivot(ahead []breakpoint) breakpoint {
	limit := math.Inf(1)
	for _, b := range ahead {
		if b.step < limit {
			limit = min(limit, b.step+s.dualTolerance/2/b.pivot)
		}
	}
	best := breakpoint{variable: -1}
	for _, b := range ahead {
		if b.step <= limit && b.pivot > best.pivot {
			best = b
		}
	}
	return best
}

func heapify(heap []breakpoint) {
	for k := len(heap)/2 - 1; k >= 0; k-- {
		siftDown(heap, k)
	}
}

// pop moves the nearest breakpoint to just beyond the heap's new end.
func pop(heap []breakpoint) []breakpoint {
	last := len(heap) - 1
	heap[0], heap[last] = heap[last], heap[0]
	siftDown(heap[:last], 0)
	return heap[:last]
}

func siftDown(heap []breakpoint, k int) {
	for child := 2*k + 1; child < len(heap); k, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].step < heap[child].step {
			child++
		}
		if heap[k].step <= heap[child].step {
			return
		}
		heap[k], heap[child] = heap[child], heap[k]
	}
}
