package eval

import "lccc/compiler/internal/study/unit"

// Measure is what is known of a value's dimension.
//
// A bare number takes the dimension of what it is added to, or of its
// attribute. The unknowns, and outdoor and t, are bare too, so that "60*P" is
// money. Yet they have a latent dimension that counts when it must, so that
// "60 SEK/kW * P" and "60 SEK * P" are money as well, and "E > 5 kW" is wrong.
type Measure struct {
	hasUnit bool // the number is in base units of dim; else it is bare
	dim     unit.Dim
	latent  unit.Dim
	pure    bool // no bare factor can have changed the latent dimension
	loose   bool // a bare divisor may have: "227 SEK/kW * E/2200"

	percent     bool // it is made of percentages alone: "2%", or "30% + 5%"
	withPercent bool // it is a percentage joined with something else: "2% + 100"
	fromPercent bool // a percentage is among its factors: "30% * 0.9^year"
}

func exactly(dim unit.Dim) Measure { return Measure{hasUnit: dim != unit.Dim{}, dim: dim} }

func (m Measure) full() unit.Dim { return m.dim.Times(m.latent, 1) }

// Fits reports whether a value with a unit can have a dimension.
func (m Measure) Fits(dim unit.Dim) bool {
	return m.hasUnit && (m.dim == dim || m.full() == dim || m.loose && m.dim.Money == 1 && dim.Money == 1)
}

// HasUnit reports whether the value is in base units rather than bare.
func (m Measure) HasUnit() bool { return m.hasUnit }

// IsPercentage reports whether the value is made of percentages alone.
func (m Measure) IsPercentage() bool { return m.percent }

// MixesPercentage reports whether the value is a sum, or the like, of a
// percentage and something that is not one.
func (m Measure) MixesPercentage() bool { return m.withPercent }

// ScalesPercentage reports whether the value is a product with a percentage.
func (m Measure) ScalesPercentage() bool { return m.fromPercent }

// Unit spells the value's dimension.
func (m Measure) Unit(currency string) string { return m.full().Describe(currency) }

// product returns the measure of m × other, or of m / other for power −1.
func (m Measure) product(other Measure, power int) Measure {
	p := exactly(m.dim.Times(other.dim, power))
	p.latent = m.latent.Times(other.latent, power)
	p.loose = m.loose || other.loose || power < 0 && !other.hasUnit && m.latent != unit.Dim{}
	p.percent = m.percent && other.percent && power > 0
	p.fromPercent = m.percent || m.fromPercent || other.percent || other.fromPercent
	return p
}

// common returns the measure of a sum or a comparison, if there is one.
func common(a, b Measure) (Measure, bool) {
	if b.hasUnit && !a.hasUnit {
		a, b = b, a
	}
	switch {
	case !a.hasUnit:
		if b.pure && !a.pure || a.latent == (unit.Dim{}) {
			a, b = b, a
		}
		a.pure = a.pure && (b.latent == a.latent || b.latent == unit.Dim{})
		return a, true
	case !b.hasUnit && (b.pure || a.dim == b.latent):
		// E − 1 MWh is as bare as E, so that 0.2*(E − 1 MWh) is money.
		return b, a.Fits(b.latent)
	case !b.hasUnit, a == b:
		return a, true
	case a.Fits(b.full()):
		return exactly(b.full()), true
	case a.Fits(b.dim):
		return exactly(b.dim), true
	}
	return exactly(a.full()), b.Fits(a.full())
}

// as gives a value the measure that it has in common with others.
func (v Value) as(m Measure) Value {
	if m.hasUnit && !v.hasUnit {
		v = v.Scale(m.full().Customary())
	}
	v.Measure = m
	return v
}
