package cuts

import (
	"math"
	"slices"

	"lccc/backends/solver/internal/milp"
	"lccc/backends/solver/internal/sparse"
)

// term is a multiple of a variable's distance from one of its bounds.
type term struct {
	variable int32
	coef     float64
	distance float64 // at the LP's solution
	origin   limit   // the bound
	sign     float64 // +1 if it is a lower bound, else −1
	whole    bool
}

// limit is a bound: constant + slope × an integer column, if the slope is not
// zero.
type limit struct {
	constant, slope float64
	column          int32
}

func (l limit) at(x []float64) float64 { return l.constant + l.slope*x[l.column] }

// inequality is Σ terms ≤ most.
type inequality struct {
	terms []term
	most  float64
}

// substituteBounds writes Σ entries = 0 in distances from the nearest bounds, into base.
// It reports whether every variable has a bound.
func (s *separator) substituteBounds(entries []sparse.Entry, variableBounds bool) bool {
	base, integers := &s.base, &s.integers
	base.terms, base.most = base.terms[:0], 0
	integers.Clear()
	add := func(j int32, coef float64, variableBounds bool) bool {
		t, ok := s.nearestBound(j, variableBounds)
		t.coef = coef * t.sign
		base.most -= coef * t.origin.constant
		if t.origin.slope != 0 {
			integers.Add(t.origin.column, coef*t.origin.slope)
		}
		if s.lower[j] < s.upper[j] {
			base.terms = append(base.terms, t)
		}
		return ok
	}
	for _, e := range entries {
		if s.isInteger(e.Index) {
			integers.Add(e.Index, e.Value)
		} else if !add(e.Index, e.Value, variableBounds) {
			return false
		}
	}
	for _, j := range integers.Index {
		if !add(j, integers.Value[j], false) {
			return false
		}
	}
	return true
}

func (s *separator) nearestBound(j int32, variableBounds bool) (term, bool) {
	x := s.x[j]
	t := term{variable: j, distance: x - s.lower[j], origin: limit{constant: s.lower[j]}, sign: 1, whole: s.isInteger(j)}
	if s.upper[j]-x < t.distance {
		t.distance, t.origin.constant, t.sign = s.upper[j]-x, s.upper[j], -1
	}
	if variableBounds && j < s.columns && s.lower[j] < s.upper[j] {
		if bound := s.variableUpper[j]; bound.slope != 0 {
			if distance := bound.at(s.x) - x; distance < t.distance {
				t.distance, t.origin, t.sign = distance, bound, -1
			}
		}
	}
	return t, milp.Finite(t.distance)
}

// rounder is the mixed-integer rounding of the base inequality times a factor.
type rounder struct{ factor, most, fraction float64 }

func (b *inequality) rounder(factor float64) (rounder, bool) {
	const margin, largest = 0.01, 1e7
	most := math.Floor(factor * b.most)
	fraction := factor*b.most - most
	return rounder{factor, most, fraction}, fraction > margin && fraction < 1-margin && math.Abs(most) < largest
}

func (r rounder) coef(t *term) float64 {
	coef := r.factor * t.coef
	if !t.whole {
		return min(coef, 0) / (1 - r.fraction)
	}
	whole := math.Floor(coef)
	return whole + max(0, coef-whole-r.fraction)/(1-r.fraction)
}

// efficacy is how far the rounded inequality cuts past the LP's solution.
func (b *inequality) efficacy(factor float64) float64 {
	r, ok := b.rounder(factor)
	if !ok {
		return 0
	}
	violation, norm := -r.most, 1e-12
	for k := range b.terms {
		coef := r.coef(&b.terms[k])
		violation += coef * b.terms[k].distance
		norm += coef * coef
	}
	return violation / math.Sqrt(norm)
}

// bestFactor tries the factors that make a fractional integer's coefficient
// whole, as Marchand and Wolsey do. It returns zero if none gives a cut.
func (b *inequality) bestFactor() float64 {
	const mostTried = 6
	best, highest := 0.0, 1e-6
	try := func(factor float64) {
		if efficacy := b.efficacy(factor); efficacy > highest {
			best, highest = factor, efficacy
		}
	}
	tried := make([]float64, 0, mostTried)
	for _, t := range b.terms {
		size := math.Abs(t.coef)
		if t.whole && t.distance > 1e-6 && size > 1e-6 && len(tried) < mostTried && !slices.Contains(tried, size) {
			tried = append(tried, size)
			try(1 / size)
			try(-1 / size)
		}
	}
	for factor, k := best, 0; k < 3 && factor != 0; k++ {
		factor *= 2
		try(factor)
	}
	return best
}

// round makes a cut in the columns alone from the base inequality, and keeps
// it if it is of use.
func (s *separator) round(factor float64) bool {
	r, ok := s.base.rounder(factor)
	if !ok {
		return false
	}
	sum, most := &s.sum, r.most
	sum.Clear()
	for k := range s.base.terms {
		t := &s.base.terms[k]
		coef := r.coef(t) * t.sign
		if coef == 0 {
			continue
		}
		most += coef * t.origin.constant
		if t.origin.slope != 0 {
			sum.Add(t.origin.column, -coef*t.origin.slope)
		}
		s.addToSum(t.variable, coef)
	}
	return s.keep(sum, most)
}

// addToSum adds a multiple of a variable, and of a slack's row in its place.
func (s *separator) addToSum(j int32, coef float64) {
	if j < s.columns {
		s.sum.Add(j, coef)
	} else {
		s.sum.AddScaled(s.rows.Line(j-s.columns), coef)
	}
}
