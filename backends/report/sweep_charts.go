package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"lccc/backends/report/internal/chart"
	"lccc/backends/report/internal/doc"
	"lccc/backends/report/internal/markup"
	"lccc/compiler/plan"
)

// mostBars is the most rows in a chart of bars.
const mostBars = 40

// A plotter draws the points of a sweep.
type plotter struct {
	*plan.Sweep
	winners *winners
}

// charts returns what suits the sweep's shape: a curve for one input that is a
// number, a map for two inputs, and otherwise a bar for each point if they are few.
func (p plotter) charts() []markup.HTML {
	if len(p.Points) == p.winners.failed {
		return nil
	}
	dimensions := dimensionsOf(p.Sweep)
	switch {
	case len(dimensions) == 1 && len(dimensions[0].numbers) > 1 && (p.Grid || p.Flips != nil):
		return []markup.HTML{p.curve(dimensions[0])}
	case len(dimensions) == 2 && p.Grid:
		x, y := dimensions[0], dimensions[1]
		if x.numbers == nil || len(y.values) > chart.PaletteSize {
			return []markup.HTML{p.grid(x, y)}
		}
		return []markup.HTML{p.grid(x, y), p.family(x, y)}
	case len(p.Points) <= mostBars:
		return []markup.HTML{p.bars()}
	}
	return nil
}

func lccAxis(currency string) chart.Axis { return chart.Axis{Name: "Life-cycle cost", Unit: currency} }

// frame has a legend of the plans that have colours of their own.
func (p plotter) frame(title string) chart.Frame {
	f := chart.Frame{Title: title}
	for _, w := range p.winners.commonest(chart.PaletteSize) {
		name := w.label + ": " + p.winners.own(w, longPlan)
		if len(w.chosen)-len(p.winners.shared) > longPlan {
			name = "plan " + w.label // the start of a long list would tell nothing apart
		}
		f.Legend = append(f.Legend, chart.Key{Name: name, Colour: chart.Palette(w.rank)})
	}
	if others := len(p.winners.ranked) - chart.PaletteSize; others > 0 {
		f.Legend = append(f.Legend, chart.Key{Name: counted(others, "other plan"), Colour: chart.Grey})
	}
	if p.winners.failed > 0 {
		f.Legend = append(f.Legend, chart.Key{Name: "no plan", Colour: chart.Hatched})
	}
	return f
}

// tile says how an outcome is shown.
func (p plotter) tile(o plan.Outcome) chart.Tile {
	w := p.winners.of(o.Chosen)
	if !hasPlan(o) || w == nil {
		return chart.Tile{Colour: chart.Hatched, Name: capitalised(noPlan(o.Status))}
	}
	if w.tile == (chart.Tile{}) {
		w.tile = chart.Tile{Colour: chart.Palette(w.rank), Label: w.label, Name: "Plan " + w.label + ": " + p.winners.own(w, longPlan)}
	}
	return w.tile
}

func (p plotter) tooltip(point plan.Point) string {
	lines := []string{settings(p.Names, point.Values), p.tile(outcomeAt(point)).Name}
	if solved(point) {
		lines = append(lines, "LCC "+amount(*point.LCC, p.Currency))
	}
	return strings.Join(lines, "\n")
}

// height is a point's LCC, or NaN to break a curve.
func height(point plan.Point) float64 {
	if !solved(point) {
		return math.NaN()
	}
	return *point.LCC
}

func (p plotter) sortedBy(x dimension) []plan.Point {
	return slices.SortedStableFunc(slices.Values(p.Points), func(a, b plan.Point) int { return cmp.Compare(x.of(a), x.of(b)) })
}

func (p plotter) curveThrough(points []plan.Point, x dimension, key chart.Key) chart.Curve {
	curve := chart.Curve{Key: key, Dots: true, Tooltip: func(i int) string { return p.tooltip(points[i]) }}
	for _, point := range points {
		curve.Points = append(curve.Points, chart.Point{X: x.numbers[x.of(point)], Y: height(point)})
	}
	return curve
}

