package pwl

import "math"

// Range is the numbers from Low to High, either of which may be infinite.
type Range struct{ Low, High float64 }

func point(x float64) Range { return Range{x, x} }

func everything() Range { return Range{math.Inf(-1), math.Inf(1)} }

// times is a product in which zero beats infinity.
func times(a, b float64) float64 {
	if a == 0 || b == 0 {
		return 0
	}
	return a * b
}

func (r Range) hull(other Range) Range { return Range{min(r.Low, other.Low), max(r.High, other.High)} }

// Plus returns the range of a sum.
func (r Range) Plus(other Range) Range { return Range{r.Low + other.Low, r.High + other.High} }

// Scale returns the range of a multiple.
func (r Range) Scale(factor float64) Range {
	return point(times(r.Low, factor)).hull(point(times(r.High, factor)))
}

func (r Range) product(other Range) Range { return r.Scale(other.Low).hull(r.Scale(other.High)) }
