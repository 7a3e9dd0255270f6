package chart

import (
	"lccc/backends/report/internal/markup"
)

// Bars is a chart of horizontal bars, a row for each label.
type Bars struct {
	Frame
	X      Axis
	Origin float64 // where a line is drawn, and which the scale always holds
	Rows   []BarRow
}

// BarRow is one label and its bar, which may be in several spans.
type BarRow struct {
	Label string
	Value string // shown after the label
	Spans []Span
}

// Span is a coloured stretch of an axis.
type Span struct {
	From, To float64
	Colour   Colour
	Label    string // a few letters
	Tooltip  string
}

// Draw returns the chart.
func (b Bars) Draw() markup.HTML {
	var e extent
	e.add(b.Origin)
	for _, row := range b.Rows {
		for _, span := range row.Spans {
			e.add(span.From, span.To)
		}
	}
	x := roundScale(b.X, e)
	class := "bars"
	switch {
	case b.X.Years:
		x, class = tightScale(b.X, e), "bars timeline"
	case len(b.Rows) <= 2:
		class += " few"
	}
	var c canvas
	c.open(b.Frame)
	c.Printf("<div class=\"%s\">\n", class)
	for _, row := range b.Rows {
		c.barRow(row, x, b.Origin)
	}
	c.Printf(`<svg class="scale">`)
	c.labelsBelow(x, 0)
	c.Printf(`</svg><div class="scale axis x">%s</div></div>`, x.title)
	return c.close(b.Frame)
}

func (c *canvas) barRow(row BarRow, x scale, origin float64) {
	c.Printf(`<div>%s <b>%s</b></div><svg role="img" aria-label="%[1]s">`, row.Label, row.Value)
	for _, t := range x.ticks {
		c.upright("grid", t.at)
	}
	for _, span := range row.Spans {
		c.rect("fill "+string(span.Colour), box{x.at(span.From), x.at(span.To), 16, 84}, span.Tooltip)
		const wideCharacter, phoneCharacter = 2.1, 2.8 // percent of the plot
		if room := (x.at(span.To) - x.at(span.From)) / float64(len(span.Label)+1); room > wideCharacter && span.Label != "" {
			c.Printf(`<text class="on %s %s" x="%.2f%%" y="50%%" dx=".4em" dy=".35em">%s</text>`,
				span.Colour, onlyWide(room < phoneCharacter), x.at(span.From), span.Label)
		}
	}
	c.upright("zero", x.at(origin))
	c.Printf("</svg>\n")
}

func (c *canvas) upright(class string, x float64) {
	c.Printf(`<line class="%s" x1="%.2f%%" x2="%.2[2]f%%" y2="100%%"/>`, class, x)
}

// Pile stacks values from zero: the positive ones one way, the negative ones the other.
type Pile struct{ above, below float64 }

// Add returns the stretch that the next value takes.
func (p *Pile) Add(v float64) (from, to float64) {
	end := &p.above
	if v < 0 {
		end = &p.below
	}
	from = *end
	*end += v
	return from, *end
}
