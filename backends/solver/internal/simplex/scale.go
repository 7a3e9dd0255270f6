package simplex

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/sparse"
)

// scale chooses the units, all powers of two so that nothing is rounded, and
// scales the rows. It brings the largest and the smallest entry of each row
// and column equally close to 1.
func (s *LP) scale(cost []float64) {
	const passes = 3
	for j := range s.unit {
		s.unit[j] = 1
	}
	if !s.settings.Unscaled {
		for pass := 0; pass < passes && !s.isWellScaled(); pass++ {
			s.balance()
		}
		for j := range s.n {
			s.unit[j] = powerOfTwo(s.unit[j])
		}
		s.equilibrateRows()
	}
	s.costUnit = s.typicalCost(cost)
}

// isWellScaled reports whether all entries are near 1 as they are. Geometric
// scaling would then only spoil a dominant diagonal.
func (s *LP) isWellScaled() bool {
	const smallest, largest = 0.01, 10
	return !slices.ContainsFunc(s.rows.Entries, func(e sparse.Entry) bool {
		return math.Abs(e.Value) < smallest || math.Abs(e.Value) > largest
	})
}

// balance does one pass of geometric scaling, by rows and then by columns.
func (s *LP) balance() {
	smallest, largest := s.x[:s.n], s.reduced[:s.n] // not yet in use
	for j := range smallest {
		smallest[j], largest[j] = math.Inf(1), 0
	}
	for i := range s.m {
		row := s.rows.Line(i)
		low, high := math.Inf(1), 0.0
		for _, e := range row {
			size := math.Abs(e.Value) * s.unit[e.Index]
			low, high = min(low, size), max(high, size)
		}
		factor := 1 / geometricMean(low, high)
		for _, e := range row {
			size := math.Abs(e.Value) * factor
			smallest[e.Index] = min(smallest[e.Index], size)
			largest[e.Index] = max(largest[e.Index], size)
		}
	}
	for j := range smallest {
		s.unit[j] = 1 / geometricMean(smallest[j], largest[j])
	}
}

// geometricMean is that of the extreme entries of a line. A stray tiny entry
// is not allowed to drag it down without limit.
func geometricMean(low, high float64) float64 {
	const widestRange = 1e-10
	if high == 0 {
		return 1
	}
	return high * math.Sqrt(max(low/high, widestRange))
}

// equilibrateRows scales the matrix so that each row's largest entry is near 1.
func (s *LP) equilibrateRows() {
	for i := range s.m {
		row := s.rows.Line(i)
		largest := 0.0
		for k, e := range row {
			row[k].Value *= s.unit[e.Index]
			largest = max(largest, math.Abs(row[k].Value))
		}
		unit := powerOfTwo(largest)
		s.unit[s.n+i] = unit
		for k := range row {
			row[k].Value /= unit
		}
	}
}

// typicalCost is the geometric mean of the scaled costs, but large enough that
// the rounding error of the largest stays below the dual tolerance.
func (s *LP) typicalCost(cost []float64) float64 {
	const widestRange = 1e-5
	exponents, count, largest := 0, 0, 0.0
	for j, c := range cost {
		if size := math.Abs(c) * s.unit[j]; size != 0 {
			exponents += int(math.Float64bits(size)>>52) - 1023
			count++
			largest = max(largest, size)
		}
	}
	if count == 0 {
		return 1
	}
	return max(math.Ldexp(1, exponents/count), powerOfTwo(largest*widestRange))
}

// powerOfTwo returns the power of two nearest to x, or 1 for zero.
func powerOfTwo(x float64) float64 {
	const exponentBits = 0x7ff << 52
	power := math.Float64frombits(math.Float64bits(x*math.Sqrt2) & exponentBits)
	if power == 0 || math.IsInf(power, 0) {
		return 1
	}
	return power
}
