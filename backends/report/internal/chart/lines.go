package chart

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"lccc/backends/report/internal/markup"
)

// Lines is a chart of curves, perhaps over coloured bands of x.
type Lines struct {
	Frame  // the curves that have names are added to its legend
	X, Y   Axis
	Curves []Curve
	Bands  []Span // side by side, from left to right
	Rules  []Rule
}

// Curve is a line through points that are sorted by x.
type Curve struct {
	Key
	Points  []Point
	Dots    bool               // mark the points, if they are few
	Tooltip func(i int) string // of Points[i]
}

// Point is a place on a curve. A Y that is NaN breaks the curve.
type Point struct {
	X, Y  float64
	Label string
}

// Rule is a vertical line.
type Rule struct {
	X     float64
	Label string
}

// Draw returns the chart. Its size is bounded, however many points and bands there are.
func (l Lines) Draw() markup.HTML {
	var xs, ys extent
	l.Legend = slices.Clone(l.Legend)
	for _, curve := range l.Curves {
		for _, p := range curve.Points {
			xs.add(p.X)
			ys.add(p.Y)
		}
		if curve.Name != "" {
			l.Legend = append(l.Legend, curve.Key)
		}
	}
	x := tightScale(l.X, xs)
	if len(l.Bands) > 0 {
		// Leave the top of the plot to the bands' labels.
		ys = ys.opened()
		ys.high += (ys.high - ys.low) / 8
	}
	y := roundScale(l.Y, ys)

	var c canvas
	c.openPlot(l.Frame, y)
	c.bands(l.Bands, x)
	c.rules(l.Rules, x)
	for _, curve := range l.Curves {
		c.curve(curve, x, y)
	}
	return c.closePlot(l.Frame, x)
}

func (c *canvas) bands(bands []Span, x scale) {
	const narrowest, strip = 0.3, 92.0
	for i := 0; i < len(bands); i++ {
		band := bands[i]
		tooNarrow := func(s Span) bool { return x.at(s.To)-x.at(s.From) < narrowest }
		for tooNarrow(bands[i]) && i+1 < len(bands) && tooNarrow(bands[i+1]) {
			i++
			band = Span{From: band.From, To: bands[i].To, Colour: Grey, Tooltip: "Changes too close together to draw"}
		}
		left, right := x.at(band.From), x.at(band.To)
		c.rect("tint "+string(band.Colour), box{left, right, 0, strip}, band.Tooltip)
		c.rect("fill tile "+string(band.Colour), box{left, right, strip, 100}, band.Tooltip)
		if room := (right - left) / float64(max(len(band.Label), 1)); room > 1.8 {
			c.centred("on "+string(band.Colour)+" "+onlyWide(room < 4), (left+right)/2, (strip+100)/2, ".35em", band.Label)
		}
	}
}

// rules leaves out a line that would run into the one before.
func (c *canvas) rules(rules []Rule, x scale) {
	labels := newLabeller()
	last := math.Inf(-1)
	for _, rule := range rules {
		if at := x.at(rule.X); at-last > 0.5 {
			c.upright("rule", at)
			labels.write(c, at, 100, "-.35em", rule.Label)
			last = at
		}
	}
}

// A labeller writes labels from left to right, and leaves out those that would
// run into the one before. It holds where that one ends, in percent of the plot.
type labeller struct{ wideEnd, phoneEnd float64 }

func newLabeller() *labeller { return &labeller{math.Inf(-1), math.Inf(-1)} }

func (l *labeller) write(c *canvas, x, y float64, shift, label string) {
	const wideCharacter, phoneCharacter, overhang = 1.5, 3.2, 8
	wide, phone := wideCharacter*float64(len(label)+1), phoneCharacter*float64(len(label)+1)
	anchor, before := "middle", 0.5
	switch {
	case x-phone/2 < -overhang:
		anchor, before = "start", 0
	case x+phone/2 > 100+overhang:
		anchor, before = "end", 1
	}
	if label == "" || x-before*wide < l.wideEnd {
		return
	}
	crowded := x-before*phone < l.phoneEnd
	c.Printf("<text class=\"halo %s\" x=\"%.2f%%\" y=\"%.2f%%\" dy=\"%s\" text-anchor=\"%s\">%s</text>\n",
		onlyWide(crowded), x, 100-y, shift, anchor, label)
	l.wideEnd = x + (1-before)*wide
	if !crowded {
		l.phoneEnd = x + (1-before)*phone
	}
}

func (c *canvas) curve(curve Curve, x, y scale) {
	const mostDots, mostTargets = 60, 150
	kept := thinned(curve.Points, x)
	var data strings.Builder
	var shown []int
	command := 'M'
	for _, i := range kept {
		if p := curve.Points[i]; drawable(p.Y) {
			fmt.Fprintf(&data, "%c%.2f %.2f", command, x.at(p.X), 100-y.at(p.Y))
			command, shown = 'L', append(shown, i)
		} else {
			command = 'M'
		}
	}
	c.path(string(curve.Stroke)+" "+string(curve.Colour), data.String())
	labels := newLabeller()
	for k := 0; k < len(shown); k += 1 + len(shown)/mostTargets {
		p := curve.Points[shown[k]]
		if curve.Dots && len(shown) <= mostDots {
			c.Printf(`<circle class="dot %s" cx="%.2f%%" cy="%.2f%%" r="4.5"/>`, curve.Colour, x.at(p.X), 100-y.at(p.Y))
			labels.write(c, x.at(p.X), y.at(p.Y), "-.7em", p.Label)
		}
		c.Printf("<circle class=\"target\" cx=\"%.2f%%\" cy=\"%.2f%%\" r=\"9\"><title>%s</title></circle>\n",
			x.at(p.X), 100-y.at(p.Y), curve.Tooltip(shown[k]))
	}
}

// thinned picks the points worth drawing: the lowest and the highest of each
// thin slice of x, or a break where the slice has nothing to draw.
func thinned(points []Point, x scale) []int {
	const slicesPerPercent = 4
	slice := func(i int) int {
		if len(points) <= 100*slicesPerPercent {
			return i
		}
		return int(x.at(points[i].X) * slicesPerPercent)
	}
	var kept []int
	for start, end := 0, 0; start < len(points); start = end {
		lowest, highest := start, start
		for end = start; end < len(points) && slice(end) == slice(start); end++ {
			switch y := points[end].Y; {
			case !drawable(y):
			case !drawable(points[lowest].Y):
				lowest, highest = end, end
			case y < points[lowest].Y:
				lowest = end
			case y > points[highest].Y:
				highest = end
			}
		}
		kept = append(kept, min(lowest, highest), max(lowest, highest))
	}
	return slices.Compact(kept)
}