// family draws the LCC against x, with a curve for each value of y.
func (p plotter) family(x, y dimension) markup.HTML {
	lines := chart.Lines{X: x.Axis, Y: lccAxis(p.Currency)}
	lines.Title = "Life-cycle cost against " + x.Name + ", for each " + doc.Column{Name: y.Name, Unit: y.Unit}.String()
	groups := make([][]plan.Point, len(y.values))
	for _, point := range p.sortedBy(x) {
		groups[y.of(point)] = append(groups[y.of(point)], point)
	}
	labels := y.labels()
	for i, points := range groups {
		key := chart.Key{Name: labels[i], Colour: chart.Shade(i, len(groups)), Stroke: chart.Solid}
		lines.Curves = append(lines.Curves, p.curveThrough(points, x, key))
	}
	return lines.Draw()
}

func (p plotter) grid(x, y dimension) markup.HTML {
	placed := make(map[[2]int]*plan.Point, len(p.Points))
	for i, point := range p.Points {
		placed[[2]int{x.of(point), y.of(point)}] = &p.Points[i]
	}
	grid := chart.Grid{Frame: p.frame("The best plan for each " + x.Name + " and " + y.Name), X: x.Axis, Y: y.Axis}
	grid.Columns, grid.Rows = x.labels(), y.labels()
	grid.Tile = func(column, row int) chart.Tile {
		point := placed[[2]int{column, row}]
		if point == nil {
			return chart.Tile{}
		}
		return p.tile(outcomeAt(*point))
	}
	grid.Describe = func(column, row int) (value, tooltip string) {
		point := placed[[2]int{column, row}]
		return optional(point.LCC, 0).String(), p.tooltip(*point)
	}
	return grid.Draw()
}

func (p plotter) bars() markup.HTML {
	bars := chart.Bars{Frame: p.frame("Life-cycle cost for each " + listed(p.Names)), X: lccAxis(p.Currency)}
	bars.Legend = slices.DeleteFunc(bars.Legend, func(k chart.Key) bool { return k.Colour == chart.Hatched })
	for _, point := range p.Points {
		row := chart.BarRow{Label: strings.Join(point.Values, ", "), Value: "no plan"}
		if solved(point) {
			tile := p.tile(outcomeAt(point))
			row.Value = tile.Label
			row.Spans = []chart.Span{{To: *point.LCC, Colour: tile.Colour, Tooltip: p.tooltip(point)}}
		}
		bars.Rows = append(bars.Rows, row)
	}
	return bars.Draw()
}

func tornadoChart(t *plan.Tornado, names *namer, currency string) markup.HTML {
	base := *t.Base.LCC
	bars := chart.Bars{X: chart.Axis{Name: "Change in the life-cycle cost", Unit: currency}}
	bars.Title = "What ±" + percent(t.Change) + " in each input does to the life-cycle cost"
	bars.Legend = []chart.Key{
		{Name: "Input " + percent(t.Change) + " lower", Colour: chart.Palette(0)},
		{Name: "Input " + percent(t.Change) + " higher", Colour: chart.Palette(1)},
	}
	const mostInputs = 15
	for _, bar := range t.Bars[:min(len(t.Bars), mostInputs)] {
		row := chart.BarRow{Label: bar.Name}
		if changesPlan(t, bar) {
			row.Value, bars.Note = "*", "* The plan changes."
		}
		for i, end := range []plan.Outcome{bar.Low, bar.High} {
			if end.LCC != nil {
				key := bars.Legend[i]
				tooltip := fmt.Sprintf("%s\n%s: LCC %s\n%s", bar.Name, key.Name, amount(*end.LCC, currency), cmp.Or(names.departure(t.Base, end), "the same plan"))
				row.Spans = append(row.Spans, chart.Span{To: *end.LCC - base, Colour: key.Colour, Tooltip: tooltip})
			}
		}
		// Where both ends move the same way, the shorter must lie on top.
		slices.SortStableFunc(row.Spans, func(a, b chart.Span) int { return cmp.Compare(math.Abs(b.To), math.Abs(a.To)) })
		bars.Rows = append(bars.Rows, row)
	}
	if len(t.Bars) > mostInputs {
		bars.Note = sentences(bars.Note, fmt.Sprintf("These are the %d widest; the table has all %s.", mostInputs, doc.Count(len(t.Bars))))
	}
	return bars.Draw()
}
