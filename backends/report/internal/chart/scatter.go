package chart

import (
	"fmt"
	"slices"
	"strings"

	"lccc/backends/report/internal/markup"
)

// Scatter is a chart of measured points, with a line that is fitted to them. Its y starts at zero.
type Scatter struct {
	Frame   // the clouds and the line are added to its legend
	X, Y    Axis
	Clouds  []Cloud // the later are drawn on top
	Line    []Point // sorted by x
	LineKey Key
	Rules   []Rule
}

// Cloud is points of one colour. A point's Label is its tooltip.
type Cloud struct {
	Key
	Points []Point
}

// Draw returns the chart. Of a very large cloud it draws an even sample.
func (s Scatter) Draw() markup.HTML {
	var xs, ys extent
	ys.add(0)
	s.Legend = slices.Clone(s.Legend)
	all := slices.Clone(s.Line)
	for _, cloud := range s.Clouds {
		all, s.Legend = append(all, cloud.Points...), append(s.Legend, cloud.Key)
	}
	s.Legend = append(s.Legend, s.LineKey)
	for _, p := range all {
		xs.add(p.X)
		ys.add(p.Y)
	}
	x, y := roundScale(s.X, xs), roundScale(s.Y, ys)

	var c canvas
	c.openPlot(s.Frame, y)
	c.rules(s.Rules, x)
	for _, cloud := range s.Clouds {
		c.cloud(cloud, x, y)
	}
	corners := make([]string, len(s.Line))
	for i, p := range s.Line {
		corners[i] = fmt.Sprintf("%.2f %.2f", x.at(p.X), 100-y.at(p.Y))
	}
	c.path(string(s.LineKey.Stroke)+" "+string(s.LineKey.Colour), "M"+strings.Join(corners, "L"))
	return c.closePlot(s.Frame, x)
}

func (c *canvas) cloud(cloud Cloud, x, y scale) {
	const few, most = 100, 2000
	radius := 4.5
	if len(cloud.Points) > few {
		radius = 3
	}
	for i := 0; i < len(cloud.Points); i += 1 + len(cloud.Points)/most {
		p := cloud.Points[i]
		c.Printf("<circle class=\"dot %s\" cx=\"%.2f%%\" cy=\"%.2f%%\" r=\"%g\"><title>%s</title></circle>\n", cloud.Colour, x.at(p.X), 100-y.at(p.Y), radius, p.Label)
	}
}
