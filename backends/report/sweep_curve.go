package report

import (
	"cmp"
	"fmt"
	"slices"

	"lccc/backends/report/internal/chart"
	"lccc/backends/report/internal/doc"
	"lccc/backends/report/internal/markup"
	"lccc/compiler/plan"
)

// curve draws the LCC against one input, over a band for each best plan.
func (p plotter) curve(x dimension) markup.HTML {
	points := p.sortedBy(x)
	lines := chart.Lines{Frame: p.frame("Life-cycle cost against " + x.Name), X: x.Axis, Y: lccAxis(p.Currency)}
	curve := p.curveThrough(points, x, chart.Key{Colour: chart.Ink, Stroke: chart.Solid})
	flips := p.flipsAlong(x)
	if len(flips) == 0 {
		lines.Bands = p.bandsBetween(points, x)
		if len(lines.Bands) > 1 {
			lines.Note = "The plan changes somewhere between two points; the border is drawn halfway."
		}
	} else {
		lines.Bands = p.bandsAt(flips, x)
		lines.Note = "A dotted line marks the exact value at which the best plan changes."
		curve = p.throughFlips(curve, flips)
	}
	for _, flip := range flips {
		lines.Rules = append(lines.Rules, chart.Rule{X: flip.Value, Label: doc.Significant(flip.Value, 5).String()})
	}
	lines.Curves = []chart.Curve{curve}
	return lines.Draw()
}

// flipsAlong returns the flips of x in rising order. It returns none unless all
// lie in its range, since the bands between them would then be wrong.
func (p plotter) flipsAlong(x dimension) []plan.Flip {
	if len(p.Flips) == 0 {
		return nil
	}
	low, high := x.numbers[0], x.numbers[len(x.numbers)-1]
	slack := (high - low) * 1e-9
	flips, _ := writtenFlips(p.Sweep)
	for _, flip := range flips {
		if flip.Name != x.Name || flip.Value < low-slack || flip.Value > high+slack {
			return nil
		}
	}
	slices.SortStableFunc(flips, func(a, b plan.Flip) int { return cmp.Compare(a.Value, b.Value) })
	return flips
}

func band(tile chart.Tile, from, to float64) chart.Span {
	return chart.Span{From: from, To: to, Colour: tile.Colour, Label: tile.Label, Tooltip: tile.Name}
}

// bandsAt changes band at each flip. The search of an interrupted sweep may not
// have passed its last flip, so there the bands end.
func (p plotter) bandsAt(flips []plan.Flip, x dimension) []chart.Span {
	var bands []chart.Span
	from := x.numbers[0]
	for _, flip := range flips {
		bands = append(bands, band(p.tile(flip.From), from, flip.Value))
		from = flip.Value
	}
	to := x.numbers[len(x.numbers)-1]
	if p.Stopped {
		to = from
	}
	last := flips[len(flips)-1].To
	return append(bands, band(p.tile(last), from, to))
}

// bandsBetween changes band halfway between two points that have different plans.
func (p plotter) bandsBetween(points []plan.Point, x dimension) []chart.Span {
	var bands []chart.Span
	var last chart.Tile
	for _, point := range points {
		here, tile := x.numbers[x.of(point)], p.tile(outcomeAt(point))
		switch {
		case len(bands) == 0:
			bands = append(bands, band(tile, here, here))
		case tile == last:
			bands[len(bands)-1].To = here
		default:
			before := &bands[len(bands)-1]
			before.To = (before.To + here) / 2
			bands = append(bands, band(tile, before.To, here))
		}
		last = tile
	}
	return bands
}

// throughFlips adds the flips to a curve, so that it bends where the plan changes.
func (p plotter) throughFlips(curve chart.Curve, flips []plan.Flip) chart.Curve {
	type stop struct {
		chart.Point
		tooltip func() string
	}
	var stops []stop
	for i, point := range curve.Points {
		stops = append(stops, stop{point, func() string { return curve.Tooltip(i) }})
	}
	for _, flip := range flips {
		if flip.LCC == nil {
			continue
		}
		stops = append(stops, stop{chart.Point{X: flip.Value, Y: *flip.LCC}, func() string {
			return fmt.Sprintf("The plan changes at %s\nLCC %s", doc.Significant(flip.Value, flipDigits), amount(*flip.LCC, p.Currency))
		}})
	}
	slices.SortStableFunc(stops, func(a, b stop) int { return cmp.Compare(a.X, b.X) })
	joined := chart.Curve{Key: curve.Key, Dots: true, Tooltip: func(i int) string { return stops[i].tooltip() }}
	for _, s := range stops {
		joined.Points = append(joined.Points, s.Point)
	}
	return joined
}
