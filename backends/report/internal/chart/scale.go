package chart

import (
	"math"
	"strings"

	"lccc/backends/report/internal/doc"
)

// An extent is the range of the finite values that it has seen.
type extent struct {
	low, high float64
	seen      bool
}

func (e *extent) add(values ...float64) {
	for _, v := range values {
		switch {
		case !drawable(v):
		case e.seen:
			e.low, e.high = min(e.low, v), max(e.high, v)
		default:
			*e = extent{v, v, true}
		}
	}
}

// drawable leaves room to subtract and round without overflow.
func drawable(v float64) bool { return math.Abs(v) < 1e300 }

// opened gives some width to an extent that has none but for rounding.
func (e extent) opened() extent {
	size := max(math.Abs(e.low), math.Abs(e.high))
	switch {
	case size < 1e-12:
		return extent{0, 1, true}
	case e.high-e.low <= 1e-9*size:
		return extent{e.low - size/10, e.high + size/10, true}
	}
	return e
}

// A scale places values along one side of a plot.
type scale struct {
	extent
	title      string
	ticks      []tick
	categories bool
}

type tick struct {
	at    float64 // percent
	label string
	zero  bool
}

func (t tick) class() string {
	if t.zero {
		return "zero"
	}
	return "grid"
}

func (s scale) widestLabel() int {
	widest := 0
	for _, t := range s.ticks {
		widest = max(widest, doc.Width(t.label))
	}
	return widest
}

// at returns the place of v in percent, kept within the scale.
func (s scale) at(v float64) float64 {
	if math.IsNaN(v) {
		return 0
	}
	return 100 * min(max((v-s.low)/(s.high-s.low), 0), 1)
}

// roundScale runs between round numbers that hold the extent.
func roundScale(a Axis, e extent) scale {
	e = e.opened()
	step := roundStep(e)
	// A sliver below zero does not earn a whole step.
	if sliver := e.low < 0 && e.low > -step/4; !sliver {
		e.low = step * math.Floor(e.low/step+slack)
	}
	e.high = step * math.Ceil(e.high/step-slack)
	return ticked(a, e, step)
}

// tightScale runs from one end of the extent to the other.
func tightScale(a Axis, e extent) scale {
	e = e.opened()
	step := roundStep(e)
	if a.Years {
		step = max(step, 1)
	}
	return ticked(a, e, step)
}

// slack is the share of a step that counts as rounding.
const slack = 1e-6

// roundStep returns 1, 2 or 5 times a power of ten, for about five ticks.
func roundStep(e extent) float64 {
	rough := (e.high - e.low) / 6
	power := math.Pow10(int(math.Floor(math.Log10(rough))))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= rough {
			return factor * power
		}
	}
	return 10 * power
}

func ticked(a Axis, e extent, step float64) scale {
	divisor, word := magnitude(max(math.Abs(e.low), math.Abs(e.high)))
	s := scale{extent: e, title: doc.Column{Name: a.Name, Unit: strings.TrimSpace(word + " " + a.Unit)}.String()}
	decimals := max(0, -int(math.Floor(math.Log10(step/divisor)+slack)))
	for n := math.Ceil(e.low/step - slack); n <= e.high/step+slack; n++ {
		label := doc.Number(n*step/divisor, decimals).String()
		if a.Years {
			label = doc.Fixed(n*step/divisor, decimals)
		}
		s.ticks = append(s.ticks, tick{at: s.at(n * step), label: label, zero: n == 0})
	}
	return s
}

// magnitude says in what multiples to count, so that labels stay short.
func magnitude(largest float64) (divisor float64, word string) {
	switch {
	case largest >= 1e12:
		exponent := int(math.Log10(largest))
		return math.Pow10(exponent), "× 1e" + doc.Count(exponent).String()
	case largest >= 1e9:
		return 1e9, "billion"
	case largest >= 1e6:
		return 1e6, "million"
	}
	return 1, ""
}

// categoryScale gives each label an equal slot, from i to i+1, and names some of them.
func categoryScale(a Axis, labels []string) scale {
	const mostLabels, longest, widePlot = 12, 12, 60
	s := scale{extent: extent{0, float64(len(labels)), true}, title: doc.Column{Name: a.Name, Unit: a.Unit}.String(), categories: true}
	widest := 0
	for _, label := range labels {
		widest = max(widest, min(doc.Width(label), longest))
	}
	every := 1 + (len(labels)-1)/min(mostLabels, widePlot/(widest+1))
	for i := 0; i < len(labels); i += every {
		s.ticks = append(s.ticks, tick{at: s.at(float64(i) + 0.5), label: shortened(labels[i], longest)})
	}
	return s
}
